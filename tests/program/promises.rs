//! Files that released versions wrote, and scripts in every encoding.

use std::fs;

use crate::{BINARY, isolated, merged_output, repository};

fn replay(bytes: &[u8], name: &str, line: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), bytes).unwrap();
    let mut command = isolated(BINARY, folder.path());
    command.args(["--format", "plain", line]);
    merged_output(command)
}

#[test]
fn old_files_keep_the_names_that_have_since_become_built_in() {
    let fixture =
        |name: &str| fs::read(repository(&format!("tests/program/fixtures/{name}"))).unwrap();
    let expected = String::from_utf8(fixture("own-names.output")).unwrap();
    assert_eq!(
        replay(&fixture("own-names.penney"), "script", "replay script"),
        expected
    );
    assert_eq!(
        replay(&fixture("own-names.history"), "history", "replay"),
        expected
    );
}

/// Version 0.2 wrote the histories, the scripts and their output. They use as names the words that
/// later became built in, and must never be changed to suit the reader.
#[test]
fn files_of_version_0_2_open_whole_and_give_the_same_output() {
    // The number of states in a proof is not promised.
    let without_states = |text: &[u8]| -> Vec<String> {
        let line = |line: &str| match line.strip_suffix(" states") {
            Some(start) => start.trim_end_matches(char::is_numeric).to_owned(),
            None => line.to_owned(),
        };
        String::from_utf8_lossy(text).lines().map(line).collect()
    };
    for name in ["names-0.2", "functions-0.2"] {
        let fixture = |ending| repository(&format!("tests/program/fixtures/{name}.{ending}"));
        let expected = without_states(&fs::read(fixture("output")).unwrap());
        let folder = tempfile::tempdir().unwrap();
        fs::copy(fixture("history"), folder.path().join("history")).unwrap();
        fs::copy(fixture("penney"), folder.path().join("script")).unwrap();
        for line in ["replay", "replay script"] {
            let output = isolated(BINARY, folder.path())
                .args(["--format", "plain", &format!("{line}; save! again")])
                .output()
                .unwrap();
            let errors = String::from_utf8_lossy(&output.stderr);
            assert!(output.status.success(), "{name}, {line}: {errors}");
            assert_eq!(without_states(&output.stdout), expected, "{name}, {line}");
            let again = fs::read_to_string(folder.path().join("again")).unwrap();
            assert!(again.ends_with(&fs::read_to_string(fixture("penney")).unwrap()));
        }
    }
}

#[test]
fn symbols_read_alike_in_every_encoding_and_line_ending() {
    for ending in ["\n", "\r\n", "\r"] {
        let text = [
            "b = 3 with -1..1 as \"çø€\"",
            "5 in b",
            "print (€çç)_{b} + 1",
            "",
        ]
        .join(ending);
        let wide = |bytes: fn(u16) -> [u8; 2]| {
            format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(bytes)
                .collect()
        };
        let western = text.chars().map(|c| {
            if c == '€' {
                0x80
            } else {
                u8::try_from(c).unwrap()
            }
        });
        let encodings: [Vec<u8>; 5] = [
            text.clone().into(),
            format!("\u{feff}{text}").into(),
            wide(u16::to_le_bytes),
            wide(u16::to_be_bytes),
            western.collect(),
        ];
        for bytes in encodings {
            assert_eq!(
                replay(&bytes, "script", "replay script"),
                "€çç\n6\n",
                "{bytes:?}"
            );
        }
    }
}
