//! The characters that a pattern names, which make its default alphabet.

use std::collections::BTreeSet;
use std::convert::Infallible;

use regex_syntax::ast::{self, Ast, ClassSetItem, Flag};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    pub(super) ranges: Vec<ClassUnicodeRange>,
    pub(super) literals: BTreeSet<char>,
}

pub(super) fn of(text: &str, tree: &Ast) -> Names {
    let Ok(names) =
        ast::visit(tree, Collector { text, names: Names::default(), ignores_case: vec![false] });
    names
}

/// The characters of a pattern that matches single characters, or none if it is wrong.
pub(super) fn class(pattern: &str) -> ClassUnicode {
    match regex_syntax::parse(pattern).as_ref().map(|tree| tree.kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class.clone(),
        Ok(HirKind::Literal(literal)) => ClassUnicode::new(
            String::from_utf8_lossy(&literal.0).chars().map(|c| ClassUnicodeRange::new(c, c)),
        ),
        _ => ClassUnicode::empty(),
    }
}

struct Collector<'a> {
    text: &'a str,
    names: Names,
    /// For each open group.
    ignores_case: Vec<bool>,
}

impl Collector<'_> {
    fn printable_ascii(&mut self) {
        self.names.ranges.push(ClassUnicodeRange::new(' ', '~'));
    }

    fn add(&mut self, named: ClassUnicode) {
        self.names.ranges.extend(named.ranges());
        if self.ignores_case.last() == Some(&true) {
            // Unicode folds k to the Kelvin sign, which nobody who writes (?i)k has in mind.
            let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7f')]);
            let (mut within, mut beyond) = (named.clone(), named);
            within.intersect(&ascii);
            within.case_fold_simple();
            within.intersect(&ascii);
            beyond.difference(&ascii);
            beyond.case_fold_simple();
            self.names.ranges.extend(within.iter().chain(beyond.iter()));
        }
    }

    fn range(&mut self, first: char, last: char) {
        self.add(ClassUnicode::new([ClassUnicodeRange::new(first, last)]));
    }

    fn literal(&mut self, literal: char) {
        self.names.literals.insert(literal);
        self.range(literal, literal);
    }

    fn named_class(&mut self, negated: bool, span: &ast::Span) {
        match negated {
            true => self.printable_ascii(),
            false => {
                self.add(class(&format!("[{}]", &self.text[span.start.offset..span.end.offset])))
            }
        }
    }

    fn set(&mut self, flags: &ast::Flags) {
        if let Some((now, new)) =
            self.ignores_case.last_mut().zip(flags.flag_state(Flag::CaseInsensitive))
        {
            *now = new;
        }
    }
}

impl ast::Visitor for Collector<'_> {
    type Output = Names;
    type Err = Infallible;

    fn finish(self) -> Result<Names, Infallible> {
        Ok(self.names)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Infallible> {
        match tree {
            Ast::Literal(literal) => self.literal(literal.c),
            Ast::Dot(_) | Ast::ClassPerl(_) => self.printable_ascii(),
            Ast::ClassBracketed(class) if class.negated => self.printable_ascii(),
            Ast::ClassUnicode(class) => self.named_class(class.is_negated(), &class.span),
            Ast::Flags(set) => self.set(&set.flags),
            Ast::Group(group) => {
                self.ignores_case.extend_from_within(self.ignores_case.len() - 1..);
                group.flags().into_iter().for_each(|flags| self.set(flags));
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, tree: &Ast) -> Result<(), Infallible> {
        if let Ast::Group(_) = tree {
            self.ignores_case.pop();
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        match item {
            ClassSetItem::Literal(literal) => self.literal(literal.c),
            ClassSetItem::Range(range) => self.range(range.start.c, range.end.c),
            ClassSetItem::Ascii(class) => self.named_class(class.negated, &class.span),
            ClassSetItem::Unicode(class) => self.named_class(class.is_negated(), &class.span),
            ClassSetItem::Perl(_) => self.printable_ascii(),
            ClassSetItem::Bracketed(class) if class.negated => self.printable_ascii(),
            _ => {}
        }
        Ok(())
    }
}
