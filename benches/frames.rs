//! From a key press to the end of its frame, through the real binary on a pseudo-terminal of 80×24.

use std::io::{Read, Write};

use criterion::{Criterion, criterion_group, criterion_main};
use portable_pty::{CommandBuilder, PtySize, native_pty_system};

/// The last thing that a frame writes is the code that hides the terminal's cursor.
fn read_frame(screen: &mut dyn Read) -> Vec<u8> {
    let (mut seen, mut buffer) = (Vec::new(), [0; 1 << 14]);
    while !seen.ends_with(b"\x1b[?25l") {
        let count = screen.read(&mut buffer).unwrap();
        assert!(count > 0, "the explorer has ended");
        seen.extend(&buffer[..count]);
    }
    seen
}

/// The histogram and its rule may come in frames of their own, which no key must be credited with.
fn read_opening(screen: &mut dyn Read) {
    let mut seen = String::new();
    while !seen.contains("Lengths of") || !seen.contains("lengths are") {
        seen += &String::from_utf8_lossy(&read_frame(screen));
    }
}

fn frames(criterion: &mut Criterion) {
    for (name, cursor) in [("frame_820", "820"), ("frame_100000_digits", "3^209590")] {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_penney"));
        command.args(["--no-history", "explore", cursor]);
        let mut explorer = pair.slave.spawn_command(command).unwrap();
        let mut screen = pair.master.try_clone_reader().unwrap();
        let mut keyboard = pair.master.take_writer().unwrap();
        read_opening(&mut screen);
        let mut keys = [b"j", b"k"].into_iter().cycle();
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| {
                keyboard.write_all(keys.next().unwrap()).unwrap();
                read_frame(&mut screen);
            })
        });
        explorer.kill().unwrap();
    }
}

criterion_group!(benches, frames);
criterion_main!(benches);
