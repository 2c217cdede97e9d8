//! The lines of a script or a pipe, in whatever encoding and with whatever line ends it was saved.

use std::collections::VecDeque;
use std::io::{self, BufRead, ErrorKind};

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::language::syntax::line;
use crate::language::{Problem, Result};
use crate::numeration::limits::{MAX_LINE, mebibytes};

/// The bytes that are looked at to tell the encoding.
const OPENING: usize = 16;

/// Each line is given as soon as its end has arrived, so a pipe is answered line by line.
pub(crate) struct Lines<R> {
    source: R,
    /// The first bytes, until there are enough to tell the encoding.
    opening: Option<Vec<u8>>,
    /// For UTF-16. Other input is taken as bytes, and each line as UTF-8 if it is valid and else as
    /// Windows-1252.
    decoder: Option<Decoder>,
    partial: Vec<u8>,
    /// The rest of a line that is too long is passed over.
    skipping: bool,
    after_return: bool,
    ready: VecDeque<Result<String>>,
    ended: bool,
}

pub(crate) fn too_long() -> Problem {
    Problem::new(format!(
        "the line is too long: the limit is {}",
        mebibytes(MAX_LINE)
    ))
}

impl<R: BufRead> Lines<R> {
    pub(crate) fn new(source: R) -> Self {
        Self {
            source,
            opening: Some(Vec::new()),
            decoder: None,
            partial: Vec::new(),
            skipping: false,
            after_return: false,
            ready: VecDeque::new(),
            ended: false,
        }
    }

    fn read(&mut self) -> io::Result<()> {
        let mut bytes = match self.source.fill_buf() {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            bytes => bytes?.to_vec(),
        };
        self.source.consume(bytes.len());
        self.ended = bytes.is_empty();
        if let Some(mut opening) = self.opening.take() {
            opening.append(&mut bytes);
            if !self.ended && !is_telling(&opening) {
                self.opening = Some(opening);
                return Ok(());
            }
            let (encoding, mark) = detect(&opening)?;
            self.decoder = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
            bytes = opening.split_off(mark);
        }
        if let Some(decoder) = &mut self.decoder {
            let mut text =
                String::with_capacity(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
            // The capacity holds everything, and a broken unit becomes U+FFFD, which the parser
            // then names.
            let _ = decoder.decode_to_string(&bytes, &mut text, self.ended);
            bytes = text.into_bytes();
        }
        self.take_apart(&bytes);
        Ok(())
    }

    fn take_apart(&mut self, bytes: &[u8]) {
        for piece in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
            if std::mem::replace(&mut self.after_return, piece.ends_with(b"\r")) && piece == b"\n" {
                continue;
            }
            let text = piece.strip_suffix(b"\n").or(piece.strip_suffix(b"\r"));
            if !self.skipping {
                self.partial.extend_from_slice(text.unwrap_or(piece));
            }
            if self.partial.len() > MAX_LINE {
                self.partial = Vec::new();
                self.skipping = true;
                self.ready.push_back(Err(too_long()));
            }
            if text.is_some() && !std::mem::take(&mut self.skipping) {
                self.finish_line();
            }
        }
        if self.ended && !self.partial.is_empty() {
            // DOS editors end a file with Ctrl-Z.
            self.partial.pop_if(|byte| *byte == 0x1A);
            self.finish_line();
        }
    }

    fn finish_line(&mut self) {
        let text = String::from_utf8(std::mem::take(&mut self.partial)).unwrap_or_else(|error| {
            WINDOWS_1252
                .decode_without_bom_handling(error.as_bytes())
                .0
                .into_owned()
        });
        self.ready
            .extend(line::split(&text).map(|line| Ok(line.to_owned())));
    }
}

/// The zero bytes at the start, by their places. In UTF-16 every ASCII character has one.
fn zeros(opening: &[u8]) -> Vec<usize> {
    (0..opening.len().min(OPENING))
        .filter(|&place| opening[place] == 0)
        .collect()
}

/// Whether it is time to call [`detect`]: more bytes would not change its result, or a whole line
/// has come and a pipe may be waiting for the answer.
fn is_telling(opening: &[u8]) -> bool {
    let has_line = opening.len() > 1 && opening.iter().any(|byte| matches!(byte, b'\n' | b'\r'));
    opening.len() >= OPENING || has_line && zeros(opening).len() != 1
}

/// The encoding, and the length of the byte-order mark.
fn detect(opening: &[u8]) -> io::Result<(&'static Encoding, usize)> {
    match opening {
        [0, 0, ..] | [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] => Err(io::Error::new(
            ErrorKind::InvalidData,
            "it is not text in UTF-8, UTF-16 or Windows-1252",
        )),
        _ => Ok(
            Encoding::for_bom(opening).unwrap_or_else(|| match zeros(opening)[..] {
                [first @ 0..2] | [first, _, ..] if opening.len() > 1 => {
                    (if first % 2 == 0 { UTF_16BE } else { UTF_16LE }, 0)
                }
                _ => (UTF_8, 0),
            }),
        ),
    }
}

/// The outer error ends the input; the inner one spoils one line.
impl<R: BufRead> Iterator for Lines<R> {
    type Item = io::Result<Result<String>>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && !self.ended {
            if let Err(error) = self.read() {
                self.ended = true;
                return Some(Err(error));
            }
        }
        self.ready.pop_front().map(Ok)
    }
}

#[cfg(test)]
mod tests {
    use std::io::BufReader;

    use super::*;

    fn read(bytes: &[u8], capacity: usize) -> Vec<String> {
        Lines::new(BufReader::with_capacity(capacity, bytes))
            .map(|line| line.unwrap().unwrap_or("too long".into()))
            .collect()
    }

    #[test]
    fn every_encoding_and_line_end_reads_alike_however_it_arrives() {
        let lines = ["–2 × 3", "", " # è", "4"];
        for ending in ["\n", "\r\n", "\r"] {
            let text = lines.join(ending);
            let marked = format!("\u{feff}{text}{ending}");
            let mut files = vec![
                WINDOWS_1252.encode(&text).0.into_owned(),
                format!("{text}\x1a").into_bytes(),
            ];
            for text in [&text, &marked] {
                files.push(text.clone().into_bytes());
                files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
                files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            }
            for (file, capacity) in files
                .iter()
                .flat_map(|file| [1, 3, 4096].map(|capacity| (file, capacity)))
            {
                assert_eq!(
                    read(file, capacity),
                    lines,
                    "{file:?} in pieces of {capacity}"
                );
            }
        }
    }

    #[test]
    fn a_line_past_the_limit_spoils_only_itself() {
        let file = format!(
            "1\n{}\n{}\n2",
            "9".repeat(MAX_LINE + 1),
            "8".repeat(MAX_LINE)
        );
        assert_eq!(
            read(file.as_bytes(), 1 << 16)
                .iter()
                .map(String::len)
                .collect::<Vec<_>>(),
            [1, "too long".len(), MAX_LINE, 1]
        );
    }

    #[test]
    fn binary_input_is_refused_at_once() {
        assert!(
            Lines::new(BufReader::new(io::repeat(0)))
                .next()
                .unwrap()
                .is_err()
        );
    }
}
