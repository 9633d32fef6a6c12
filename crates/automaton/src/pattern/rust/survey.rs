//! What only the syntax tree shows: the characters named, and what other engines read differently.

use std::convert::Infallible;

use regex_syntax::ast::{self, AssertionKind, Ast, ClassSetItem, Flag, RepetitionKind};

use crate::Syntax;
use crate::error::brief;
use crate::pattern::Parsed;
use crate::pattern::case::Folding;
use crate::pattern::dialect::javascript_literal;
use crate::pattern::set::Set;

pub(super) fn run(text: &str, syntax: &Ast, parsed: &mut Parsed) {
    // A bare /usr/ is more often a path.
    if javascript_literal(text).is_some_and(|(body, flags)| !flags.is_empty() || body.contains('^'))
    {
        let hint = "the slashes and flags are letters here, not the marks of a literal";
        parsed.hint(hint.to_owned(), Some(Syntax::JavaScript));
    }
    let Ok(()) = ast::visit(syntax, Survey { text, parsed, modes: vec![Mode::default()] });
}

#[derive(Clone, Copy, Default)]
struct Mode {
    ignores_case: bool,
    ignores_spaces: bool,
}

struct Survey<'a> {
    text: &'a str,
    parsed: &'a mut Parsed,
    /// For each open group.
    modes: Vec<Mode>,
}

impl<'a> Survey<'a> {
    fn source(&self, span: &ast::Span) -> &'a str {
        &self.text[span.start.offset..span.end.offset]
    }

    fn mode(&mut self) -> &mut Mode {
        self.modes.last_mut().expect("the whole pattern is a group")
    }

    fn set_flags(&mut self, flags: &ast::Flags) {
        let mode = self.mode();
        mode.ignores_case = flags.flag_state(Flag::CaseInsensitive).unwrap_or(mode.ignores_case);
        mode.ignores_spaces =
            flags.flag_state(Flag::IgnoreWhitespace).unwrap_or(mode.ignores_spaces);
    }

    fn name(&mut self, named: Set) {
        match self.mode().ignores_case {
            true => self.parsed.names.add(&named, |set| Folding::Simple.apply(set)),
            false => self.parsed.names.all.add(&named),
        }
    }

    fn name_literal(&mut self, literal: char) {
        self.parsed.names.literals.insert(literal);
        self.name(Set::range(literal.into(), literal.into()));
    }

    fn name_class(&mut self, negated: bool, span: &ast::Span) {
        match negated {
            true => self.parsed.names.printable_ascii(),
            false => self.name(Set::parse(&format!("[{}]", self.source(span))).unwrap_or_default()),
        }
    }

    fn hint(&mut self, span: &ast::Span, reading: &str, syntax: Syntax) {
        self.parsed.hint(format!("`{}` {reading}", brief(self.source(span))), Some(syntax));
    }

    fn find_hints(&mut self, syntax: &Ast) {
        use AssertionKind::{WordBoundaryEndAngle, WordBoundaryStartAngle};
        let span = syntax.span();
        match syntax {
            Ast::Assertion(assertion)
                if matches!(assertion.kind, WordBoundaryStartAngle | WordBoundaryEndAngle) =>
            {
                self.hint(span, "is the edge of a word here, not an angle bracket", Syntax::Python);
            }
            Ast::Repetition(outer)
                if outer.op.kind == RepetitionKind::OneOrMore
                    && matches!(*outer.ast, Ast::Repetition(_)) =>
            {
                self.hint(span, "repeats a repetition here, and is not possessive", Syntax::Pcre);
            }
            Ast::Repetition(repetition)
                if !self.mode().ignores_spaces
                    && self.source(&repetition.op.span).contains(' ') =>
            {
                self.hint(&repetition.op.span, "is a count here, not text", Syntax::Python);
            }
            Ast::ClassBracketed(_)
                if self.mode().ignores_spaces
                    && self.source(span).replace(r"\ ", "").contains([' ', '#']) =>
            {
                self.hint(span, "has no space or # here, under (?x)", Syntax::Python);
            }
            _ => {}
        }
    }
}

impl ast::Visitor for Survey<'_> {
    type Output = ();
    type Err = Infallible;

    fn finish(self) -> Result<(), Infallible> {
        Ok(())
    }

    fn visit_pre(&mut self, syntax: &Ast) -> Result<(), Infallible> {
        self.find_hints(syntax);
        match syntax {
            Ast::Literal(literal) => self.name_literal(literal.c),
            Ast::Dot(_) | Ast::ClassPerl(_) => self.parsed.names.printable_ascii(),
            Ast::ClassBracketed(class) if class.negated => self.parsed.names.printable_ascii(),
            Ast::ClassUnicode(class) => self.name_class(class.is_negated(), &class.span),
            Ast::Flags(set) => self.set_flags(&set.flags),
            Ast::Group(group) => {
                self.modes.extend_from_within(self.modes.len() - 1..);
                group.flags().into_iter().for_each(|flags| self.set_flags(flags));
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, syntax: &Ast) -> Result<(), Infallible> {
        if let Ast::Group(_) = syntax {
            self.modes.pop();
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        match item {
            ClassSetItem::Literal(literal) => self.name_literal(literal.c),
            ClassSetItem::Range(range) => {
                self.name(Set::range(range.start.c.into(), range.end.c.into()));
            }
            ClassSetItem::Ascii(class) => self.name_class(class.negated, &class.span),
            ClassSetItem::Unicode(class) => self.name_class(class.is_negated(), &class.span),
            ClassSetItem::Perl(_) => self.parsed.names.printable_ascii(),
            ClassSetItem::Bracketed(class) => {
                let reading = "is a class inside a class here, and its [ is no letter";
                self.hint(&class.span, reading, Syntax::Python);
                if class.negated {
                    self.parsed.names.printable_ascii();
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_binary_op_pre(
        &mut self,
        operation: &ast::ClassSetBinaryOp,
    ) -> Result<(), Infallible> {
        let reading = "is an operation on two sets here, and its doubled sign is no letter";
        self.hint(&operation.span, reading, Syntax::Python);
        Ok(())
    }
}
