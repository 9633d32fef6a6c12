//! What a series says of its terms: closed forms, growth, leading terms and moments.

pub(crate) mod asymptotic;
pub(crate) mod closed;
pub(crate) mod factored;
pub(crate) mod growth;
pub(crate) mod moments;
pub(crate) mod rational_closed;
pub(crate) mod real_closed;
