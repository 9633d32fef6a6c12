//! The flags that change a language. They apply in the order typed, which derived parsers forget.

use automaton::input::Change;
use clap::{Arg, ArgAction, ArgMatches, Command};

/// Each change with its operand.
pub struct Changes(pub Vec<(Change, String)>);

impl clap::Args for Changes {
    fn augment_args(command: Command) -> Command {
        command.args(Change::ALL.iter().map(|change| {
            let arg = Arg::new(change.name())
                .long(change.name())
                .help(change.summary())
                .help_heading("Changes, applied in order")
                .action(ArgAction::Append);
            if change.takes_pattern() {
                // `--shuffle` sounds like a plain flag, so it must not take the next flag for its regex.
                arg.value_name("REGEX").allow_hyphen_values(*change != Change::Shuffle)
            } else if change.takes_word() {
                arg.value_name("WORD").allow_hyphen_values(true)
            } else if change.takes_range() {
                arg.value_name("A..B").allow_hyphen_values(true)
            } else {
                arg.num_args(0).default_missing_value("")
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
        for &change in Change::ALL {
            let flag = change.name();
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
