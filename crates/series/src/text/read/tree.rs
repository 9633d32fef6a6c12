//! The grammar of an expression.

use num_rational::BigRational;

use super::tokens::{Kind, Token};
use crate::Error;

/// Deeper brackets are refused, which bounds the recursion here and in what reads the tree.
const MOST_DEPTH: usize = 100;

#[derive(Debug)]
pub(super) struct Tree {
    pub(super) node: Node,
    pub(super) column: usize,
}

#[derive(Debug)]
pub(super) enum Node {
    Number(BigRational),
    /// The one letter that is not the sequence's name.
    Variable,
    /// The sequence at an index.
    Term(Box<Tree>),
    /// Each part, and whether it is subtracted.
    Sum(Vec<(Tree, bool)>),
    /// Each part, and whether it divides.
    Product(Vec<(Tree, bool)>),
    Power(Box<Tree>, Box<Tree>),
}

impl Tree {
    pub(super) fn error(&self, reason: impl Into<String>) -> Error {
        Error::syntax(self.column, reason)
    }
}

struct Parser<'a> {
    rest: &'a [Token],
    /// The column of the last token taken.
    column: usize,
    sequence: Option<&'a str>,
    depth: usize,
}

/// All the tokens as one expression. They stand after `column`, and may have terms of a sequence.
pub(super) fn tree(tokens: &[Token], column: usize, sequence: Option<&str>) -> Result<Tree, Error> {
    let mut parser = Parser { rest: tokens, column, sequence, depth: 0 };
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
        let mut parts = vec![(self.product()?, false)];
        while let Some(sign) = self.eat("+-") {
            parts.push((self.product()?, sign == '-'));
        }
        Ok(if parts.len() == 1 {
            parts.remove(0).0
        } else {
            Tree { node: Node::Sum(parts), column }
        })
    }

    fn product(&mut self) -> Result<Tree, Error> {
        let column = self.next_column();
        let mut parts = vec![(self.signed()?, false)];
        loop {
            let is_adjacent = matches!(
                self.peek(),
                Some(Kind::Name(_) | Kind::Fraction | Kind::Sign('(' | '[' | '{'))
            );
            if is_adjacent && parts[parts.len() - 1].1 {
                return Err(self.error(
                    "this factor could be above or below the line; write * or add brackets",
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
            && Some(name.as_str()) != self.sequence
        {
            return Err(self.error(
                "the letter could be inside the exponent or after it; write * or add brackets",
            ));
        }
        self.signed()
    }

    fn bracketed(&mut self) -> Result<Tree, Error> {
        let close = match self.eat("([{") {
            Some('(') => ")",
            Some('[') => "]",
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
        let Some(kind) = self.peek().filter(|kind| !matches!(kind, Kind::Sign(_))) else {
            return self.bracketed();
        };
        self.advance();
        let node = match kind {
            Kind::Number(number) => Node::Number(number.clone()),
            Kind::Name(name) if Some(name.as_str()) == self.sequence => {
                Node::Term(self.index()?.into())
            }
            Kind::Name(_) => Node::Variable,
            _ => Node::Product(vec![(self.bracketed()?, false), (self.bracketed()?, true)]),
        };
        Ok(Tree { node, column })
    }

    /// `(n - 1)`, `[n - 1]`, `_{n - 1}`, or `_n`.
    fn index(&mut self) -> Result<Tree, Error> {
        let column = self.next_column() + 1;
        let node = match (self.eat("_"), self.peek()) {
            (Some(_), Some(Kind::Name(_))) => Node::Variable,
            (Some(_), Some(Kind::Number(number))) => Node::Number(number.clone()),
            _ => return self.bracketed(),
        };
        self.advance();
        if let (Node::Variable, [sign, Token { kind: Kind::Number(_), .. }, ..]) =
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
