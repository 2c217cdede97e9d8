//! The program: which front end a call opens, and its exit status.

mod arguments;
mod manual;

use std::io::{self, Write, stdin, stdout};
use std::process::ExitCode;

use arguments::Arguments;

use crate::language::{Cause, Problem, Result, Scope, base_of, parse_expression};
use crate::numeration::{AnyBase, Budget};
use crate::session::{Complaint, Request, Session, Source, Status};
use crate::terminal::{Console, device, signals, spawn_or_run};
use crate::{render, repl, session, tui};

pub(crate) fn main() -> ExitCode {
    let status = match Arguments::read(std::env::args_os().skip(1), manual::after_help) {
        Ok(arguments) => {
            run(&arguments).unwrap_or_else(|problem| fail(arguments.console(), &problem, ""))
        }
        // Help and the version arrive here too.
        Err(usage) => match usage.print() {
            Ok(()) if usage.use_stderr() => Status::Failed,
            Ok(()) => Status::Done,
            Err(error) => fail(Arguments::default().console(), &error.into(), ""),
        },
    };
    signals::yield_to_termination();
    ExitCode::from(match status {
        Status::Done => 0,
        Status::False => 1,
        Status::Failed => 2,
        Status::Interrupted => 130,
    })
}

fn fail(console: Console, problem: &Problem, line: &str) -> Status {
    if problem.cause == Cause::ClosedPipe {
        return Status::Done;
    }
    console.tell(|look, page| {
        render::complaint(
            &Complaint {
                problem,
                line,
                origin: None,
            },
            look,
            page,
        )
    });
    Status::Failed
}

fn run(arguments: &Arguments) -> Result<Status> {
    let console = arguments.console();
    let line = arguments.line();
    let words: Vec<_> = line.splitn(3, ' ').map(str::to_ascii_lowercase).collect();
    let page = match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["man"] => Some(manual::man_page()?),
        ["completions"] => Some(manual::completions("")?),
        ["completions", shell] => Some(manual::completions(shell)?),
        _ => None,
    };
    if let Some(page) = page {
        stdout().write_all(&page)?;
        return Ok(Status::Done);
    }
    let base = match arguments.base.as_deref().map(|text| {
        read_base(text).map_err(|problem| fail(console, &problem.prefixed("--base: "), text))
    }) {
        Some(Err(status)) => return Ok(status),
        Some(Ok(base)) => base,
        None => AnyBase::default(),
    };
    let session = Session::new(base, session::default_history());
    let open = |front_end: &dyn Fn(Vec<String>) -> io::Result<()>| {
        signals::guard_terminal(session.clone(), tui::leave_full_screen);
        let result = front_end(if arguments.no_history {
            Vec::new()
        } else {
            session.keep_history()
        });
        session.catch_up(true);
        result.map_err(|error| Problem::new(format!("the terminal failed: {error}")))
    };
    signals::catch_interrupts();
    let is_repl = words == ["repl"];
    let outcome = if !line.is_empty() && !is_repl {
        console.run(&session, move |run| run.typed(&line))
    } else if !Console::is_interactive() {
        console.run(&session, |run| {
            run.piped(Source::stream("<stdin>", stdin().lock()))
        })
    } else if is_repl || device::is_dumb() {
        return open(&|recall| repl::run(&session, console, recall)).map(|()| Status::Done);
    } else {
        Ok(session::Outcome {
            status: Status::Done,
            request: Some(Request::Explore),
        })
    };
    let outcome = outcome.map_err(no_thread)?;
    if let Some(request @ (Request::Explore | Request::Play(_))) = outcome.request {
        open(&|mut recall| tui::run(&session, console, &mut recall, request.clone()))?;
    }
    Ok(outcome.status)
}

fn read_base(text: &str) -> Result<AnyBase> {
    let text = text.to_owned();
    let read = move || {
        let scope = Scope::default();
        base_of(
            &parse_expression(&text, &scope)?,
            &scope,
            &Budget::default(),
        )
    };
    // Deep nesting needs more stack than the main thread has everywhere.
    let (sender, receiver) = std::sync::mpsc::channel();
    spawn_or_run(move || drop(sender.send(read()))).map_err(no_thread)?;
    receiver.recv().map_err(no_thread)?
}

fn no_thread(error: impl std::fmt::Display) -> Problem {
    Problem::new(format!("cannot start a thread: {error}"))
}
