//! The boxes form: n ones with a comma or a plus in each of the n − 1 boxes between them.

use crate::{Compositions, Error};

/// What stands between two adjacent ones when a composition of n is written as n ones: a comma separates two parts,
/// and a plus joins the ones into one part. The gap is called a box. Sequences of marks sort in the same order as
/// their compositions.
///
/// ```
/// use compositions::Mark;
///
/// assert_eq!(compositions::from_boxes(&[Mark::Plus, Mark::Comma]), [2, 1]); // 1 + 1, 1
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mark {
    /// Ends a part.
    Comma,
    /// Joins the ones on either side.
    Plus,
}

/// The marks in the n − 1 boxes of a composition of n.
///
/// ```
/// use compositions::{Mark::*, to_boxes};
/// assert_eq!(to_boxes(&[1, 2, 1]), Ok(vec![Comma, Plus, Comma]));
/// ```
///
/// # Errors
/// [`Error::Empty`] if there are no parts, [`Error::ZeroPart`] if a part is 0, and [`Error::TooLarge`] if the total
/// is too large.
pub fn to_boxes(parts: &[usize]) -> Result<Vec<Mark>, Error> {
    Compositions::of(parts.iter().fold(0, |sum, &part| part.saturating_add(sum)))?;
    let mut boxes = Vec::new();
    for part in parts {
        let pluses = part.checked_sub(1).ok_or(Error::ZeroPart)?;
        boxes.extend(std::iter::repeat_n(Mark::Plus, pluses));
        boxes.push(Mark::Comma);
    }
    boxes.pop().ok_or(Error::Empty)?;
    Ok(boxes)
}

/// The composition of `boxes.len() + 1` that the boxes spell.
///
/// ```
/// use compositions::{Mark::*, from_boxes};
/// assert_eq!(from_boxes(&[Comma, Plus, Comma]), [1, 2, 1]);
/// ```
pub fn from_boxes(boxes: &[Mark]) -> Vec<usize> {
    boxes.split(|&mark| mark == Mark::Comma).map(|pluses| pluses.len() + 1).collect()
}
