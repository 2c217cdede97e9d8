//! The command line. Only `--words`, `-h` and `-V` are options, so that `-13` and `-1+i` are
//! expressions.

use std::ffi::OsString;

use clap::error::ErrorKind;
use clap::{ColorChoice, CommandFactory, FromArgMatches, Parser};

use crate::language::syntax::line;
use crate::render::{Format, Look};
use crate::terminal::{Console, device};

/// The options that take the next word as their value.
const WITH_VALUE: [&str; 3] = ["--base", "--format", "--color"];

/// Write numbers in negative, complex and polynomial bases
#[derive(Debug, Default, Parser)]
#[command(name = "penney", version, args_override_self = true)]
pub(super) struct Arguments {
    /// One line to run. Without it: the explorer on a terminal, else the lines of standard input
    #[arg(value_name = "WORDS")]
    words: Vec<String>,

    /// Start in this base, such as -4, -1+i or X^2+4X+8 [default: X^2+2X+2]
    #[arg(long, value_name = "BASE")]
    pub(super) base: Option<String>,

    /// How results are written
    #[arg(
        long,
        value_name = "FORMAT",
        value_enum,
        default_value_t,
        ignore_case = true
    )]
    format: Format,

    /// When to use colour; auto means on a terminal, unless NO_COLOR is set
    #[arg(
        long,
        value_name = "WHEN",
        value_enum,
        default_value_t,
        ignore_case = true
    )]
    color: ColorChoice,

    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,

    /// Keep this session out of the history file
    #[arg(long)]
    pub(super) no_history: bool,

    /// With replay: play the script in the explorer, one command for each key press
    #[arg(long)]
    step: bool,
}

impl Arguments {
    pub(super) fn read(
        given: impl Iterator<Item = OsString>,
        after_help: fn() -> String,
    ) -> Result<Self, clap::Error> {
        let mut given = given.peekable();
        let mut options = vec![OsString::from("penney")];
        let mut words = Vec::new();
        // clap quotes what it rejects, so options are made safe to show first.
        let safe = |word: &OsString| OsString::from(&*Look::FILE.clean(&word.to_string_lossy()));
        while let Some(word) = given.next() {
            match &*word.to_string_lossy() {
                "--" => words.extend(given.by_ref()),
                option if WITH_VALUE.contains(&option) => {
                    let value = given.next_if(|next| !next.to_string_lossy().starts_with("--"));
                    options.push(value.map_or(word.clone(), |value| {
                        safe(&format!("{option}={}", value.to_string_lossy()).into())
                    }));
                }
                text if text.starts_with("--") || text == "-h" || text == "-V" => {
                    options.push(safe(&word))
                }
                _ => words.push(word.clone()),
            }
        }
        let asks_for_help = options
            .iter()
            .any(|option| option == "-h" || option == "--help");
        let mut command = if asks_for_help {
            Self::command().after_help(after_help())
        } else {
            Self::command()
        };
        let matches = command
            .try_get_matches_from_mut(options.into_iter().chain(["--".into()]).chain(words))?;
        let arguments = Self::from_arg_matches(&matches)?;
        if arguments.step && !arguments.is_replay() {
            return Err(command.error(
                ErrorKind::ArgumentConflict,
                "--step goes with replay, as in: penney replay --step work.txt",
            ));
        }
        Ok(arguments)
    }

    fn is_replay(&self) -> bool {
        let first = self
            .words
            .first()
            .and_then(|first| line::leading_verb(first));
        matches!(first, Some((crate::language::catalog::Verb::Replay, _)))
    }

    /// The words as one line of the language.
    pub(super) fn line(&self) -> String {
        let mut line = match &self.words[..] {
            // The shell has already said where the name of this file ends.
            [verb, file] if self.is_replay() && std::path::Path::new(file).is_file() => {
                format!("{verb} \"{file}\"")
            }
            words => words.join(" ").trim_start().to_owned(),
        };
        if self.step {
            let rest = line::leading_verb(&line).map_or(0, |(_, rest)| rest.len());
            line.insert_str(line.len() - rest, " --step");
        }
        line
    }

    pub(super) fn console(&self) -> Console {
        let declines = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let colour = match self.color {
            ColorChoice::Always => Some(true),
            ColorChoice::Never => Some(false),
            ColorChoice::Auto => (declines || device::is_dumb()).then_some(false),
        };
        Console {
            format: self.format,
            unicode: !self.ascii,
            colour,
            keys: crate::tui::key_help,
        }
    }
}
