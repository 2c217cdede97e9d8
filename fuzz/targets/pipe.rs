//! Any bytes as the standard input of penney: decoding, parser, evaluator, commands and formats.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| penney::probe::run_anything(bytes));
