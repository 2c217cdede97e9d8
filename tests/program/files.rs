//! What `save` and `export` do to the files around them.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

use tempfile::TempDir;

use crate::{BINARY, isolated, merged_output};

fn shell(folder: &TempDir, script: &str) -> String {
    let mut command = isolated("sh", folder.path());
    command.args(["-c", script, BINARY]);
    merged_output(command)
}

#[test]
fn a_size_limit_is_an_error_that_leaves_nothing_behind() {
    let folder = TempDir::new().unwrap();
    let output = shell(
        &folder,
        r#"ulimit -f 1; "$0" 'table 1..999; export t.csv' > /dev/null; echo $?; ls -A"#,
    );
    assert!(
        output.contains("cannot write t.csv") && output.ends_with("\n2\n"),
        "{output}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_has_no_name_until_it_is_whole() {
    let folder = TempDir::new().unwrap();
    // Each export fails at its last row and is tried again, so the kill cannot come too late.
    let script = r#"
        { echo 'table 1..10^5: if(n < 10^5, n, 1/2)'; yes 'export b000001.txt'; } |
            "$0" > /dev/null 2>&1 &
        until ls -l /proc/$!/fd | grep -q "$(pwd -P)/"; do kill -0 $! || exit; done
        kill -9 $!; wait; echo files: $(ls -A)"#;
    let output = shell(&folder, script);
    assert!(output.ends_with("files:\n"), "{output}");
}

#[test]
fn streams_and_read_only_files_are_refused_and_links_are_kept() {
    let folder = TempDir::new().unwrap();
    let path = |name| folder.path().join(name);
    for name in ["log", "locked", "private"] {
        fs::write(path(name), "old\n").unwrap();
    }
    fs::set_permissions(path("locked"), fs::Permissions::from_mode(0o444)).unwrap();
    fs::set_permissions(path("private"), fs::Permissions::from_mode(0o600)).unwrap();
    symlink("target", path("link")).unwrap();
    let script =
        r#"for f in /dev/stdout log locked private link; do "$0" "a = 1; save! $f" >> log; done"#;
    assert_eq!(shell(&folder, script).matches("cannot write").count(), 3);
    let read = |name| fs::read_to_string(path(name)).unwrap();
    assert_eq!([read("log"), read("locked")], ["old\n", "old\n"]);
    assert!(
        path("link").is_symlink()
            && read("target").ends_with("a = 1\n")
            && read("private") == read("target")
    );
    assert_eq!(
        fs::metadata(path("private")).unwrap().permissions().mode() & 0o777,
        0o600
    );
}

#[test]
fn a_replaced_file_keeps_its_owner_and_its_group() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("t.csv");
    fs::write(&path, "old\n").unwrap();
    if chown(&path, Some(1234), Some(5678)).is_err() {
        eprintln!("skipped: only root can give a file away");
        return;
    }
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    shell(&folder, r#""$0" 'print 5; export! t.csv'"#);
    assert_eq!(fs::read_to_string(&path).unwrap(), "value\n5\n");
    let new = fs::metadata(&path).unwrap();
    assert_eq!(
        (new.uid(), new.gid(), new.mode() & 0o777),
        (1234, 5678, 0o640)
    );
}
