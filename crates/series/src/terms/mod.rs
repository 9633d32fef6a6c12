//! The terms of a series, near and far.

pub(crate) mod halving;
mod powering;
mod rational;

pub(crate) use rational::SKIPPED_FOR_EACH_WANTED;
