//! The command line, and the tour.

use super::*;

#[test]
fn the_command_line_recalls_searches_and_completes() {
    let mut explorer = Explorer::at("820");
    explorer.keys(":alpha = 5\n:beta = 6\n");
    let edits = [
        (":x↑↑", "alpha = 5"),
        ("↓↓", "x"),
        ("®82", "goto 820"),
        ("©", "closed"),
        (":al\t+digits\t\t\t", "alpha+digitsum("),
    ];
    for (keys, line) in edits
        .into_iter()
        .chain([("⎋:his\t\t", "hist "), ("⎋:⌫", "closed")])
    {
        assert_eq!(explorer.line_after(keys), line, "after {keys}");
    }
}

#[test]
fn a_paste_of_several_lines_waits_for_enter_and_hides_no_error() {
    let mut explorer = Explorer::at("0");
    explorer.send(Event::Paste(
        "a = 5\r\nbse -2\r\ngoto a^2\r\nprint 7a\r\n".into(),
    ));
    assert_eq!(explorer.cursor_after(""), "0");
    assert_eq!(explorer.cursor_after("\n"), "25");
    let text = explorer.text();
    assert!(
        text.contains("unknown name bse") && text.contains("│ 35 "),
        "{text}"
    );
}

#[test]
fn a_number_or_an_expression_goes_to_the_panes() {
    let mut explorer = Explorer::at("0");
    for (keys, cursor) in [
        ("820\n", "820"),
        ("10^3\n", "1000"),
        (":3+4\n", "7"),
        (":5 in -4\n⎋", "7"),
    ] {
        assert_eq!(explorer.cursor_after(keys), cursor);
        assert!(
            explorer.text().contains("p-digits · "),
            "{}",
            explorer.text()
        );
    }
}

#[test]
fn what_is_typed_during_the_tour_replays_in_its_base() {
    let folder = tempfile::tempdir().unwrap();
    let script = folder.path().join("s.txt");
    Explorer::at("0").keys(&format!(
        "b-10\n:tour\n:b = len(820)\n:save {}\n",
        script.display()
    ));
    assert_eq!(
        Explorer::at("0").cursor_after(&format!(":replay {}\ngb\n", script.display())),
        "25"
    );
}

#[test]
fn names_defined_during_the_tour_outlive_it_and_replay() {
    let folder = tempfile::tempdir().unwrap();
    let script = folder.path().join("s.txt");
    let mut explorer = Explorer::at("7");
    explorer.keys(&format!(
        "b-10\n:a = 1; b = 2\n:tour\n  :b = len(820)\n⎋⎋:save {}\n",
        script.display()
    ));
    assert!(!std::fs::read_to_string(&script).unwrap().contains("tour"));
    let mut replayed = Explorer::at("0");
    replayed.keys(&format!(":replay {}\n", script.display()));
    for mut explorer in [explorer, replayed] {
        assert_eq!(explorer.state.stage.base.name(), "-10");
        assert_eq!(explorer.cursor_after("g1000cursor+100a+b\n"), "7125");
    }
}

#[test]
fn a_long_warning_is_wrapped() {
    let mut explorer = Explorer::at("1/3");
    explorer.keys("]");
    assert!(explorer.text().contains("step away"), "{}", explorer.text());
}

#[test]
fn the_tour_and_the_users_names_leave_each_other_alone() {
    let folder = tempfile::tempdir().unwrap();
    let script = folder.path().join("s.txt");
    let mut explorer = Explorer::at("7");
    explorer.keys(":x = 3; y = 0; p = 5\n:tour\n         ");
    assert!(
        explorer.text().contains("x = 3, y = 1"),
        "{}",
        explorer.text()
    );
    explorer.keys(&format!(":k = ans+p\n⌫⎋:save {}\n", script.display()));
    assert!(!std::fs::read_to_string(&script).unwrap().contains("prove"));
    assert_eq!(explorer.cursor_after("gk\n"), "25");
    assert_eq!(
        Explorer::at("0").cursor_after(&format!(":replay {}\ngk\n", script.display())),
        "25"
    );
}

#[test]
fn an_endless_table_waits_for_its_reader_and_can_be_stopped() {
    let mut explorer = Explorer::at("7");
    explorer.keys(":a = 3\n:table 1..10^100: 2n\n⇟");
    assert!(
        explorer.text().contains("more rows are waiting"),
        "{}",
        explorer.text()
    );
    explorer.keys("©");
    assert!(!explorer.jobs.is_running());
    assert_eq!(explorer.cursor_after("ga*ans\n"), "21");
}

#[test]
fn the_tour_steps_back_and_leaves_no_trace() {
    let mut explorer = Explorer::at("7");
    assert_eq!(explorer.cursor_after("b-10\n:tour\n    "), "820");
    assert_eq!(explorer.cursor_after("⌫"), "819");
    assert_eq!(explorer.cursor_after("             ⎋⎋"), "7");
    assert_eq!(explorer.state.stage.base.name(), "-10");
    explorer.keys(":history\n");
    assert!(
        explorer.text().contains("│ base -10") && !explorer.text().contains("│ goto 819"),
        "{}",
        explorer.text()
    );
}

#[test]
fn a_warning_stays_for_as_long_as_its_result() {
    for (keys, stays) in [
        ("←m\t\t?⎋:1⎋", true),
        ("j", false),
        ("⎋", false),
        (":print 1\n", false),
    ] {
        let mut explorer = Explorer::at("0");
        explorer.keys(":(1100)_-2+i\n");
        explorer.keys(keys);
        assert_eq!(
            explorer.text().contains("Esc closes"),
            stays,
            "after {keys}"
        );
    }
}

#[test]
fn slow_work_shows_nothing_of_the_last_base_and_can_be_stopped() {
    let mut explorer = Explorer::at("5");
    explorer.keys("b3 with [0, 10^6, -10^6]");
    explorer.handle(&Event::Key(KeyCode::Enter.into())).unwrap();
    while !explorer.scenery.is_slow() {
        explorer.settle(Duration::from_millis(20)).unwrap();
        assert!(explorer.jobs.is_running() || explorer.scenery.is_pending());
        let text = explorer.text();
        assert_ne!(
            text.contains("base 3 with"),
            text.contains("Base −4"),
            "{text}"
        );
    }
    assert!(explorer.text().contains("computing"));
    explorer.keys("⎋");
    let text = explorer.text();
    assert!(
        text.contains("stopped") && !text.contains("computing"),
        "{text}"
    );
    explorer.keys("b10\n");
    assert!(explorer.text().contains("Base 10 digits · 1"));
}
