//! Runs the `console` blocks of the README and the docs. In the expected output, a line `...`
//! stands for any lines.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{BINARY, isolated, merged_output, repository};

fn pages() -> impl Iterator<Item = PathBuf> {
    let manual = fs::read_dir(repository("docs")).unwrap();
    let manual = manual.map(|entry| entry.unwrap().path());
    manual.chain(["README.md", "CONTRIBUTING.md"].map(repository))
}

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
    let path = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut examples = 0;
    let mut mismatches = Vec::new();
    for page in pages() {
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

#[test]
fn every_link_and_path_in_the_manual_exists() {
    let mut checked = 0;
    let mut missing = Vec::new();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let links = text
            .split("](")
            .skip(1)
            .map(|rest| rest.split([')', '#']).next().unwrap());
        let links = links.filter(|link| !link.contains("://"));
        let links = links.map(|link| page.parent().unwrap().join(link));
        // A path stands in backticks, and starts at the root of the repository.
        let paths = text.split('`').filter(|word| {
            let folders = [
                "src/",
                "assets/",
                "tests/",
                "benches/",
                "examples/",
                "docs/",
                ".ci/",
            ];
            let is_path = folders.iter().any(|folder| word.starts_with(folder));
            (is_path || word.ends_with(".rs")) && !word.contains([' ', '\n'])
        });
        for path in links.chain(paths.map(repository)) {
            checked += 1;
            // The published crate leaves the scripts of CI out.
            let is_left_out = path.starts_with(repository(".ci")) && !repository(".ci").exists();
            if !path.exists() && !is_left_out {
                missing.push(format!("{}: {}", page.display(), path.display()));
            }
        }
    }
    assert!(checked > 50 && missing.is_empty(), "{}", missing.join("\n"));
}
