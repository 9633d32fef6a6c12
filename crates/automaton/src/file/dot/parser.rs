//! DOT's grammar, down to the few attributes that matter to an automaton.
//!
//! The parsers on offer are either copyleft, or recurse without bound and keep no line numbers.

use std::rc::Rc;

use hashbrown::HashMap;

use super::lexer::{Token, skip_blanks, token};
use crate::error::brief;
use crate::file::builder::Builder;
use crate::{Error, Resource};

const DEEPEST_SUBGRAPH: usize = 100;

/// Each is `None` until it is set.
#[derive(Clone, Default)]
pub(super) struct Style {
    pub(super) label: Option<Rc<str>>,
    pub(super) shape: Option<Shape>,
    pub(super) invisible: Option<bool>,
    pub(super) root: Option<bool>,
    pub(super) ringed: Option<bool>,
    /// Whether an edge points forward, and whether back.
    pub(super) heads: Option<[bool; 2]>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// A point, or no outline at all.
    Slight,
    Double,
    Other,
}

impl Style {
    fn set(&mut self, key: &str, value: &Token) {
        let word = value.name().unwrap_or_default().trim().to_ascii_lowercase();
        match &*key.to_ascii_lowercase() {
            "label" => self.label = Some(value.shown().into()),
            "shape" if ["point", "none", "plaintext", "plain"].contains(&&*word) => {
                self.shape = Some(Shape::Slight)
            }
            "shape" => {
                self.shape =
                    Some(if word.starts_with("double") { Shape::Double } else { Shape::Other })
            }
            "style" => self.invisible = Some(word.contains("invis")),
            "dir" => self.heads = Some([word != "back", word == "back" || word == "both"]),
            "root" => self.root = Some(["true", "yes", "1"].contains(&&*word)),
            "peripheries" => self.ringed = Some(word.parse().is_ok_and(|rings: u32| rings > 1)),
            _ => {}
        }
    }

    fn over(&self, under: &Self) -> Self {
        Self {
            label: self.label.as_ref().or(under.label.as_ref()).cloned(),
            shape: self.shape.or(under.shape),
            invisible: self.invisible.or(under.invisible),
            root: self.root.or(under.root),
            ringed: self.ringed.or(under.ringed),
            heads: self.heads.or(under.heads),
        }
    }
}

pub(super) struct Arc<'a> {
    pub(super) from: u32,
    pub(super) to: u32,
    pub(super) style: Style,
    pub(super) place: &'a str,
}

/// A node's number is that of its state in the builder.
#[derive(Default)]
pub(super) struct Drawing<'a> {
    pub(super) nodes: Vec<Style>,
    pub(super) arcs: Vec<Arc<'a>>,
}

/// What new nodes and edges start with. A subgraph has its own copy.
#[derive(Clone, Default)]
struct Defaults {
    node: Style,
    edge: Style,
}

struct Parser<'a, 'b, 'c> {
    builder: &'b mut Builder<'c>,
    token: Token,
    /// The text from the token on, and after it.
    place: &'a str,
    rest: &'a str,
    drawing: Drawing<'a>,
    /// In a strict graph, the one arc between two nodes.
    strict: Option<HashMap<(u32, u32), usize>>,
}

pub(super) fn parse<'a>(text: &'a str, builder: &mut Builder) -> Result<Drawing<'a>, Error> {
    let mut parser = Parser {
        builder,
        token: Token::End,
        place: text,
        rest: text,
        drawing: Drawing::default(),
        strict: None,
    };
    parser.advance()?;
    parser.strict = parser.take_keyword("strict")?.then(HashMap::new);
    if !parser.take_keyword("digraph")? {
        return Err(parser.expected("`digraph`, since an automaton's edges are directed"));
    }
    parser.body(Defaults::default(), 0)?;
    parser.take(';')?;
    if parser.token != Token::End {
        return Err(parser.expected("the end of the file, after one graph"));
    }
    Ok(parser.drawing)
}

impl Parser<'_, '_, '_> {
    /// Moves on, and returns the token that was passed.
    fn advance(&mut self) -> Result<Token, Error> {
        self.place = skip_blanks(self.rest);
        let (next, rest) =
            token(self.place).map_err(|reason| self.builder.fault(self.place, reason))?;
        self.rest = rest;
        Ok(std::mem::replace(&mut self.token, next))
    }

    fn expected(&self, wanted: &str) -> Error {
        let found = match &self.place[..self.place.len() - self.rest.len()] {
            "" => "the end of the file".to_owned(),
            found => format!("`{}`", brief(found)),
        };
        self.builder.fault(self.place, format!("expected {wanted}, found {found}"))
    }

    fn take(&mut self, mark: char) -> Result<bool, Error> {
        Ok(self.token == Token::Mark(mark) && self.advance().map(|_| true)?)
    }

    fn take_keyword(&mut self, keyword: &str) -> Result<bool, Error> {
        Ok(self.token.is(keyword) && self.advance().map(|_| true)?)
    }

    fn name(&mut self) -> Result<Token, Error> {
        if self.token.name().is_some() { self.advance() } else { Err(self.expected("a name")) }
    }

    /// An optional name and statements in braces. Returns the nodes that they mention.
    fn body(&mut self, mut defaults: Defaults, depth: usize) -> Result<Vec<u32>, Error> {
        if depth > DEEPEST_SUBGRAPH {
            return Err(self.builder.fault(
                self.place,
                format!("subgraphs nest past the limit of {DEEPEST_SUBGRAPH} levels"),
            ));
        }
        if self.token.name().is_some() {
            self.advance()?;
        }
        if !self.take('{')? {
            return Err(self.expected("`{`"));
        }
        let mut nodes = Vec::new();
        while !self.take('}')? {
            if self.token == Token::End {
                return Err(self.expected("`}`"));
            } else if self.take_keyword("node")? {
                defaults.node = self.attributes()?.over(&defaults.node);
            } else if self.take_keyword("edge")? {
                defaults.edge = self.attributes()?.over(&defaults.edge);
            } else if self.take_keyword("graph")? {
                self.attributes()?;
            } else if skip_blanks(self.rest).starts_with('=') {
                self.assignment(&mut Style::default())?;
            } else if !self.take(';')? {
                nodes.extend(self.chain(&defaults, depth)?);
            }
        }
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes)
    }

    fn assignment(&mut self, style: &mut Style) -> Result<(), Error> {
        let key = self.name()?;
        if !self.take('=')? {
            return Err(self.expected("`=`; a label with a comma or a space goes in double quotes"));
        }
        style.set(key.name().unwrap_or_default(), &self.name()?);
        Ok(())
    }

    fn attributes(&mut self) -> Result<Style, Error> {
        let mut style = Style::default();
        while self.take('[')? {
            while !self.take(']')? {
                if !(self.take(',')? || self.take(';')?) {
                    self.assignment(&mut style)?;
                }
            }
        }
        Ok(style)
    }

    /// A statement of nodes, or of edges between groups of them.
    fn chain(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<u32>, Error> {
        let (place, is_subgraph) = (self.place, self.is_subgraph());
        let mut groups = vec![self.group(defaults, depth)?];
        while self.token == Token::Arrow {
            self.advance()?;
            groups.push(self.group(defaults, depth)?);
        }
        let style = self.attributes()?;
        if groups.len() == 1 && !is_subgraph {
            for &node in &groups[0] {
                self.drawing.nodes[node as usize] = style.over(&self.drawing.nodes[node as usize]);
            }
        }
        let arcs = &mut self.drawing.arcs;
        for pair in groups.windows(2) {
            let total = pair[0].len().saturating_mul(pair[1].len()).saturating_add(arcs.len());
            self.builder
                .limits
                .check(Resource::Memory, total.saturating_mul(2 * size_of::<Arc>()))?;
            for (from, to) in
                pair[0].iter().flat_map(|&from| pair[1].iter().map(move |&to| (from, to)))
            {
                let at = self
                    .strict
                    .as_mut()
                    .map_or(arcs.len(), |known| *known.entry((from, to)).or_insert(arcs.len()));
                match arcs.get_mut(at) {
                    Some(arc) => arc.style = style.over(&arc.style),
                    None => arcs.push(Arc { from, to, style: style.over(&defaults.edge), place }),
                }
            }
        }
        Ok(groups.concat())
    }

    fn is_subgraph(&self) -> bool {
        self.token.is("subgraph") || self.token == Token::Mark('{')
    }

    fn group(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<u32>, Error> {
        if self.is_subgraph() {
            self.take_keyword("subgraph")?;
            return self.body(defaults.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.take(',')? {
            let name = self.name()?;
            let node = self.builder.state(name.name().unwrap_or_default())?;
            if node as usize == self.drawing.nodes.len() {
                self.drawing.nodes.push(defaults.node.clone());
            }
            nodes.push(node);
            // A port only says where the line touches the node.
            while self.take(':')? {
                self.name()?;
            }
        }
        Ok(nodes)
    }
}
