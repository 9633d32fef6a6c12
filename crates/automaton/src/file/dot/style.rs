//! The attributes that matter to an automaton.

use std::rc::Rc;

use super::lexer::Token;

/// Of a node, an edge or the graph. Each is `None` until it is set.
#[derive(Clone, Default)]
pub(super) struct Style {
    pub(super) label: Option<Rc<Token>>,
    /// An `xlabel`, or one at an end of an edge.
    pub(super) side_label: Option<Rc<Token>>,
    pub(super) shape: Option<Shape>,
    pub(super) stroke: Option<Stroke>,
    pub(super) root: Option<bool>,
    pub(super) ringed: Option<bool>,
    /// Whether an edge points forward, and whether back.
    pub(super) heads: Option<[bool; 2]>,
    /// pyformlang's own attribute.
    pub(super) is_start: Option<bool>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// A point, or no outline at all.
    Slight,
    Double,
    Other,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stroke {
    Invisible,
    Bold,
    Solid,
    Filled,
    Other,
}

impl Style {
    /// Returns whether the key is one that matters.
    pub(super) fn set(&mut self, key: &str, value: &Token) -> bool {
        let word = value.name().unwrap_or_default().trim().to_ascii_lowercase();
        let is_true =
            ["true", "yes"].contains(&&*word) || word.parse().is_ok_and(|number: i64| number != 0);
        match key {
            "label" => self.label = Some(value.clone().into()),
            "xlabel" | "headlabel" | "taillabel" => self.side_label = Some(value.clone().into()),
            "shape" => {
                self.shape = Some(match &*word {
                    "point" | "none" | "plaintext" | "plain" => Shape::Slight,
                    _ if word.starts_with("double") => Shape::Double,
                    _ => Shape::Other,
                })
            }
            "style" => {
                self.stroke = Some(match &*word {
                    _ if word.contains("invis") => Stroke::Invisible,
                    "bold" => Stroke::Bold,
                    "solid" => Stroke::Solid,
                    "filled" => Stroke::Filled,
                    _ => Stroke::Other,
                })
            }
            "dir" => self.heads = Some([word != "back", word == "back" || word == "both"]),
            "root" => self.root = Some(is_true),
            "peripheries" => self.ringed = Some(word.parse().is_ok_and(|rings: u32| rings > 1)),
            "is_start" => self.is_start = Some(is_true),
            _ => return false,
        }
        true
    }

    pub(super) fn over(&self, under: &Self) -> Self {
        Self {
            label: self.label.as_ref().or(under.label.as_ref()).cloned(),
            side_label: self.side_label.as_ref().or(under.side_label.as_ref()).cloned(),
            shape: self.shape.or(under.shape),
            stroke: self.stroke.or(under.stroke),
            root: self.root.or(under.root),
            ringed: self.ringed.or(under.ringed),
            heads: self.heads.or(under.heads),
            is_start: self.is_start.or(under.is_start),
        }
    }

    pub(super) fn is_invisible(&self) -> bool {
        self.stroke == Some(Stroke::Invisible)
    }

    pub(super) fn is_final(&self) -> bool {
        self.ringed.unwrap_or(self.shape == Some(Shape::Double))
    }

    /// The labels that are not empty, the main one first.
    pub(super) fn labels(&self) -> impl Iterator<Item = &Token> {
        let both = [&self.label, &self.side_label].into_iter().flatten();
        both.map(|label| &**label).filter(|label| label.name() != Some(""))
    }

    /// The label as it stands in the file.
    pub(super) fn raw_label(&self) -> &str {
        self.labels().next().and_then(Token::name).unwrap_or_default()
    }

    /// The label as it is drawn.
    pub(super) fn shown_label(&self) -> String {
        self.labels().next().map(Token::shown).unwrap_or_default()
    }
}
