//! The scripts in `transcripts/`, replayed, with their output as snapshots.

use crate::{BINARY, isolated, merged_output, repository};

fn replay(script: &str, options: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(
        repository(&format!("tests/program/transcripts/{script}.penney")),
        folder.path().join(script),
    )
    .unwrap();
    let mut command = isolated(BINARY, folder.path());
    command.args(options).args(["replay", script]);
    merged_output(command)
}

#[test]
fn scripts() {
    for entry in std::fs::read_dir(repository("tests/program/transcripts")).unwrap() {
        let path = entry.unwrap().path();
        let script = path.file_stem().unwrap().to_str().unwrap();
        if script != "formats" {
            insta::assert_snapshot!(script, replay(script, &[]));
        }
    }
}

#[test]
fn every_format() {
    for format in ["plain", "json", "csv", "bfile", "latex"] {
        insta::assert_snapshot!(format, replay("formats", &["--format", format]));
    }
}

#[test]
fn ascii_output_has_no_other_character_and_no_escaped_one() {
    for script in [
        "cards",
        "systems",
        "ranges",
        "fractions",
        "carries",
        "proofs",
    ] {
        let text = replay(script, &["--ascii"]);
        assert!(text.is_ascii() && !text.contains("\\u{"), "{text}");
    }
}
