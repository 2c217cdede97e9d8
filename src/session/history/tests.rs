use std::fs;
use std::path::Path;

use proptest::prelude::*;

use super::reading::{all_sessions, past_sessions, typed_lines};
use crate::numeration::Base;
use crate::probe::Capture;
use crate::render::Format;
use crate::session::{Run, Session, Status, Task};

fn recorded(path: &Path) -> Session {
    let session = Session::new(Base::default(), Some(path.to_owned()));
    session.keep_history();
    session
}

fn run(session: &Session, line: &str) -> (Status, String) {
    let mut capture = Capture {
        format: Format::Json,
        ..Capture::default()
    };
    let status = Run::new(session, &mut capture, &Task::default())
        .typed(line)
        .status;
    (status, String::from_utf8(capture.output).unwrap())
}

fn previous(path: &Path) -> Vec<String> {
    past_sessions(path, None)
        .unwrap()
        .swap_remove(0)
        .into_lines()
        .collect()
}

fn all(path: &Path) -> Vec<String> {
    all_sessions(path).unwrap().collect()
}

#[test]
fn a_name_that_starts_like_a_command_is_kept_in_both_formats() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    let old = "# penney history, format 1\n#: session 1\nbase -4\nexporté = 4\n1/0; saveé = 5\n#: drop 1\n";
    fs::write(&path, old).unwrap();
    run(&recorded(&path), "exporté = 4; saveé = 1/0");
    assert_eq!(
        all(&path),
        ["base -4", "exporté = 4", "base X^2+2X+2", "exporté = 4"]
    );
}

#[test]
fn a_held_lock_delays_the_lines_and_loses_none() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    let holder = fs::File::create(&path).unwrap();
    holder.lock().unwrap();
    let session = recorded(&path);
    let mut capture = Capture::default();
    for line in ["a = 1", "b = 2"] {
        Run::new(&session, &mut capture, &Task::default()).typed(line);
    }
    assert_eq!(
        String::from_utf8(capture.errors)
            .unwrap()
            .matches("written later")
            .count(),
        1
    );
    assert!(all(&path).is_empty());
    holder.unlock().unwrap();
    session.catch_up(false);
    holder.lock().unwrap();
    run(&session, "c = 3");
    session.catch_up(true);
    assert_eq!(all(&path)[1..], ["a = 1", "b = 2", "c = 3"]);
}

#[test]
fn a_step_at_a_huge_cursor_is_recorded_as_a_step() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    let session = recorded(&path);
    run(&session, "goto 10^6000; print 5");
    session.rest_at(&session.cursor().neg().plus(&3.into()));
    assert_eq!(previous(&path)[3..], ["goto -cursor+3"]);
    let copy = Session::new(Base::default(), Some(path));
    run(&copy, "replay");
    assert_eq!(copy.cursor(), session.cursor());
}

#[test]
fn two_terminals_keep_their_lines_apart() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    std::thread::scope(|threads| {
        for name in ["a", "b"] {
            let session = recorded(&path);
            threads.spawn(move || {
                for n in 0..200 {
                    run(&session, &format!("{name} = {n}; 1/0"));
                }
            });
        }
    });
    let commands = all(&path);
    for session in commands.chunks(201) {
        let name = &session[1][..1];
        assert_eq!(
            session[1..],
            (0..200)
                .map(|n| format!("{name} = {n}"))
                .collect::<Vec<_>>()
        );
    }
    assert_eq!((commands.len(), typed_lines(&path).len()), (402, 400));
}

#[test]
fn a_torn_line_is_ignored_and_spoils_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    run(&recorded(&path), "a = 1");
    fs::write(&path, fs::read_to_string(&path).unwrap() + "goto 82").unwrap();
    assert_eq!(previous(&path), ["base X^2+2X+2", "a = 1"]);
    run(&recorded(&path), "b = 2");
    assert_eq!(
        all(&path),
        ["base X^2+2X+2", "a = 1", "base X^2+2X+2", "b = 2"]
    );
    assert_eq!(typed_lines(&path), ["a = 1", "b = 2"]);
}

#[test]
fn a_pause_counts_only_if_the_session_ends_there() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    let session = recorded(&path);
    session.pause_at(&5.into());
    session.pause_at(&6.into());
    assert_eq!(previous(&path)[1..], ["goto 6"]);
    session.rest_at(&7.into());
    run(&session, "#: drop 1");
    assert_eq!(previous(&path)[1..], ["goto 7"]);
}

#[test]
fn a_session_that_only_replays_does_not_hide_the_one_before() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    run(&recorded(&path), "a = 1; b = 2");
    let watcher = recorded(&path);
    let start = watcher.checkpoint();
    run(&watcher, "replay");
    watcher.rewind(start);
    assert_eq!(previous(&path)[1..], ["a = 1", "b = 2"]);
}

#[test]
fn older_sessions_are_counted_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    for day in 1..=3 {
        drop(run(&recorded(&path), &format!("print {day}")));
    }
    let replay = |line| run(&Session::new(Base::default(), Some(path.clone())), line);
    assert_eq!(
        replay("replay; replay -3").1,
        "{\"value\":\"3\"}\n{\"value\":\"1\"}\n"
    );
    assert_eq!(replay("replay -4").0, Status::Failed);
}

#[test]
fn a_history_that_cannot_be_written_warns_once() {
    let folder = tempfile::tempdir().unwrap();
    let session = recorded(folder.path());
    let mut capture = Capture::default();
    for line in ["1", "2"] {
        assert_eq!(
            Run::new(&session, &mut capture, &Task::default())
                .typed(line)
                .status,
            Status::Done
        );
    }
    assert_eq!(
        String::from_utf8(capture.errors)
            .unwrap()
            .matches("cannot write the history")
            .count(),
        1
    );
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn a_saved_or_recorded_session_replays_to_the_same_output_and_state(
        lines in prop::collection::vec(
            prop::collection::vec(
                prop::sample::select(vec![
                    "820", "ans+1", "a = 7", "a = a*a", "f(x) = a*x", "f(3)", "base -2-i", "base 10", "base X^2+4X+8", "-1", "1/0", "(", "goto a",
                    "goto -5", "print 3+4i", "hist 0..9", "check 0..9: n < 5", "5 in -4", "replay SCRIPT", "export! FILE", "vars", "# note", "BROWSE",
                ]),
                1..4,
            ),
            0..10,
        ),
    ) {
        let folder = tempfile::tempdir().unwrap();
        let [history, script, saved, exported] =
            ["history", "script", "saved", "x.json"].map(|name| folder.path().join(name));
        fs::write(&script, "b = 2\nnonsense\nb = b+1; b\nquit\n99").unwrap();
        let session = recorded(&history);
        let mut output = String::new();
        for line in lines.iter().map(|commands| commands.join("; ")) {
            if line == "BROWSE" {
                let target = session.cursor().plus(&42.into());
                session.rest_at(&target);
                output += &run(&Session::new(session.base(), None), &target.to_string()).1;
            } else {
                output += &run(
                    &session,
                    &line
                        .replace("SCRIPT", script.to_str().unwrap())
                        .replace("FILE", exported.to_str().unwrap()),
                )
                .1;
            }
        }
        run(&session, &format!("save {}", saved.display()));
        let state = |session: &Session| (session.base(), session.cursor(), run(session, "vars").1);
        let has_commands = fs::read_to_string(&saved).unwrap().lines().count() > 1;
        let is_previous = !past_sessions(&history, None).unwrap().is_empty();
        prop_assert!(has_commands || !is_previous);
        if has_commands {
            prop_assert_eq!(
                all(&history),
                fs::read_to_string(&saved)
                    .unwrap()
                    .lines()
                    .map(String::from)
                    .collect::<Vec<_>>()
            );
        }
        let copy = Session::new(Base::integer(-7)?, None);
        let (status, replayed) = run(&copy, &format!("replay {}", saved.display()));
        prop_assert!(status < Status::Failed);
        prop_assert_eq!(replayed, output);
        prop_assert_eq!(state(&copy), state(&session));
    }
}
