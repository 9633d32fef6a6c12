//! The operations that make an NFA from the NFAs of other languages.

use crate::machine::moves::Moves;
use crate::{Error, Limits};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operation {
    /// Of any number of operands.
    Concatenation,
    Repetition {
        least: usize,
        most: Option<usize>,
    },
    /// The words that one insertion, deletion or substitution takes into a language.
    Edit,
    Prefixes,
    Suffixes,
    Shuffle,
    LeftQuotient,
    RightQuotient,
}

impl Operation {
    /// The length up to which the operands must be right, for the result to be right up to a horizon.
    pub(super) fn horizon_of_operands(self, horizon: Option<usize>) -> Option<usize> {
        match self {
            Self::Concatenation | Self::Repetition { .. } | Self::Shuffle => horizon,
            Self::Edit => horizon.map(|longest| longest.saturating_add(1)),
            Self::Prefixes | Self::Suffixes | Self::LeftQuotient | Self::RightQuotient => None,
        }
    }

    /// Whether the operands' NFAs are only linked together. Otherwise a small DFA is worth building in their place.
    pub(super) fn only_links(self) -> bool {
        matches!(self, Self::Concatenation | Self::Repetition { least: 0, most: None })
    }

    /// A length that no word is shorter than, given the sum of such lengths for the operands.
    pub(super) fn least_length(self, of_operands: usize) -> usize {
        match self {
            Self::Concatenation | Self::Shuffle => of_operands,
            Self::Repetition { least, .. } => of_operands.saturating_mul(least),
            Self::Edit => of_operands.saturating_sub(1),
            Self::Prefixes | Self::Suffixes | Self::LeftQuotient | Self::RightQuotient => 0,
        }
    }

    /// The NFA of the result, over an alphabet of some number of letters. It need be right only up to the horizon.
    pub(super) fn apply(
        self,
        operands: &mut dyn Iterator<Item = Result<Moves, Error>>,
        letters: u32,
        horizon: Option<usize>,
        limits: &Limits,
    ) -> Result<Moves, Error> {
        let mut next = || operands.next().expect("the operation has its operands");
        let mut moves = next()?;
        moves = match self {
            Self::Concatenation => {
                for factor in operands {
                    moves = moves.followed_by(factor?);
                    moves.check(limits)?;
                }
                moves
            }
            Self::Repetition { least, most } => {
                // Of more pieces than letters, some are empty. Such pieces can be added or dropped at will.
                let many = horizon.map_or(usize::MAX, |longest| longest.saturating_add(1));
                moves.repeated(least.min(many), most.filter(|&most| most < many), limits)?
            }
            Self::Edit => moves.after_one_edit(letters),
            Self::Prefixes => moves.prefixes(),
            Self::Suffixes => moves.suffixes(),
            Self::Shuffle => moves.shuffle(&next()?, limits)?,
            Self::LeftQuotient => moves.left_quotient(&next()?, limits)?,
            Self::RightQuotient => {
                moves.reverse().left_quotient(&next()?.reverse(), limits)?.reverse()
            }
        };
        moves.check(limits).map(|()| moves)
    }
}
