//! From commands to reports: scans, the check of the paper, history and replay.

mod assist;
mod commands;
mod files;
mod history;
pub(crate) mod report;
mod run;
mod scan;
mod state;
mod task;
mod verify;
pub(crate) use files::script::{Script, Source};
pub(crate) use history::journal::default_path as default_history;
pub(crate) use report::Report;
pub(crate) use report::card::{Card, Decomposition};
pub(crate) use report::info::Info;
pub(crate) use report::plot::Plot;
pub(crate) use report::raster::{Raster, Square};
pub(crate) use report::steps::{Division, Sequence, Working};
pub(crate) use run::{Complaint, Front, Outcome, Request, Run, Status};
pub(crate) use scan::histogram::{Histogram, Signs};
pub(crate) use scan::rows::{Batch, Column, Rows};
pub(crate) use scan::verdict::{Counterexample, Mismatch, Named, Verdict};
pub(crate) use state::{Checkpoint, Session};
pub(crate) use task::{Progress, Task, lock};
pub(crate) use verify::claims::{Finding, Reading};
pub(crate) mod browse;
