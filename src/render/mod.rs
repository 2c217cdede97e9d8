//! From reports to text, JSON, CSV, b-files, LaTeX, SVG and PNG.

mod cells;
mod complaint;
mod data;
mod dispatch;
mod export;
mod figures;
mod format;
mod look;
pub(crate) mod marks;
pub(crate) mod mosaic;
mod page;
mod progress;
mod sheet;
pub(crate) mod style;
mod text;

pub(crate) use cells::Cells;
pub(crate) use complaint::{complaint, warning};
pub(crate) use dispatch::render;
pub(crate) use export::export;
pub(crate) use format::Format;
pub(crate) use look::{Look, base_title, counted, typeset};
pub(crate) use page::{Line, Page, Stream};
pub(crate) use progress::progress;
pub(crate) use text::{term_and_meaning, text};
