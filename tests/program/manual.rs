//! What the program says about itself: help, the manual page and the completion scripts.

use tempfile::TempDir;

use crate::{call, stdout};

#[test]
fn every_entry_has_help_an_example_that_runs_and_a_place_in_the_manual() {
    let folder = TempDir::new().unwrap();
    let [overview, index, manual, usage, completions] = [
        &["help"][..],
        &["help", "all"],
        &["man"],
        &["--help"],
        &["completions", "bash"],
    ]
    .map(|words| stdout(call(&folder, words, "").success()));
    assert!(overview.lines().count() < 24);
    let entries: Vec<_> = index
        .lines()
        .filter_map(|line| line.strip_prefix("  ")?.split([' ', '(']).next())
        .collect();
    assert!(entries.len() >= 58, "{index}");
    for name in entries {
        let help = stdout(call(&folder, &["help", name], "").success());
        let example = help.split_once("example: ").unwrap().1.trim();
        assert!(
            manual.contains(&format!("\\fB{name}")) && overview.contains(name),
            "{name}"
        );
        assert!(
            help.starts_with(&format!("{name}("))
                || usage.contains(&format!("  {name} ")) && completions.contains(name),
            "{name}"
        );
        call(&folder, &[], &format!("1\n{example}")).code(if name == "explore" { 2 } else { 0 });
    }
}

#[test]
fn the_manual_page_names_characters_as_roff_does() {
    let page = stdout(call(&TempDir::new().unwrap(), &["man"], "").success());
    assert!(page.is_ascii() && !page.contains("\\u{"));
    assert!(page.contains("\\[u03BB]"), "no λ");
}

#[test]
fn completions_offer_the_shells_and_the_help_topics() {
    let folder = TempDir::new().unwrap();
    for shell in ["bash", "fish", "zsh"] {
        let script = stdout(call(&folder, &["completions", shell], "").success());
        let offers = |words: [&str; 2]| {
            let mut lines = script.lines();
            lines.any(|line| words.iter().all(|word| line.contains(word)))
        };
        assert!(offers(["elvish", "zsh"]), "{shell}");
        assert!(offers(["glossary", "digitsum"]), "{shell}");
    }
}
