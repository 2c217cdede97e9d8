//! `--help`, the manual page and the completion scripts, all from the catalog.

use std::io::Write;

use clap::{Arg, CommandFactory, ValueEnum, ValueHint};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use super::arguments::Arguments;
use crate::language::catalog::entries;
use crate::language::{Problem, Result, quote};
use crate::numeration::limits::fill_in;
use crate::render::term_and_meaning;
use crate::session::report::help::{Help, TOPICS};

/// The words that mean something only as the whole command line.
const MODES: [(&str, &str); 3] = [
    ("repl", "open the line-mode REPL"),
    ("completions SHELL", "print a completion script"),
    ("man", "print the manual page"),
];

const EXAMPLES: [(&str, &str); 9] = [
    ("penney", "browse the integers; press ? for the keys"),
    ("penney tour", "the paper in a dozen steps"),
    ("penney 820", "the digits of 820 in base -1+i"),
    (
        "penney --base -4 -13",
        "a word with one minus sign is a number",
    ),
    (
        "penney '1/3 in balanced(3)'",
        "a fraction, with the digits -1, 0, 1",
    ),
    (
        "penney 'prove len(2x) <= len(x)+5'",
        "decide a claim for all integers",
    ),
    ("penney info X^3+4X^2-2X+6", "is this a number system?"),
    ("penney 'plot 16; export dragon.svg'", "draw the twindragon"),
    (
        "penney --format bfile 'table 0..99: len(n)'",
        "write an OEIS b-file",
    ),
];

const STATUSES: [(&str, &str); 4] = [
    ("0", "done"),
    ("1", "check, prove or verify found a claim false"),
    ("2", "an error, or a claim that prove left undecided"),
    ("130", "interrupted"),
];

const ENVIRONMENT: [(&str, &str); 3] = [
    (
        "PENNEY_HISTORY",
        "the history file, in place of penney/history in the state folder, such as ~/.local/state",
    ),
    (
        "PENNEY_CELLS",
        "the characters that pictures are drawn with: halves, braille or octants",
    ),
    ("NO_COLOR", "turns colour off unless it is empty"),
];

/// Each command's usage and summary.
fn commands() -> impl Iterator<Item = (&'static str, &'static str)> {
    entries()
        .filter(|entry| entry.is_command())
        .map(|entry| (entry.usage, entry.summary))
        .chain(MODES)
}

pub(super) fn after_help() -> String {
    let section = |title: &str, rows: Vec<(&str, &str)>| {
        let width = rows.iter().map(|(term, _)| term.len()).max().unwrap_or(0);
        rows.iter()
            .fold(format!("{title}:\n"), |text, (term, meaning)| {
                format!("{text}  {term:width$}  {meaning}\n")
            })
    };
    let sections = [
        section("Commands", commands().collect()),
        section("Examples", EXAMPLES.into()),
    ];
    format!(
        "{}\npenney help lists the functions and topics too.",
        sections.join("\n")
    )
}

/// What may follow `help`, each once.
fn help_topics() -> Vec<&'static str> {
    let mut topics: Vec<_> = Help::names().collect();
    topics.sort_unstable();
    topics.dedup();
    topics
}

pub(super) fn completions(shell: &str) -> Result<Vec<u8>> {
    let shell = Shell::from_str(shell, true).map_err(|_| {
        let message = if shell.is_empty() {
            "completions needs a shell".to_owned()
        } else {
            format!("there are no completions for {}", quote(shell))
        };
        let shells: Vec<_> = Shell::value_variants()
            .iter()
            .map(Shell::to_string)
            .collect();
        Problem::new(message).hint(format!("name one of {}", shells.join(", ")))
    })?;
    let subcommand = |(usage, summary): (&'static str, &'static str)| {
        let name = usage.split(' ').next().unwrap_or(usage);
        let argument = match name {
            "completions" => Some(Arg::new("SHELL").value_parser(clap::value_parser!(Shell))),
            "help" => Some(Arg::new("TOPIC").value_parser(help_topics())),
            _ if usage.contains("FILE") => Some(Arg::new("FILE").value_hint(ValueHint::FilePath)),
            _ => None,
        };
        clap::Command::new(name).about(summary).args(argument)
    };
    let options = Arguments::command()
        .get_arguments()
        .filter(|argument| !argument.is_positional())
        .cloned()
        .collect::<Vec<_>>();
    let mut command = clap::Command::new("penney")
        .version(env!("CARGO_PKG_VERSION"))
        .disable_help_subcommand(true);
    command = command
        .args(options.into_iter().map(|option| option.global(true)))
        .subcommands(commands().map(subcommand));
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "penney", &mut script);
    if shell == Shell::Fish {
        add_fish_values(&command, &mut script)?;
    }
    Ok(script)
}

/// The script that clap generates for fish offers no values after a command, and its conditions
/// fail while an option still lacks its value.
fn add_fish_values(command: &clap::Command, script: &mut Vec<u8>) -> Result<()> {
    let values = |argument: &Arg| {
        let values = argument.get_possible_values();
        let names: Vec<_> = values.iter().map(|value| value.get_name()).collect();
        names.join(" ")
    };
    for option in command.get_arguments() {
        if let Some(name) = option.get_long()
            && option.get_action().takes_values()
        {
            let values = values(option);
            writeln!(script, "complete -c penney -l {name} -x -a '{values}'")?;
        }
    }
    for subcommand in command.get_subcommands() {
        let name = subcommand.get_name();
        let condition = format!("__fish_penney_using_subcommand {name}");
        for values in subcommand.get_positionals().map(values) {
            if !values.is_empty() {
                writeln!(
                    script,
                    "complete -c penney -n '{condition}' -f -a '{values}'"
                )?;
            }
        }
    }
    Ok(())
}

pub(super) fn man_page() -> Result<Vec<u8>> {
    let item = |roff: &mut Roff, (term, meaning): (&str, &str)| {
        roff.control("TP", [])
            .text([bold(term)])
            .text([roman(meaning)]);
    };
    let mut roff = Roff::new();
    for (title, commands) in [("COMMANDS", true), ("FUNCTIONS", false)] {
        roff.control("SH", [title]);
        for entry in entries().filter(|entry| entry.is_command() == commands) {
            let (initial, rest) = entry.summary.split_at(entry.summary.ceil_char_boundary(1));
            item(
                &mut roff,
                (
                    entry.usage,
                    &format!(
                        "{}{rest}. {} Example: {}",
                        initial.to_uppercase(),
                        entry.details,
                        entry.example
                    ),
                ),
            );
        }
        if commands {
            for mode in MODES {
                item(&mut roff, mode);
            }
        }
    }
    let keys = crate::tui::key_help();
    for (name, page) in TOPICS.into_iter().chain([("keys", keys.as_str())]) {
        roff.control("SH", [name.to_uppercase().as_str()]);
        for line in fill_in(page).lines().filter(|line| !line.is_empty()) {
            match term_and_meaning(line) {
                Some(pair) => item(&mut roff, pair),
                None => {
                    roff.control("PP", []).text([roman(line)]);
                }
            }
        }
    }
    for (title, rows) in [
        ("EXAMPLES", &EXAMPLES[..]),
        ("EXIT STATUS", &STATUSES),
        ("ENVIRONMENT", &ENVIRONMENT),
    ] {
        roff.control("SH", [title]);
        for &row in rows {
            item(&mut roff, row);
        }
    }
    let description = "penney gives the exact digits of integers, fractions, Gaussian numbers and \
                       polynomials in any base that is a monic integer polynomial, with any digit \
                       set, and proves claims about them. It follows H. Brunotte's \"A remark on \
                       Penney's algorithm\". The same commands work in the shell, a pipe, a \
                       script, the REPL and the explorer.";
    let mut page = Vec::new();
    Man::new(Arguments::command().long_about(description)).render(&mut page)?;
    roff.to_writer(&mut page)?;
    Ok(in_roff_escapes(&String::from_utf8_lossy(&page)).into_bytes())
}

/// Not every roff reads UTF-8, but groff and mandoc both know a character by its code point.
fn in_roff_escapes(page: &str) -> String {
    let mut escaped = String::with_capacity(page.len());
    for character in page.chars() {
        if character.is_ascii() {
            escaped.push(character);
        } else {
            escaped += &format!("\\[u{:04X}]", u32::from(character));
        }
    }
    escaped
}
