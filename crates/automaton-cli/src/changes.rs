//! The flags that change a language. They apply in the order typed, which derived parsers forget.

use clap::{Arg, ArgAction, ArgMatches, Command};

#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    And,
    Or,
    Minus,
    Avoid,
    Not,
    NearMiss,
    Reverse,
    First,
}

/// Each with its flag, the name of its value if it takes one, and its help.
const FLAGS: [(Change, &str, Option<&str>, &str); 8] = [
    (Change::And, "and", Some("REGEX"), "Keep the words that also match this"),
    (Change::Or, "or", Some("REGEX"), "Add the words that match this"),
    (Change::Minus, "minus", Some("REGEX"), "Drop the words that match this"),
    (Change::Avoid, "avoid", Some("WORD"), "Drop the words that contain this"),
    (Change::Not, "not", None, "Take all other words over the alphabet"),
    (
        Change::NearMiss,
        "near-miss",
        None,
        "Take the other words that one insertion, deletion or substitution takes into the language",
    ),
    (Change::Reverse, "reverse", None, "Read each word backwards"),
    (Change::First, "first", None, "Keep the words that have no proper prefix in the language"),
];

/// Each change with its value.
pub struct Changes(pub Vec<(Change, String)>);

impl Changes {
    /// The regexes among the values, in order.
    pub fn operands(&self) -> impl Iterator<Item = &String> {
        let takes_a_regex =
            |change: &Change| matches!(change, Change::And | Change::Or | Change::Minus);
        self.0.iter().filter(move |(change, _)| takes_a_regex(change)).map(|(_, value)| value)
    }
}

impl clap::Args for Changes {
    fn augment_args(command: Command) -> Command {
        command.args(FLAGS.map(|(_, flag, value, help)| {
            let arg = Arg::new(flag)
                .long(flag)
                .help(help)
                .help_heading("Changes, applied in order")
                .action(ArgAction::Append);
            match value {
                Some(name) => arg.value_name(name).allow_hyphen_values(true),
                None => arg.num_args(0).default_missing_value(""),
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Changes {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut placed = Vec::new();
        for (change, flag, ..) in FLAGS {
            let values = matches.get_many::<String>(flag).into_iter().flatten();
            placed.extend(
                matches
                    .indices_of(flag)
                    .into_iter()
                    .flatten()
                    .zip(values)
                    .map(|(place, value)| (place, (change, value.clone()))),
            );
        }
        placed.sort_by_key(|&(place, _)| place);
        Ok(Self(placed.into_iter().map(|(_, change)| change).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|changes| *self = changes)
    }
}
