//! What the program inherits from its parent: limits on threads, and signals that are ignored.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use rustix::process::{Pid, Signal, kill_process};
use tempfile::TempDir;

use crate::{BINARY, isolated, merged_output};

/// Long enough to be shared among the cores.
const LARGE: &str = "print len(3^400000); print len(digits(3^400000, 7))";
const ANSWERS: &str = "1267972\n225831\n";

#[test]
fn arithmetic_goes_on_without_its_threads() {
    let folder = TempDir::new().unwrap();
    let mut command = isolated(BINARY, folder.path());
    // Only a thread that names its own size of stack can start now.
    command
        .env("RUST_MIN_STACK", (usize::MAX / 4).to_string())
        .arg(LARGE);
    assert_eq!(merged_output(command), ANSWERS);
}

#[cfg(target_os = "linux")]
#[test]
fn commands_run_where_no_thread_at_all_can_be_started() {
    let folder = TempDir::new().unwrap();
    let deep = format!("{}-2{}", "(".repeat(250), ")".repeat(250));
    let line = format!("base -1+i; {LARGE}; sum 1..10^5: gcd(n, 2)");
    // The limit does not bind root, so root becomes nobody, who may still read any file.
    let mut words = vec!["prlimit", "--nproc=1", BINARY, "--base", &deep, &line];
    if rustix::process::geteuid().is_root() {
        let nobody = [
            "setpriv",
            "--reuid=65534",
            "--inh-caps=+dac_read_search",
            "--ambient-caps=+dac_read_search",
        ];
        if !isolated(nobody[0], folder.path())
            .args(&nobody[1..])
            .arg("true")
            .status()
            .is_ok_and(|status| status.success())
        {
            eprintln!("skipped: root cannot become another user here");
            return;
        }
        words.splice(..0, nobody);
    }
    let mut command = isolated(words[0], folder.path());
    command.args(&words[1..]);
    assert_eq!(merged_output(command), format!("{ANSWERS}150000\n"));
}

#[test]
fn an_interrupt_that_the_parent_ignores_stays_ignored() {
    let folder = TempDir::new().unwrap();
    let mut child = isolated("sh", folder.path())
        .args(["-c", r#"trap '' INT; exec "$0""#, BINARY])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    writeln!(input, "print 1").unwrap();
    assert_eq!(answers.next().unwrap().unwrap(), "1");
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    // A caught interrupt is noticed within 20 ms. Waiting too briefly could only hide a fault.
    std::thread::sleep(std::time::Duration::from_millis(300));
    writeln!(input, "print 2").unwrap();
    drop(input);
    assert_eq!(answers.next().unwrap().unwrap(), "2");
    assert!(child.wait().unwrap().success());
}
