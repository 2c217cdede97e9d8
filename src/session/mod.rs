//! From commands to reports: scans, the check of the paper, history and replay.

mod assist;
mod commands;
mod count;
mod files;
mod history;
pub(crate) mod report;
mod run;
mod scan;
mod state;
mod task;
#[cfg(test)]
mod tests;
mod verify;
pub(crate) use crate::language::claims::{
    Attained, Bounds, Counterexample, Extent, Method, Mismatch, Named, Proof, Restatement, Setting,
    Undecided, Values, Verdict,
};
pub(crate) use count::histogram::Histogram;
pub(crate) use files::script::{Script, Source};
pub(crate) use history::journal::default_path as default_history;
pub(crate) use report::Report;
pub(crate) use report::calculation::{Calculation, CarryTable, WrittenValue};
pub(crate) use report::card::{Card, Component, Decomposition};
pub(crate) use report::conversion::{Conversion, Excerpt, Fraction};
pub(crate) use report::info::Info;
pub(crate) use report::plot::Plot;
pub(crate) use report::raster::{Raster, Square};
pub(crate) use report::steps::{Sequence, Working};
pub(crate) use run::{Complaint, Front, Outcome, Request, Run, Status};
pub(crate) use scan::rows::{Batch, Column, Rows};
pub(crate) use scan::tally::Signs;
pub(crate) use state::{Checkpoint, Session};
pub(crate) use task::{Progress, Task, lock};
pub(crate) use verify::claims::{Finding, Proves, Reading};
pub(crate) mod browse;
