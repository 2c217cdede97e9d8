//! The line-mode REPL.

mod helper;
mod highlight;

use std::io::{self, Write, stdout};

use helper::Helper;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use crate::language::syntax::line;
use crate::language::syntax::line::PROMPT;
use crate::session::{Request, Session, Status};
use crate::terminal::Console;
use crate::tui;

/// `recall` holds the lines that Up and Ctrl-R reach.
pub(crate) fn run(session: &Session, console: Console, mut recall: Vec<String>) -> io::Result<()> {
    let look = console.look(&stdout());
    let config = Config::builder()
        .max_history_size(usize::MAX)
        .map_err(io::Error::other)?
        .completion_type(CompletionType::List)
        .color_mode(if look.colour {
            ColorMode::Forced
        } else {
            ColorMode::Disabled
        })
        .build();
    let mut editor =
        Editor::<Helper, DefaultHistory>::with_config(config).map_err(io::Error::other)?;
    editor.set_helper(Some(Helper {
        session: session.clone(),
        console,
    }));
    writeln!(
        stdout(),
        "penney {}. Type a number, or help, tour, explore, quit.",
        env!("CARGO_PKG_VERSION")
    )?;
    let mut known = 0;
    loop {
        for line in &recall[known..] {
            // The editor would hand a control character straight to the terminal.
            editor
                .add_history_entry(line.replace(char::is_control, " "))
                .map_err(io::Error::other)?;
        }
        known = recall.len();
        let text = match editor.readline(PROMPT) {
            Ok(text) => text,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                console.tell(|look, page| {
                    crate::render::warning("that input is not UTF-8, and was ignored", look, page)
                });
                continue;
            }
            Err(error) => return Err(io::Error::other(error)),
        };
        recall.extend(
            line::split(&text)
                .filter(|line| !line.trim().is_empty())
                .map(String::from),
        );
        let outcome = console.run(session, move |run| run.typed(&text))?;
        if outcome.status == Status::Interrupted {
            writeln!(stdout(), "\ninterrupted")?;
        }
        match outcome.request {
            Some(Request::Quit) => return Ok(()),
            Some(request) => tui::run(session, console, &mut recall, request)?,
            None => {}
        }
    }
}
