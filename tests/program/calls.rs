//! One-line calls and pipes: arguments, exit statuses, streams and files.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use tempfile::TempDir;

use crate::{BINARY, call, isolated, repository, stderr, stdout};

#[test]
fn one_minus_sign_starts_an_expression() {
    let folder = TempDir::new().unwrap();
    call(
        &folder,
        &["--base", "-1+i", "-5+2i", "--format", "plain"],
        "",
    )
    .success()
    .stdout("11001001\n");
    call(
        &folder,
        &["--base=-4", "-i^2", "-", "14", "--format=plain"],
        "",
    )
    .success()
    .stdout("1303\n");
    call(&folder, &["print", "--", "--5"], "")
        .success()
        .stdout("5\n");
    assert!(stderr(call(&folder, &["--\x1b[2Jodd"], "").code(2)).contains("--\\u{1b}[2Jodd"));
    assert!(
        stderr(call(&folder, &["--base", "1", "5"], "").code(2))
            .starts_with("error: --base: X-1 is no base")
    );
    assert!(
        stderr(call(&folder, &["--base", "--ascii", "5"], "").code(2))
            .contains("a value is required")
    );
    assert!(stderr(call(&folder, &["--step", "5"], "").code(2)).contains("goes with replay"));
}

#[test]
fn the_status_is_the_worst_outcome_and_other_lines_still_run() {
    let folder = TempDir::new().unwrap();
    call(&folder, &[], "check 1..3: n < 3\nprint 1\n").code(1);
    let failed = call(
        &folder,
        &["--format", "plain"],
        "check 1..3: n < 9\nλ(1)+*3\nquit\n4",
    )
    .code(2)
    .stdout("holds in all 3 cases\n");
    assert!(stderr(failed).starts_with("<stdin>:2:6: error"));
    assert!(stderr(call(&folder, &["explore"], "").code(2)).contains("needs a terminal"));
    assert!(!folder.path().join("history").exists());
}

#[test]
fn colour_is_for_terminals_unless_it_is_asked_for() {
    let folder = TempDir::new().unwrap();
    assert!(!stdout(call(&folder, &["820"], "")).contains('\x1b'));
    assert!(stdout(call(&folder, &["820", "--color", "always"], "")).contains('\x1b'));
    assert!(
        !stdout(call(
            &folder,
            &["info", "--color", "always", "--format", "plain"],
            ""
        ))
        .contains('\x1b')
    );
}

#[test]
fn a_pipe_is_answered_line_by_line_and_a_closed_one_is_quiet() {
    let folder = TempDir::new().unwrap();
    let mut command = isolated(BINARY, folder.path());
    let mut child = command
        .args(["--format", "plain"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (line, answer) in [
        ("2\r", "1100"),
        ("\n3\n", "1101"),
        ("table 7..10^99: 2n\n", "7\t14"),
    ] {
        input.write_all(line.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(answers);
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = TempDir::new().unwrap();
    for line in ["820", "table 1..10^99", "--help", "man"] {
        let output = isolated(BINARY, folder.path())
            .arg(line)
            .stdout(fs::File::create("/dev/full").unwrap())
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2), "{line}");
        assert!(
            String::from_utf8_lossy(&output.stderr).contains("No space left"),
            "{line}"
        );
    }
}

#[test]
fn files_are_written_whole_and_replaced_only_on_request() {
    let folder = TempDir::new().unwrap();
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    call(
        &folder,
        &[],
        "a = 4; 1/0\nhistory\ntable 1..2: a*n\nexport t.csv\nsave my work.txt\n",
    )
    .code(2);
    assert_eq!(read("t.csv"), "n,a*n\n1,4\n2,8\n");
    assert_eq!(
        read("my work.txt"),
        "base X^2+2X+2\na = 4\ntable 1..2: a*n\n"
    );
    assert!(
        stderr(call(&folder, &["5; export t.csv"], "").code(2)).contains("export! replaces it")
    );
    call(&folder, &["table 1..2: n/2; export! t.bfile"], "").code(2);
    call(
        &folder,
        &[],
        "table 1..2: 4n\ntable -1..1: 1/n\nexport! t.csv\n",
    )
    .code(2);
    assert_eq!(read("t.csv"), "n,4n\n1,4\n2,8\n");
    call(&folder, &["print 5; export! t.csv"], "").success();
    assert_eq!(read("t.csv"), "value\n5\n");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    call(&folder, &["table 1..2: n^2; export b000290.txt"], "").success();
    assert_eq!(read("b000290.txt"), "1 1\n2 4\n");
    assert!(stderr(call(&folder, &["save empty.txt"], "").success()).contains("no commands yet"));
    call(&folder, &["--format", "plain", "replay", "my work.txt"], "")
        .success()
        .stdout("1\t4\n2\t8\n");
}

#[test]
fn pictures_are_small_and_keep_typed_text_as_text() {
    let folder = TempDir::new().unwrap();
    call(
        &folder,
        &["plot 16; export dragon.svg; hist 0..9: n < 5 && n > 2; export bars.svg"],
        "",
    )
    .success();
    let [dragon, bars] = ["dragon.svg", "bars.svg"]
        .map(|name| fs::read_to_string(folder.path().join(name)).unwrap());
    assert!(dragon.len() < 1 << 20 && dragon.contains("at most 16 digits"));
    // Each point is one square, so the rectangles of all lengths together have 2^16.
    let widths = dragon
        .split("v1h-")
        .skip(1)
        .map(|rest| rest.split('z').next().unwrap().parse::<u32>().unwrap());
    assert_eq!(widths.sum::<u32>(), 1 << 16);
    assert!(bars.contains("n &lt; 5 &amp;&amp; n &gt; 2") && !bars.contains("n < 5"));
}

#[test]
fn scripts_replay_scripts_sixteen_deep() {
    let folder = TempDir::new().unwrap();
    (1..=16).for_each(|depth| {
        fs::write(
            folder.path().join(depth.to_string()),
            format!("replay {}", depth + 1),
        )
        .unwrap()
    });
    fs::write(folder.path().join("17"), "print 5").unwrap();
    call(&folder, &["--format", "plain", "replay", "2"], "")
        .success()
        .stdout("5\n");
    assert!(
        stderr(call(&folder, &["replay", "1"], "").code(2))
            .starts_with("16:1:1: error: scripts replay scripts too deep")
    );
}

/// This file stands for what released versions have written. It must never be changed to suit the
/// reader.
#[test]
fn a_history_of_format_1_replays() {
    let folder = TempDir::new().unwrap();
    fs::copy(
        repository("tests/program/fixtures/history-format-1"),
        folder.path().join("history"),
    )
    .unwrap();
    let output = stdout(call(&folder, &["--format", "plain", "replay; history"], "").success());
    let commands = "base X^2+2X+2\na = 5\nf(x) = a*x\nbase -2-i\na = a+1\ngoto f(2)\ngoto 14\nprint ans\ngoto 20\n";
    assert!(
        output.ends_with(commands) && output.contains("\n14\n"),
        "{output}"
    );
}

#[test]
fn the_paper_has_five_false_claims() {
    let folder = TempDir::new().unwrap();
    let output = stdout(call(&folder, &["--format", "json", "verify"], "").success());
    let findings: Vec<serde_json::Value> = output
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let refuted = findings.iter().filter(|finding| finding["holds"] == false);
    let refuted: Vec<_> = refuted
        .map(|finding| {
            format!(
                "{} {} {}",
                finding["statement"], finding["counterexample"], finding["corrected"]["holds"]
            )
        })
        .collect();
    let expected = [
        r#""Theorem 1(iv)" {"n":"1"} true"#,
        r#""Theorem 1(viii), sum" {"x":"3","y":"1"} true"#,
        r#""Theorem 1(ix)" {"z":"1"} true"#,
        r#""Proposition 7(vii), sum" {"b":"4","x":"3","y":"1"} true"#,
        r#""Proposition 7(vii), product" {"b":"4","x":"0","y":"-1"} true"#,
    ];
    assert_eq!(refuted, expected);
    assert!(findings.iter().all(|finding| finding["cases"] != "0"));
}

#[test]
fn the_lines_that_verify_shows_run_as_they_stand() {
    let folder = TempDir::new().unwrap();
    let shown = stdout(call(&folder, &["verify", "Theorem 1(iv)"], "").success());
    let output = stdout(
        call(&folder, &[], shown.split_once("\n\n").unwrap().1)
            .code(1)
            .stderr(""),
    );
    assert!(
        output.starts_with("false: counterexample n = 1") && output.matches("holds").count() == 4,
        "{output}"
    );
}

#[test]
fn the_tour_prints_without_a_terminal_and_changes_nothing() {
    let folder = TempDir::new().unwrap();
    let output = stdout(
        call(&folder, &["base -4; tour; base"], "")
            .success()
            .stderr(""),
    );
    assert!(
        output.contains("twindragon")
            && output.ends_with("X+4, where X is -4, with the digits 0 to 3\n")
    );
}
