//! The real regex engines, and random patterns to try on them.

use std::process::Command;

use automaton::{Random, Syntax};

use crate::{peer, python, run};

/// A regex engine that is not ours.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Engine {
    /// The `re` module.
    Python,
    /// Node.js.
    Node,
    /// Node.js on a bare pattern with the `u` flag, as a JSON Schema validator uses it.
    NodeUnicode,
    /// `java.util.regex`.
    Java,
    /// The PCRE2 library.
    Pcre2,
    /// `grep -P`, which reads lines.
    GrepP,
    /// `grep -E` in the C locale, which reads lines of bytes.
    GrepE,
}

/// How much of a word a pattern matches.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    /// No part.
    Nothing,
    /// Some part, but not the whole.
    Part,
    /// The whole.
    Whole,
}

impl Engine {
    /// Those that can match a whole word.
    pub const ALL: [Self; 6] =
        [Self::Python, Self::Node, Self::Java, Self::Pcre2, Self::GrepP, Self::GrepE];

    /// The syntax that stands for it.
    pub fn syntax(self) -> Syntax {
        match self {
            Self::Python => Syntax::Python,
            Self::Node => Syntax::JavaScript,
            Self::NodeUnicode => Syntax::JsonSchema,
            Self::Java => Syntax::Java,
            Self::Pcre2 | Self::GrepP => Syntax::Pcre,
            Self::GrepE => Syntax::Posix,
        }
    }

    /// Whether it can be shown a word with this character.
    pub fn can_read(self, c: char) -> bool {
        match self {
            // grep 3.8 has a fault by which \W and \S miss all beyond ASCII under -P.
            Self::GrepP | Self::GrepE => c != '\n' && c != '\0' && c.is_ascii(),
            _ => true,
        }
    }

    fn command(self) -> Command {
        let other = |program: &str, script: &str| {
            let mut command = Command::new(program);
            command.arg(peer(script));
            command
        };
        match self {
            Self::Python => python("engines.py", "python"),
            Self::Node => other("node", "engine.js"),
            Self::NodeUnicode => {
                let mut command = Self::Node.command();
                command.arg("u");
                command
            }
            Self::Java => other("java", "Engine.java"),
            Self::Pcre2 => python("engines.py", "pcre2"),
            Self::GrepP => python("engines.py", "grep-P"),
            Self::GrepE => python("engines.py", "grep-E"),
        }
    }

    /// For each pattern, its verdict on each of its words, unless the engine refuses the pattern.
    pub fn ask<'a>(
        self,
        questions: impl IntoIterator<Item = (&'a String, &'a Vec<String>)>,
    ) -> Vec<Option<Vec<Verdict>>> {
        let hex =
            |text: &String| text.bytes().map(|byte| format!("{byte:02x}")).collect::<String>();
        let line = |(pattern, words): (&String, &Vec<String>)| {
            [pattern].into_iter().chain(words).map(hex).collect::<Vec<_>>().join(",") + "\n"
        };
        let input: String = questions.into_iter().map(line).collect();
        let verdict =
            |digit| [Verdict::Nothing, Verdict::Part, Verdict::Whole][usize::from(digit - b'0')];
        let answer = |line: &str| (line != "refused").then(|| line.bytes().map(verdict).collect());
        let answers: Vec<_> =
            run(&mut self.command(), input.as_bytes()).text().lines().map(answer).collect();
        assert_eq!(answers.len(), input.lines().count());
        answers
    }
}

/// Pieces of patterns, with spaces between and `␣` for a space. Most are odd in some dialect.
struct Pieces {
    atoms: &'static str,
    in_brackets: &'static str,
    openers: &'static str,
    repeats: &'static str,
}

const COMMON: Pieces = Pieces {
    atoms: r"a a a a a b b b b A 1 - . . ␣ ^ $ \b \B \w \W \s \S \. ] } {",
    in_brackets: r"a a b A 1 - - a-b A-a ^ ] [ \ . ␣ & \w",
    openers: "( (",
    repeats: "* * + + ? ? {2} {1,2} {2,} {0,3} {,2}",
};

fn own_pieces(syntax: Syntax) -> Pieces {
    match syntax {
        Syntax::Python => Pieces {
            atoms: r"\d \D \n \A \Z \< \- \x61 \u0062 \141 \0 é É \v # (?#c) {1,␣2} {}",
            in_brackets: r"\d \S \n \b \] \- \141 é && #",
            openers: "(?: (?= (?! (?<= (?<! (?> (?i: (?s: (?m: (?x: (?a: (?-i: (?P<n>",
            repeats: "*? +? ?? *+ ++ ?+ {1,2}+ {2}+ {1,2}? {,}",
        },
        Syntax::JavaScript | Syntax::JsonSchema => Pieces {
            atoms: r"\d \D \n \r \A \- \x61 \x6 \u0062 \u{62} \141 \0 \8 \cJ \c \k é É \p{Lu} \P{Ll} [] [^]",
            in_brackets: r"\d \S \W \n \b \B \] \- \141 \cJ \c1 é \p{Ll} &&",
            openers: "(?: (?= (?! (?<= (?<= (?<! (?<! (?<n>",
            repeats: "*? +? ?? {1,2}?",
        },
        Syntax::Java => Pieces {
            atoms: r"\d \n \r \A \Z \z \h \v \V \x{61} \u0062 \0141 \cJ \Qa.\E \Q\E é É # \p{Lower} \P{Lu} \pL \p{IsAlphabetic} (?i) (?m) (?x) (?d) (?U) (?iu) (?-i)",
            in_brackets: r"\d \S \n \] \- \h \Q]\E é && && [ab] [^a] [^b] \p{Upper} #",
            openers: "(?: (?= (?! (?<= (?<! (?> (?i: (?s: (?m: (?x: (?<n>",
            repeats: "*? +? ?? *+ ++ ?+ {1,2}+ {2}+ {1,2}?",
        },
        Syntax::Pcre => Pieces {
            atoms: r"\d \n \r \A \Z \z \h \v \N \R \x{61} \x6 \o{142} \141 \cj \Qa.\E \E é É # \p{Lu} \p{^L} (?i) (?m) (?x) (?xx) (?U) (?^) (?#c)",
            in_brackets: r"\d \S \n \b \] \- \h \Q]\E \E é [:upper:] [:^alpha:] [:word:] \p{Lu} &&",
            openers: "(?: (?= (?! (?<= (?<! (?> (?> (?| (?i: (?s: (?m: (?x: (?'n'",
            repeats: "*? +? ?? *+ ++ ?+ {1,2}+ {2}+ {1,2}?",
        },
        _ => Pieces {
            atoms: r"\< \> \` \' \\ \{ ()",
            in_brackets: "[:alpha:] [:space:] [:punct:] [.a.] [=b=] [.-.]",
            openers: "(",
            repeats: "+? *+ {1}{2}",
        },
    }
}

/// Draws patterns for one syntax. Many are wrong in it.
pub struct Patterns {
    syntax: Syntax,
    random: Random,
}

impl Patterns {
    /// The patterns of a seed.
    pub fn new(syntax: Syntax, seed: u64) -> Self {
        Self { syntax, random: Random::from_seed(seed) }
    }

    fn piece(&mut self, kind: fn(&Pieces) -> &'static str) -> String {
        let lists = [kind(&COMMON), kind(&COMMON), kind(&own_pieces(self.syntax))];
        let all: Vec<&str> = lists.iter().flat_map(|list| list.split(' ')).collect();
        all[self.random.index(all.len())].replace('␣', " ")
    }

    fn some(&mut self, most: usize, mut make: impl FnMut(&mut Self) -> String) -> Vec<String> {
        (0..=self.random.index(most)).map(|_| make(self)).collect()
    }

    fn alternatives(&mut self, depth: usize) -> String {
        self.some(2, |this| this.some(3, |this| this.factor(depth)).concat()).join("|")
    }

    fn factor(&mut self, depth: usize) -> String {
        let atom = match self.random.index(8) {
            0..=2 if depth > 0 => {
                self.piece(|pieces| pieces.openers) + &self.alternatives(depth - 1) + ")"
            }
            3 => format!(
                "[{}]",
                self.some(4, |this| this.piece(|pieces| pieces.in_brackets)).concat()
            ),
            _ => self.piece(|pieces| pieces.atoms),
        };
        if self.random.index(3) == 0 { atom + &self.piece(|pieces| pieces.repeats) } else { atom }
    }
}

impl Iterator for Patterns {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let depth = self.random.index(3);
        let pattern = self.alternatives(depth);
        let flags = "imsu".chars().filter(|_| self.random.index(3) == 0).collect::<String>();
        Some(match self.syntax {
            Syntax::JavaScript if !flags.is_empty() => format!("/{pattern}/{flags}"),
            Syntax::Python | Syntax::Java | Syntax::Pcre if flags.len() > 1 => {
                format!("(?{}){pattern}", flags.replace('u', "x"))
            }
            _ => pattern,
        })
    }
}
