//! The formats for programs and for papers: JSON, CSV, b-files and LaTeX.

pub(crate) mod bases;
pub(crate) mod bfile;
pub(crate) mod cell;
pub(crate) mod claims;
pub(crate) mod dot;
pub(crate) mod json;
pub(crate) mod latex;
pub(crate) mod numbers;
pub(crate) mod prose;
pub(crate) mod records;
pub(crate) mod streams;
pub(crate) mod tables;
pub(crate) mod verdicts;
