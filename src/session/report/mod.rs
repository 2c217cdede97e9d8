//! What a command gives back. A report holds numbers, and only a renderer shortens or words them.
//! It is cheap to clone, and its rows are produced only when they are read.

pub(crate) mod calculation;
pub(crate) mod card;
pub(crate) mod conversion;
pub(crate) mod help;
pub(crate) mod info;
pub(crate) mod plot;
pub(crate) mod raster;
pub(crate) mod steps;
#[cfg(test)]
mod tests;
pub(crate) mod trace;
use std::sync::Arc;

use calculation::{Calculation, CarryTable};
use card::{Card, ConstantCard};
use help::Help;
use info::Info;
use plot::Plot;
use steps::Working;

use super::count::histogram::Histogram;
use super::history::commands::Commands;
use super::scan::rows::Rows;
use super::verify::claims::Finding;
use crate::language::claims::{Bounds, Proof, Undecided, Values, Verdict};
use crate::language::{Binding, Value};
use crate::numeration::{AnyBase, Tile};

#[derive(Clone)]
pub(crate) enum Report {
    Card(Card),
    Constant(Arc<ConstantCard>),
    /// A row for each writing.
    Expansions(Card),
    Calculation(Arc<Calculation>),
    Adder(Arc<CarryTable>),
    Tile(Arc<Tile>),
    Value(Value),
    Base(AnyBase),
    Steps(Arc<Working>),
    Info(Arc<Info>),
    Rows(Rows),
    Histogram(Histogram),
    Check(Verdict),
    Proof(Arc<Proof>),
    Bounds(Arc<Bounds>),
    Values(Arc<Values>),
    /// Only JSON shows it. An error follows, which says the same.
    Undecided(Arc<Undecided>),
    /// `detailed` asks for the check lines too.
    Verify {
        findings: Arc<[Finding]>,
        detailed: bool,
    },
    Plot(Plot),
    Names(Vec<(String, Binding)>),
    History(Commands),
    Help(Help),
    /// A line of a script, before its result.
    Echo(String),
    /// That something was done. Only a person at a terminal is told.
    Done(String),
}

impl Report {
    /// What `export` says that it has written.
    pub(super) fn noun(&self) -> &'static str {
        match self {
            Self::Card(_) | Self::Constant(_) => "last card",
            Self::Rows(_) => "last table",
            Self::Histogram(_) => "last histogram",
            Self::Plot(_) => "last plot",
            Self::Tile(_) => "last tile",
            _ => "last result",
        }
    }
}
