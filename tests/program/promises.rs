//! Files that version 0.1 wrote, and scripts in every encoding.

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
