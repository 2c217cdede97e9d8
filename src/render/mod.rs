//! From reports to text, JSON, CSV, b-files, LaTeX and SVG.

mod complaint;
mod data;
mod dispatch;
mod format;
mod look;
pub(crate) mod marks;
mod page;
mod progress;
mod sheet;
pub(crate) mod style;
mod svg;
mod text;

pub(crate) use complaint::{complaint, warning};
pub(crate) use dispatch::{export, render};
pub(crate) use format::Format;
pub(crate) use look::{Look, base_title, counted, typeset};
pub(crate) use page::{Line, Page, Stream};
pub(crate) use progress::progress;
pub(crate) use text::{term_and_meaning, text};
