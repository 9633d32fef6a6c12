//! What only the syntax tree shows: the characters named, what other engines read differently, and
//! what the translator's classes will cost, for which it has no limit of its own.

use std::rc::Rc;

use hashbrown::HashMap;
use regex_syntax::ast::{self, AssertionKind, Ast, ClassSetItem, Flag, RepetitionKind};

use crate::budget::error::brief;
use crate::regex::read::Parsed;
use crate::regex::read::case::Folding;
use crate::regex::read::set::Set;
use crate::{Error, Limits, Resource, Syntax};

/// The steps charged for each character whose other cases the translator looks up.
const FOLDING_STEPS: usize = 4;

pub(super) fn run(
    text: &str,
    syntax: &Ast,
    parsed: &mut Parsed,
    limits: &Limits,
) -> Result<(), Error> {
    let modes = vec![Mode::default()];
    ast::visit(
        syntax,
        Survey { text, parsed, limits, modes, classes: HashMap::new(), bytes: 0, steps: 0 },
    )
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
    limits: &'a Limits,
    /// The named classes by their text.
    classes: HashMap<&'a str, Rc<Set>>,
    bytes: usize,
    steps: usize,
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

    /// Charges for a class, and for its other cases if they may be looked up.
    fn charge(&mut self, set: &Set, may_fold: bool) -> Result<(), Error> {
        self.bytes += size_of_val(set.ranges());
        if may_fold && self.mode().ignores_case {
            let widths = set.ranges().iter().map(|(first, last)| (last - first) as usize);
            self.steps += FOLDING_STEPS * widths.sum::<usize>();
        }
        self.limits.check(Resource::Memory, self.bytes)?;
        self.limits.check(Resource::Steps, self.steps)
    }

    /// A class with a name, which either `names` its characters or stands for printable ASCII.
    fn class(&mut self, span: &ast::Span, names: bool, may_fold: bool) -> Result<(), Error> {
        let source = self.source(span);
        let parse = || Set::parse(&format!("[{source}]")).unwrap_or_default().into();
        let set = self.classes.entry(source).or_insert_with(parse).clone();
        match names {
            true => self.name(Set::clone(&set)),
            false => self.parsed.names.printable_ascii(),
        }
        self.charge(&set, may_fold)
    }

    fn hint(&mut self, span: &ast::Span, reading: &str, syntax: Syntax) {
        self.parsed.hint(format!("`{}` {reading}", brief(self.source(span))), Some(syntax));
    }

    /// Whether a part of the pattern is followed by what looks like an exponent, as in `a^3` or `(ab)^n`.
    fn has_exponent(&self, base: &Ast) -> bool {
        let can_be_base = match base {
            Ast::Literal(literal) => literal.c.is_alphanumeric(),
            _ => matches!(base, Ast::Group(_) | Ast::ClassBracketed(_)),
        };
        let starts_exponent = |c: char| c.is_ascii_digit() || "n*+{".contains(c);
        let exponent = self.text[base.span().end.offset..].strip_prefix('^');
        can_be_base && exponent.is_some_and(|exponent| exponent.starts_with(starts_exponent))
    }

    fn hint_on_inner_class(&mut self, span: &ast::Span) {
        let (before, rest) = self.text.split_at(span.start.offset);
        if ["--", "&&", "~~"].iter().any(|operator| before.ends_with(operator)) {
            return;
        }
        if before.ends_with('-') && !before.ends_with(r"\-") {
            let offer = brief(&format!("{before}-{rest}"));
            let hint = format!(
                "one dash does not subtract a class here, as in .NET and XML Schema; write `{offer}`"
            );
            return self.parsed.hint(hint, None);
        }
        let reading = "is a class inside a class here, so its [ is not a literal character";
        self.hint(span, reading, Syntax::Python);
    }

    fn find_hints(&mut self, syntax: &Ast) {
        use AssertionKind::{WordBoundaryEndAngle, WordBoundaryStartAngle};
        let span = syntax.span();
        match syntax {
            Ast::Assertion(assertion)
                if matches!(assertion.kind, WordBoundaryStartAngle | WordBoundaryEndAngle) =>
            {
                self.hint(span, "is a word boundary here, not an angle bracket", Syntax::Python);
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
                self.hint(
                    span,
                    "does not match its space or # here, because of (?x)",
                    Syntax::Python,
                );
            }
            Ast::ClassBracketed(_)
                if let Some(name) = self
                    .source(span)
                    .strip_prefix("[:")
                    .and_then(|rest| rest.strip_suffix(":]")) =>
            {
                self.parsed.hint_on_bare_name(name);
            }
            Ast::Literal(_) if self.source(span) == "\n" => {
                self.parsed.hint_on_layout(self.text, span.start.offset, true);
            }
            _ if self.has_exponent(syntax) => {
                let hint =
                    "`^` is an anchor here, not a power; repetitions are written a{3}, a* and a+";
                self.parsed.hint(hint.to_owned(), None);
            }
            _ => {}
        }
    }
}

impl ast::Visitor for Survey<'_> {
    type Output = ();
    type Err = Error;

    fn finish(self) -> Result<(), Error> {
        Ok(())
    }

    fn visit_pre(&mut self, syntax: &Ast) -> Result<(), Error> {
        self.find_hints(syntax);
        match syntax {
            Ast::Literal(literal) => self.name_literal(literal.c),
            Ast::Dot(_) => self.parsed.names.printable_ascii(),
            Ast::ClassPerl(class) => self.class(&class.span, false, false)?,
            Ast::ClassBracketed(class) if class.negated => self.parsed.names.printable_ascii(),
            Ast::ClassUnicode(class) => self.class(&class.span, !class.is_negated(), true)?,
            Ast::Flags(set) => self.set_flags(&set.flags),
            Ast::Group(group) => {
                self.modes.extend_from_within(self.modes.len() - 1..);
                group.flags().into_iter().for_each(|flags| self.set_flags(flags));
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, syntax: &Ast) -> Result<(), Error> {
        if let Ast::Group(_) = syntax {
            self.modes.pop();
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Error> {
        match item {
            ClassSetItem::Literal(literal) => self.name_literal(literal.c),
            ClassSetItem::Range(range) => {
                let set = Set::range(range.start.c.into(), range.end.c.into());
                self.charge(&set, true)?;
                self.name(set);
            }
            ClassSetItem::Ascii(class) => self.class(&class.span, !class.negated, true)?,
            ClassSetItem::Unicode(class) => self.class(&class.span, !class.is_negated(), true)?,
            ClassSetItem::Perl(class) => self.class(&class.span, false, true)?,
            ClassSetItem::Bracketed(class) => {
                self.hint_on_inner_class(&class.span);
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
    ) -> Result<(), Error> {
        // A class in brackets after the sign shows that an operation is meant.
        if !self.source(operation.rhs.span()).starts_with('[') {
            let reading =
                "is an operation on two sets here, so its doubled sign is not a literal character";
            self.hint(&operation.span, reading, Syntax::Python);
        }
        Ok(())
    }
}
