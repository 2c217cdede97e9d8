//! Runs the `console` blocks of the README and the docs. In the expected output, a line `...`
//! stands for any lines.

use std::fs;
use std::path::Path;

use crate::{BINARY, isolated, merged_output, repository};

fn fits(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((&"...", rest)) => (0..=actual.len()).any(|skipped| fits(rest, &actual[skipped..])),
        Some((line, rest)) => {
            actual
                .first()
                .is_some_and(|first| first.trim_end() == *line)
                && fits(rest, &actual[1..])
        }
    }
}

#[test]
fn an_ellipsis_excuses_only_the_lines_in_its_place() {
    assert!(fits(&["a", "...", "d"], &["a", "b", "c", "d"]));
    assert!(!fits(&["a", "...", "c"], &["a", "b", "c", "d"]));
    assert!(!fits(&["a"], &["b"]));
}

#[test]
fn every_example_prints_what_it_says() {
    let pages = fs::read_dir(repository("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([repository("README.md")]);
    let path = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut examples = 0;
    let mut mismatches = Vec::new();
    for page in pages {
        // The examples of one page share a folder, so that one can read what another wrote.
        let text = fs::read_to_string(&page).unwrap();
        let folder = tempfile::tempdir().unwrap();
        let blocks = text
            .split("```console")
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap());
        for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let lines: Vec<_> = example.lines().collect();
            let mut command = isolated("sh", folder.path());
            command.args(["-c", lines[0]]).env("PATH", &path);
            let actual = merged_output(command);
            examples += 1;
            if !fits(&lines[1..], &actual.lines().collect::<Vec<_>>()) {
                mismatches.push(format!("{}:\n$ {}\n{actual}", page.display(), lines[0]));
            }
        }
    }
    assert!(
        examples > 0 && mismatches.is_empty(),
        "{}",
        mismatches.join("\n")
    );
}
