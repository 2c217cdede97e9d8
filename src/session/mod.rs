//! From commands to reports: scans, the check of the paper, history and replay.

mod assist;
pub(crate) mod browse;
mod commands;
mod files;
pub(crate) mod help;
mod history;
mod plot;
mod reader;
mod report;
mod run;
mod scan;
mod script;
mod state;
pub(crate) mod steps;
mod task;
mod verify;

pub(crate) use history::default_path as default_history;
pub(crate) use plot::{Plot, Raster, Square};
pub(crate) use report::{Card, Decomposition, Info, Report};
pub(crate) use run::{Complaint, Front, Outcome, Request, Run, Status};
pub(crate) use scan::{Batch, Column, Counterexample, Histogram, Rows, Signs, Verdict};
pub(crate) use script::{Script, Source};
pub(crate) use state::{Checkpoint, Session};
pub(crate) use task::{Progress, Task, lock};
pub(crate) use verify::{Finding, Reading};
