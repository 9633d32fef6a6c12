//! From the tree of `regex-syntax` to ours.

use regex_syntax::hir::{self, Hir, HirKind};

use super::{FIRST_GUARD, opener_of};
use crate::regex::read::anchors::Boundary;
use crate::regex::read::set::Set;
use crate::regex::read::tree::{Id, Look, Repeat, Tree};
use crate::{Error, Limits};

pub(super) fn lower(meaning: &Hir, tree: &mut Tree, limits: &Limits) -> Result<Id, Error> {
    hir::visit(meaning, Lowering { tree, limits, done: Vec::new() })
}

struct Lowering<'a> {
    tree: &'a mut Tree,
    limits: &'a Limits,
    /// The nodes whose parent is still to come.
    done: Vec<Id>,
}

impl hir::Visitor for Lowering<'_> {
    type Output = Id;
    type Err = Error;

    fn finish(self) -> Result<Id, Error> {
        Ok(self.done[0])
    }

    fn visit_post(&mut self, meaning: &Hir) -> Result<(), Error> {
        let tree = &mut *self.tree;
        let parts = self.done.split_off(self.done.len() - meaning.kind().subs().len());
        let id = match meaning.kind() {
            HirKind::Empty => tree.empty(),
            HirKind::Literal(literal) => {
                let text = String::from_utf8_lossy(&literal.0);
                let letter = |c: char| tree.class(Set::range(c.into(), c.into()));
                let letters: Vec<Id> = text.chars().map(letter).collect();
                tree.sequence(letters)
            }
            HirKind::Class(class) => tree.class(class.into()),
            HirKind::Look(look) => assertion(*look, tree),
            HirKind::Repetition(hir::Repetition { min, max, .. }) => {
                tree.repeat(Repeat { body: parts[0], min: *min, max: *max, lazy: false })
            }
            HirKind::Capture(capture) => match opener_of(capture.index) {
                Some(opener) => tree.look(Look {
                    body: parts[0],
                    behind: opener.contains('<'),
                    negated: opener.contains('!'),
                }),
                None if capture.index >= FIRST_GUARD => tree.empty(),
                None => parts[0],
            },
            HirKind::Concat(_) => tree.sequence(parts),
            HirKind::Alternation(_) => tree.choice(parts),
        };
        self.done.push(id);
        tree.check(self.limits)
    }
}

fn assertion(look: hir::Look, tree: &mut Tree) -> Id {
    use hir::Look::*;
    let is_ascii = hir::LookSet::singleton(look).contains_word_ascii();
    let word = || Set::known(if is_ascii { "[[:word:]]" } else { r"\w" });
    match look {
        Start => tree.start(),
        End => tree.end(),
        StartLF => tree.line_start(&Set::of("\n")),
        EndLF => tree.line_end(&Set::of("\n")),
        StartCRLF => {
            let anchor = tree.line_start(&Set::of("\r\n"));
            tree.outside_crlf(anchor)
        }
        EndCRLF => {
            let anchor = tree.line_end(&Set::of("\r\n"));
            tree.outside_crlf(anchor)
        }
        WordAscii | WordUnicode => tree.boundary(Boundary::Either, word()),
        WordAsciiNegate | WordUnicodeNegate => tree.boundary(Boundary::Neither, word()),
        WordStartAscii | WordStartUnicode => tree.boundary(Boundary::Start, word()),
        WordEndAscii | WordEndUnicode => tree.boundary(Boundary::End, word()),
        WordStartHalfAscii | WordStartHalfUnicode => tree.line_start(&word().complement()),
        WordEndHalfAscii | WordEndHalfUnicode => tree.line_end(&word().complement()),
    }
}
