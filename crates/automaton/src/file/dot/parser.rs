//! DOT's grammar, down to the few attributes that matter to an automaton.
//!
//! The parsers on offer are either copyleft, or recurse without bound and keep no line numbers.

use hashbrown::HashMap;
use indexmap::IndexSet;

use super::lexer::{Token, skip_blanks, token};
use super::style::Style;
use crate::budget::error::brief;
use crate::file::builder::Builder;
use crate::{Error, Resource};

const DEEPEST_SUBGRAPH: usize = 100;
/// A subgraph's record, and a node's entry in its set of members.
const SUBGRAPH_BYTES: usize = 400;
const MEMBER_BYTES: usize = 32;

pub(super) struct Arc<'a> {
    pub(super) from: u32,
    pub(super) to: u32,
    pub(super) style: Style,
    pub(super) place: &'a str,
}

/// A node's number is that of its state in the builder.
#[derive(Default)]
pub(super) struct Drawing<'a> {
    pub(super) name: String,
    /// The attributes of the whole graph.
    pub(super) attributes: HashMap<String, String>,
    pub(super) nodes: Vec<Style>,
    pub(super) arcs: Vec<Arc<'a>>,
}

/// What new nodes and edges start with.
#[derive(Clone, Default)]
struct Defaults {
    node: Style,
    edge: Style,
}

/// A subgraph that is opened again goes on with both of these.
#[derive(Default)]
struct Subgraph {
    /// Those that it set itself.
    defaults: Defaults,
    members: IndexSet<u32, hashbrown::DefaultHashBuilder>,
}

/// One end of some edges.
enum Group {
    Nodes(Vec<u32>),
    Subgraph(usize),
}

/// Keys and values.
type Attributes = Vec<(String, Token)>;

struct Parser<'a, 'b, 'c> {
    builder: &'b mut Builder<'c>,
    token: Token,
    /// The text from the token on, and after it.
    place: &'a str,
    rest: &'a str,
    drawing: Drawing<'a>,
    is_strict: bool,
    /// The arcs that a later statement can name again: by their ends, and their `key` unless the
    /// graph is strict.
    named_arcs: HashMap<(u32, u32, String), usize>,
    /// The first is the whole graph.
    subgraphs: Vec<Subgraph>,
    /// By their parents and names.
    named_subgraphs: HashMap<(usize, String), usize>,
    /// The subgraphs around the token, outermost first.
    open: Vec<usize>,
    subgraph_bytes: usize,
}

pub(super) fn parse<'a>(text: &'a str, builder: &mut Builder) -> Result<Drawing<'a>, Error> {
    let mut parser = Parser {
        builder,
        token: Token::End,
        place: text,
        rest: text,
        drawing: Drawing::default(),
        is_strict: false,
        named_arcs: HashMap::new(),
        subgraphs: vec![Subgraph::default()],
        named_subgraphs: HashMap::new(),
        open: Vec::new(),
        subgraph_bytes: 0,
    };
    parser.advance()?;
    parser.is_strict = parser.take_keyword("strict")?;
    if !parser.take_keyword("digraph")? {
        return Err(parser.expected("`digraph`, since an automaton's edges are directed"));
    }
    parser.drawing.name = parser.optional_name()?.unwrap_or_default();
    parser.body(0, &Defaults::default())?;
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

    fn optional_name(&mut self) -> Result<Option<String>, Error> {
        let name = self.token.name().map(str::to_owned);
        name.map(|name| self.advance().map(|_| name)).transpose()
    }

    /// Statements in braces.
    fn body(&mut self, subgraph: usize, inherited: &Defaults) -> Result<(), Error> {
        if self.open.len() > DEEPEST_SUBGRAPH {
            let reason =
                format!("subgraphs nest deeper than the limit of {DEEPEST_SUBGRAPH} levels");
            return Err(self.builder.fault(self.place, reason));
        }
        if !self.take('{')? {
            return Err(self.expected("`{`"));
        }
        self.open.push(subgraph);
        while !self.take('}')? {
            let mut own = self.subgraphs[subgraph].defaults.clone();
            if self.token == Token::End {
                return Err(self.expected("`}`"));
            } else if self.take_keyword("node")? {
                own.node = self.style()?.0.over(&own.node);
                self.subgraphs[subgraph].defaults = own;
            } else if self.take_keyword("edge")? {
                own.edge = self.style()?.0.over(&own.edge);
                self.subgraphs[subgraph].defaults = own;
            } else if self.take_keyword("graph")? {
                let attributes = self.attributes()?;
                self.set_on_graph(attributes);
            } else if skip_blanks(self.rest).starts_with('=') {
                let attribute = self.assignment()?;
                self.set_on_graph(vec![attribute]);
            } else if !self.take(';')? {
                let node = own.node.over(&inherited.node);
                self.chain(&Defaults { node, edge: own.edge.over(&inherited.edge) })?;
            }
        }
        self.open.pop();
        Ok(())
    }

    /// Those of a subgraph do not matter.
    fn set_on_graph(&mut self, attributes: Attributes) {
        for (key, value) in attributes.into_iter().filter(|_| self.open.len() == 1) {
            self.drawing.attributes.insert(key, value.name().unwrap_or_default().to_owned());
        }
    }

    fn assignment(&mut self) -> Result<(String, Token), Error> {
        let key = self.name()?;
        if !self.take('=')? {
            return Err(self.expected("`=`; a label with a comma or a space goes in double quotes"));
        }
        Ok((key.name().unwrap_or_default().to_owned(), self.name()?))
    }

    fn attributes(&mut self) -> Result<Attributes, Error> {
        let mut attributes = Vec::new();
        while self.take('[')? {
            while !self.take(']')? {
                if !(self.take(',')? || self.take(';')?) {
                    attributes.push(self.assignment()?);
                }
            }
        }
        Ok(attributes)
    }

    /// The attributes of nodes or edges, and the edges' `key` if there is one.
    fn style(&mut self) -> Result<(Style, Option<String>), Error> {
        let place = self.place;
        let mut style = Style::default();
        let mut arc_key = None;
        for (key, value) in self.attributes()? {
            if key == "key" {
                arc_key = value.name().map(str::to_owned);
            } else if !style.set(&key, &value)
                && Style::default().set(&key.to_ascii_lowercase(), &value)
            {
                self.builder.warn(place, "an attribute with a capital letter, such as Label or Shape, is ignored, as in Graphviz");
            }
        }
        Ok((style, arc_key))
    }

    /// A statement of nodes, or of edges between groups of them.
    fn chain(&mut self, defaults: &Defaults) -> Result<(), Error> {
        let place = self.place;
        let mut groups = vec![self.group(defaults)?];
        while self.token == Token::Arrow {
            self.advance()?;
            groups.push(self.group(defaults)?);
        }
        let (style, key) = self.style()?;
        if let [Group::Nodes(nodes)] = &groups[..] {
            for &node in nodes {
                self.drawing.nodes[node as usize] = style.over(&self.drawing.nodes[node as usize]);
            }
        }
        let key = if self.is_strict { Some(String::new()) } else { key };
        for pair in groups.windows(2) {
            let [tails, heads] = [&pair[0], &pair[1]].map(|group| match group {
                Group::Nodes(nodes) => nodes.clone(),
                Group::Subgraph(subgraph) => {
                    self.subgraphs[*subgraph].members.iter().copied().collect()
                }
            });
            let arcs = &mut self.drawing.arcs;
            let total = tails.len().saturating_mul(heads.len()).saturating_add(arcs.len());
            let arc_bytes = 2 * size_of::<Arc>() + key.as_ref().map_or(0, String::len);
            self.builder.limits.check(Resource::Memory, total.saturating_mul(arc_bytes))?;
            for (from, to) in tails.iter().flat_map(|&from| heads.iter().map(move |&to| (from, to)))
            {
                let named =
                    |key: String| *self.named_arcs.entry((from, to, key)).or_insert(arcs.len());
                let at = key.clone().map_or(arcs.len(), named);
                match arcs.get_mut(at) {
                    Some(arc) => arc.style = style.over(&arc.style),
                    None => arcs.push(Arc { from, to, style: style.over(&defaults.edge), place }),
                }
            }
        }
        Ok(())
    }

    fn group(&mut self, defaults: &Defaults) -> Result<Group, Error> {
        if self.take_keyword("subgraph")? || self.token == Token::Mark('{') {
            let parent = *self.open.last().expect("the graph is open");
            let new = self.subgraphs.len();
            let name = self.optional_name()?;
            let subgraph =
                name.map_or(new, |name| *self.named_subgraphs.entry((parent, name)).or_insert(new));
            if subgraph == new {
                self.subgraphs.push(Subgraph::default());
                self.charge(SUBGRAPH_BYTES)?;
            }
            self.body(subgraph, defaults)?;
            return Ok(Group::Subgraph(subgraph));
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.take(',')? {
            nodes.push(self.node(defaults)?);
            // A port only says where the line touches the node.
            while self.take(':')? {
                self.name()?;
            }
        }
        Ok(Group::Nodes(nodes))
    }

    fn node(&mut self, defaults: &Defaults) -> Result<u32, Error> {
        let name = self.name()?;
        let node = self.builder.state(name.name().unwrap_or_default())?;
        if node as usize == self.drawing.nodes.len() {
            self.drawing.nodes.push(defaults.node.clone());
        }
        let joins = |&&subgraph: &&usize| self.subgraphs[subgraph].members.insert(node);
        let joined = self.open[1..].iter().filter(joins).count();
        self.charge(joined * MEMBER_BYTES).map(|()| node)
    }

    fn charge(&mut self, bytes: usize) -> Result<(), Error> {
        self.subgraph_bytes += bytes;
        self.builder.limits.check(Resource::Memory, self.subgraph_bytes)
    }
}
