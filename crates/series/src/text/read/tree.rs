//! The grammar of an expression.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::clauses::with_depths;
use super::tokens::{Kind, RANGE, SKIPPED, Token};
use crate::Error;

/// Deeper brackets are refused, which bounds the recursion here and in what reads the tree.
const MOST_DEPTH: usize = 100;
/// The tokens that the products and sums of one expression may expand to.
const MOST_EXPANSION: usize = 1_000_000;

#[derive(Debug)]
pub(super) struct Tree {
    pub(super) node: Node,
    pub(super) column: usize,
}

#[derive(Debug)]
pub(super) enum Node {
    Number(BigRational),
    /// A name that is not the sequence's.
    Variable(String),
    /// The sequence at an index.
    Term(Box<Tree>),
    /// Each part, and whether it is subtracted.
    Sum(Vec<(Tree, bool)>),
    /// Each part, and whether it divides.
    Product(Vec<(Tree, bool)>),
    Power(Box<Tree>, Box<Tree>),
    /// A floor, or with `true` a ceiling.
    Rounded(Box<Tree>, bool),
    /// In square brackets or braces, which some authors use for the floor and the fractional part.
    Bracketed(Box<Tree>),
}

/// What the names in a text stand for.
#[derive(Clone, Copy)]
pub(super) struct Names<'a> {
    pub(super) sequence: Option<&'a str>,
    /// Otherwise there is one variable, which is a letter.
    pub(super) has_any_variables: bool,
}

impl Names<'_> {
    pub(super) fn is_sequence(self, token: &Token) -> bool {
        matches!(&token.kind, Kind::Name(name) if Some(name.as_str()) == self.sequence)
    }
}

/// Whether a name is that of the floor or the ceiling.
pub(super) fn is_function(name: &str) -> bool {
    ["floor", "ceil", "ceiling"].contains(&name.to_ascii_lowercase().as_str())
}

/// The letters that count through the products and sums of a text.
pub(super) fn index_letters<'a>(tokens: impl Iterator<Item = &'a Token>) -> Vec<&'a str> {
    let mut letters = Vec::new();
    let mut is_awaited = false;
    for token in tokens {
        is_awaited |= token.is_any("∏∑");
        if let Kind::Name(name) = &token.kind
            && std::mem::take(&mut is_awaited)
        {
            letters.push(name.as_str());
        }
    }
    letters
}

impl Tree {
    pub(super) fn error(&self, reason: impl Into<String>) -> Error {
        Error::syntax(self.column, reason)
    }

    /// The column of the first square bracket or brace that encloses a term of the sequence.
    pub(super) fn bracket_around_term(&self, enclosing: Option<usize>) -> Option<usize> {
        match &self.node {
            Node::Term(_) => enclosing,
            Node::Bracketed(inside) => inside.bracket_around_term(Some(self.column)),
            Node::Sum(parts) | Node::Product(parts) => {
                parts.iter().find_map(|(part, _)| part.bracket_around_term(enclosing))
            }
            Node::Power(inside, _) | Node::Rounded(inside, _) => {
                inside.bracket_around_term(enclosing)
            }
            Node::Number(_) | Node::Variable(_) => None,
        }
    }
}

/// An index letter inside its product or sum.
struct Binding<'a> {
    letter: &'a str,
    value: i64,
    /// The column at which the letter last stood for this value, or 0.
    last_use: usize,
}

struct Parser<'a> {
    rest: &'a [Token],
    /// The column of the last token taken.
    column: usize,
    names: Names<'a>,
    depth: usize,
    index_letters: Vec<&'a str>,
    /// The value of each index letter whose product or sum is being read.
    bound: Vec<Binding<'a>>,
    /// How many more tokens the products and sums may expand to.
    expansion_left: usize,
}

/// All the tokens as one expression. They stand after `column`, and may have terms of a sequence.
pub(super) fn tree(tokens: &[Token], column: usize, names: Names) -> Result<Tree, Error> {
    let mut parser = Parser {
        rest: tokens,
        column,
        names,
        depth: 0,
        index_letters: index_letters(tokens.iter()),
        bound: Vec::new(),
        expansion_left: MOST_EXPANSION,
    };
    let tree = parser.sum()?;
    if parser.rest.is_empty() {
        Ok(tree)
    } else {
        Err(parser.error("expected an operator or the end"))
    }
}

impl<'a> Parser<'a> {
    fn next_column(&self) -> usize {
        self.rest.first().map_or(self.column + 1, |token| token.column)
    }

    fn error(&self, reason: impl Into<String>) -> Error {
        Error::syntax(self.next_column(), reason)
    }

    fn peek(&self) -> Option<&'a Kind> {
        self.rest.first().map(|token| &token.kind)
    }

    fn advance(&mut self) {
        self.column = self.rest[0].column;
        self.rest = &self.rest[1..];
    }

    fn eat(&mut self, signs: &str) -> Option<char> {
        let &Kind::Sign(sign) = self.peek()? else { return None };
        signs.contains(sign).then(|| {
            self.advance();
            sign
        })
    }

    fn sum(&mut self) -> Result<Tree, Error> {
        let column = self.next_column();
        let mut parts = vec![(self.product(None)?, false)];
        while let Some(sign) = self.eat("+-") {
            parts.push((self.product(None)?, sign == '-'));
        }
        Ok(if parts.len() == 1 {
            parts.remove(0).0
        } else {
            Tree { node: Node::Sum(parts), column }
        })
    }

    /// Whether the next factor is a product or a sum with this index letter.
    fn meets_another_over(&self, letter: &str) -> bool {
        let mut ahead = self.rest.iter().skip_while(|token| token.is_any("*/")).peekable();
        ahead.peek().is_some_and(|token| token.is_any("∏∑"))
            && ahead.find_map(|token| match &token.kind {
                Kind::Name(name) => Some(name == letter),
                _ => None,
            }) == Some(true)
    }

    /// Some factors. As the body of a product or a sum, they end where its `letter` starts another one.
    fn product(&mut self, letter: Option<&str>) -> Result<Tree, Error> {
        let column = self.next_column();
        let mut parts = vec![(self.signed()?, false)];
        while !letter.is_some_and(|letter| self.meets_another_over(letter)) {
            let is_adjacent = matches!(
                self.peek(),
                Some(
                    Kind::Name(_)
                        | Kind::Fraction
                        | Kind::Sign('(' | '[' | '{' | '⌊' | '⌈' | '∏' | '∑')
                )
            );
            if is_adjacent && parts[parts.len() - 1].1 {
                return Err(self.error(
                    "this factor could be in the numerator or in the denominator; write * or add brackets",
                ));
            }
            let Some(sign) = self.eat("*/").or(is_adjacent.then_some('*')) else { break };
            parts.push((self.signed()?, sign == '/'));
        }
        Ok(if parts.len() == 1 {
            parts.remove(0).0
        } else {
            Tree { node: Node::Product(parts), column }
        })
    }

    /// A power, perhaps with a sign. Every level of nesting passes here.
    fn signed(&mut self) -> Result<Tree, Error> {
        if self.depth == MOST_DEPTH {
            return Err(self.error(format!("the limit is {MOST_DEPTH} levels of nesting")));
        }
        self.depth += 1;
        let column = self.next_column();
        let tree = match self.eat("+-") {
            Some(sign) => Tree { node: Node::Sum(vec![(self.signed()?, sign == '-')]), column },
            None => {
                let base = self.atom()?;
                match self.eat("^") {
                    Some(_) => {
                        Tree { node: Node::Power(base.into(), self.exponent()?.into()), column }
                    }
                    None => base,
                }
            }
        };
        self.depth -= 1;
        Ok(tree)
    }

    fn exponent(&mut self) -> Result<Tree, Error> {
        let unsigned =
            self.rest.iter().skip_while(|token| matches!(token.kind, Kind::Sign('+' | '-')));
        if let [Kind::Number(_), Kind::Name(name)] =
            Vec::from_iter(unsigned.take(2).map(|token| &token.kind))[..]
            && Some(name.as_str()) != self.names.sequence
        {
            return Err(self.error(
                "the letter could be inside the exponent or after it; write * or add brackets",
            ));
        }
        // Braces around an exponent are LaTeX's.
        let is_brace = self.peek() == Some(&Kind::Sign('{'));
        match self.signed()? {
            Tree { node: Node::Bracketed(inside), .. } if is_brace => Ok(*inside),
            tree => Ok(tree),
        }
    }

    fn bracketed(&mut self) -> Result<Tree, Error> {
        let close = match self.eat("([{⌊⌈") {
            Some('(') => ")",
            Some('[') => "]",
            Some('⌊') => "⌋",
            Some('⌈') => "⌉",
            Some(_) => "}",
            None => return Err(self.error("expected a number, a name or a bracket")),
        };
        let inside = self.sum()?;
        self.eat(close)
            .map(|_| inside)
            .ok_or_else(|| self.error(format!("expected an operator or {close}")))
    }

    fn atom(&mut self) -> Result<Tree, Error> {
        let column = self.next_column();
        let node = match self.peek() {
            Some(Kind::Sign('[' | '{')) => Node::Bracketed(self.bracketed()?.into()),
            Some(&Kind::Sign(sign @ ('⌊' | '⌈'))) => {
                Node::Rounded(self.bracketed()?.into(), sign == '⌈')
            }
            Some(Kind::Sign('∏' | '∑')) => self.iterated()?,
            Some(Kind::Sign(_)) | None => return self.bracketed(),
            Some(kind) => {
                self.advance();
                match kind {
                    Kind::Number(number) => Node::Number(number.clone()),
                    Kind::Name(name) => self.named(name)?,
                    _ => Node::Product(vec![(self.bracketed()?, false), (self.bracketed()?, true)]),
                }
            }
        };
        Ok(Tree { node, column })
    }

    /// What a name that has just been passed stands for, with its argument.
    fn named(&mut self, name: &str) -> Result<Node, Error> {
        if let Some(binding) = self.bound.iter_mut().rfind(|binding| binding.letter == name) {
            binding.last_use = self.column;
            return Ok(Node::Number(BigRational::from_integer(binding.value.into())));
        }
        if self.index_letters.contains(&name) {
            return Err(Error::syntax(
                self.column,
                format!("{name} stands outside its product or sum; add brackets"),
            ));
        }
        Ok(match name {
            _ if Some(name) == self.names.sequence => Node::Term(self.index()?.into()),
            _ if is_function(name) && !self.names.has_any_variables => {
                Node::Rounded(self.bracketed()?.into(), !name.eq_ignore_ascii_case("floor"))
            }
            _ => Node::Variable(name.to_owned()),
        })
    }

    /// The letter and its first and last value, from `{k=1..5}` or `_{k=1}^{5}`.
    fn bounds(&mut self) -> Option<(&'a str, i64, i64)> {
        self.eat("_");
        self.eat("{(")?;
        let Kind::Name(letter) = self.peek()? else { return None };
        self.advance();
        self.eat("=")?;
        let first = self.small_integer()?;
        let last = if self.eat("}").is_some() {
            self.eat("^")?;
            let is_braced = self.eat("{").is_some();
            self.small_integer().filter(|_| !is_braced || self.eat("}").is_some())?
        } else {
            self.eat(&format!("{RANGE}{SKIPPED}"))?;
            self.small_integer().filter(|_| self.eat("})").is_some())?
        };
        Some((letter, first, last))
    }

    fn small_integer(&mut self) -> Option<i64> {
        let sign = if self.eat("-").is_some() { -1 } else { 1 };
        let Kind::Number(number) = self.peek()? else { return None };
        self.advance();
        number.to_i32().filter(|_| number.is_integer()).map(|size| sign * i64::from(size))
    }

    /// A finite product or sum. Its body is all the factors that follow, read once for each value.
    fn iterated(&mut self) -> Result<Node, Error> {
        let is_product = self.eat("∏∑") == Some('∏');
        let bounds = self.bounds().filter(|(_, first, last)| first <= last);
        let (letter, first, last) =
            bounds.ok_or_else(|| self.error("expected a finite range, as in Product_{k=1..5}"))?;
        let body = self.rest;
        let mut parts = Vec::new();
        let mut last_use = 0;
        for value in first..=last {
            self.rest = body;
            self.bound.push(Binding { letter, value, last_use: 0 });
            parts.push((self.product(Some(letter))?, false));
            last_use = self.bound.pop().map_or(0, |binding| binding.last_use);
            let left = self.expansion_left.checked_sub(body.len() - self.rest.len());
            self.expansion_left =
                left.ok_or_else(|| self.error("the product or sum is too long"))?;
        }
        // A last factor without the letter could stand after the product as well as inside it.
        if let (true, Node::Product(factors)) = (is_product, &parts[0].0.node) {
            let read = &body[..body.len() - self.rest.len()];
            let is_outer = |&(token, depth): &(&Token, usize)| {
                depth == 0 && token.column <= factors[factors.len() - 1].0.column
            };
            let last_start = with_depths(read)
                .enumerate()
                .filter(|(_, pair)| is_outer(pair))
                .last()
                .map_or(0, |(at, _)| at);
            let is_whole_body = with_depths(read).filter(|(_, depth)| *depth == 0).count() == 2
                && read[0].is_any("([{");
            if !is_whole_body && last_use < read[last_start].column {
                let reason = "this factor could be inside the product or after it; add brackets";
                return Err(Error::syntax(read[last_start].column, reason));
            }
        }
        Ok(if is_product { Node::Product(parts) } else { Node::Sum(parts) })
    }

    /// `(n - 1)`, `[n - 1]`, `_{n - 1}`, or `_n`.
    fn index(&mut self) -> Result<Tree, Error> {
        let column = self.next_column() + 1;
        let node = match (self.eat("_"), self.peek()) {
            (Some(_), Some(Kind::Name(name))) => Node::Variable(name.clone()),
            (Some(_), Some(Kind::Number(number))) => Node::Number(number.clone()),
            _ => return self.bracketed(),
        };
        self.advance();
        if let (Node::Variable(_), [sign, Token { kind: Kind::Number(_), .. }, ..]) =
            (&node, self.rest)
            && matches!(sign.kind, Kind::Sign('+' | '-'))
            && sign.column == self.column + 1
        {
            return Err(self
                .error("this could be inside the index or after it; write a(n - 1) or a(n) - 1"));
        }
        Ok(Tree { node, column })
    }
}
