//! What each engine takes for a line, and so for `.`, `^` and `$`; and its word boundaries.

use super::Dialect::*;
use super::Parser;
use crate::regex::read::anchors::Boundary;
use crate::regex::read::set::Set;
use crate::regex::read::tree::Id;

impl Parser<'_> {
    pub(super) fn line_breaks(&self) -> Set {
        Set::of(match self.dialect {
            JavaScript => "\n\r\u{2028}\u{2029}",
            Java if !self.flags.unix_lines => "\n\r\u{85}\u{2028}\u{2029}",
            Python | Java | Pcre => "\n",
            Posix => "",
        })
    }

    /// Whether a carriage return and a line feed are one break.
    fn joins_crlf(&self) -> bool {
        self.dialect == Java && !self.flags.unix_lines
    }

    pub(super) fn dot(&self) -> Set {
        if self.flags.dot_all { Set::all() } else { self.line_breaks().complement() }
    }

    pub(super) fn caret(&mut self) -> Id {
        if !self.flags.multiline {
            return self.parsed.tree.start();
        }
        let anchor = self.parsed.tree.line_start(&self.line_breaks());
        let anchor = self.outside_a_break(anchor);
        let tree = &mut self.parsed.tree;
        let any = tree.any();
        let not_at_the_end = [anchor, tree.ahead(any)];
        match self.dialect {
            // No line starts after the last break, and in Java none in the empty word.
            Java => tree.sequence(not_at_the_end),
            Pcre => {
                let places = [tree.start(), tree.sequence(not_at_the_end)];
                tree.choice(places)
            }
            _ => anchor,
        }
    }

    pub(super) fn dollar(&mut self) -> Id {
        if self.flags.multiline {
            let anchor = self.parsed.tree.line_end(&self.line_breaks());
            return self.outside_a_break(anchor);
        }
        match self.dialect {
            JavaScript | Posix => self.parsed.tree.end(),
            Python | Java | Pcre => self.before_the_last_break(),
        }
    }

    fn outside_a_break(&mut self, anchor: Id) -> Id {
        if self.joins_crlf() { self.parsed.tree.outside_crlf(anchor) } else { anchor }
    }

    /// At the end, or before a break that ends the word.
    pub(super) fn before_the_last_break(&mut self) -> Id {
        let breaks = self.line_breaks();
        if !self.joins_crlf() {
            return self.parsed.tree.last_line_end(&breaks);
        }
        let tree = &mut self.parsed.tree;
        let any = tree.any();
        let [cr, lf] = ["\r", "\n"].map(|text| tree.class(Set::of(text)));
        let [not_cr, not_lf] = ["\r", "\n"].map(|text| tree.class(Set::of(text).complement()));
        let after_cr = tree.behind(cr);
        let too_much = [
            tree.class(breaks.complement()),
            tree.sequence([not_cr, any]),
            tree.sequence([any, not_lf]),
            tree.sequence([any, any, any]),
            tree.sequence([after_cr, lf]),
        ];
        let too_much = tree.choice(too_much);
        tree.anchor(too_much, false, &breaks)
    }

    pub(super) fn word_boundary(&mut self, boundary: Boundary) -> Id {
        if self.dialect == Java {
            return self.java_boundary(boundary);
        }
        let word = self.word_characters();
        let tree = &mut self.parsed.tree;
        let anchor = tree.boundary(boundary, word);
        let is_recent = self.classes.is_some_and(|classes| classes.has_empty_non_boundary);
        if is_recent || !matches!((boundary, self.dialect), (Boundary::Neither, Python)) {
            return anchor;
        }
        // Before 3.14, \B does not match in the empty word.
        let any = tree.any();
        let sides = [tree.behind(any), tree.ahead(any)];
        let in_a_word = tree.choice(sides);
        tree.sequence([anchor, in_a_word])
    }

    /// Before Java 19 any letter or digit counts, though `\w` is ASCII, and so do the marks on it.
    fn java_boundary(&mut self, boundary: Boundary) -> Id {
        let base = self.unicode_class(r"[\pL\p{Nd}]");
        let word = self.word_characters().union(&base);
        let mark = self.unicode_class(r"\p{Mn}");
        let tree = &mut self.parsed.tree;
        let [base, word, mark] = [base, word, mark].map(|set| tree.class(set));
        let marks = tree.at_least(0, mark);
        let marked_base = tree.sequence([base, marks]);
        let before = tree.choice([word, marked_base]);
        let on_a_base = tree.behind(marked_base);
        let attached_mark = tree.sequence([on_a_base, mark]);
        let after = tree.choice([word, attached_mark]);
        tree.boundary_between(boundary, before, after)
    }
}
