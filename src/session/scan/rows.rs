//! `table` and `find`: rows that are computed as they are read, in constant memory.

use std::sync::Arc;

pub(crate) use super::batch::Batch;
use super::domain::Region;
use super::driver::Driver;
use super::grid::{Grid, Point, Track};
use super::worker::{TakeBulk, Worker};
use crate::language::syntax::tree::{Domain, Expr};
use crate::language::{Program, Result, Scope};
use crate::numeration::Budget;
use crate::session::task::Task;

#[derive(Clone)]
pub(crate) struct Rows(Arc<Plan>);

struct Plan {
    columns: Vec<Column>,
    domain: Region,
    tracks: Vec<Track>,
    /// The columns after the variables, or the condition of `find`.
    program: Program,
    is_search: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Column {
    /// The header for programs.
    pub(crate) key: String,
    /// The header for people.
    pub(crate) title: String,
}

impl Column {
    pub(crate) fn new(key: &str, title: &str) -> Self {
        Self {
            key: key.to_owned(),
            title: title.to_owned(),
        }
    }
}

impl Rows {
    pub(in crate::session) fn table(
        domain: &Domain,
        columns: &[Expr],
        line: &str,
        scope: &Scope,
        budget: &Budget,
    ) -> Result<Self> {
        let domain = Region::new(domain, scope, budget)?;
        let typed = |column: &Expr| {
            (
                Column::new(&line[column.span.range()], &line[column.span.range()]),
                column.clone(),
            )
        };
        let columns: Vec<_> = if columns.is_empty() && domain.names.len() == 1 {
            default_columns(&domain, scope)
        } else {
            columns.iter().map(typed).collect()
        };
        let (titles, columns): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
        let tracks = domain.axes.iter().map(|axis| axis.as_given()).collect();
        Ok(Self::new(
            titles,
            tracks,
            domain.compile(&columns, scope, budget)?,
            domain,
            false,
        ))
    }

    pub(in crate::session) fn find(
        domain: &Domain,
        condition: &Expr,
        scope: &Scope,
        budget: &Budget,
    ) -> Result<Self> {
        let domain = Region::new(domain, scope, budget)?;
        let tracks = domain.axes.iter().map(|axis| axis.ascending()).collect();
        Ok(Self::new(
            Vec::new(),
            tracks,
            domain.compile(std::slice::from_ref(condition), scope, budget)?,
            domain,
            true,
        ))
    }

    fn new(
        computed: Vec<Column>,
        tracks: Vec<Track>,
        program: Program,
        domain: Region,
        is_search: bool,
    ) -> Self {
        let columns = domain
            .names
            .iter()
            .map(|name| Column::new(name, name))
            .chain(computed)
            .collect();
        Self(Arc::new(Plan {
            columns,
            domain,
            tracks,
            program,
            is_search,
        }))
    }

    /// The variables first.
    pub(crate) fn columns(&self) -> &[Column] {
        &self.0.columns
    }

    pub(crate) fn variables(&self) -> usize {
        self.0.tracks.len()
    }

    /// Whether the first column is known to count up by 1.
    pub(crate) fn is_consecutive(&self) -> bool {
        matches!(self.0.tracks[..], [Track::Line { .. }]) && !self.is_filtered()
    }

    pub(crate) fn is_filtered(&self) -> bool {
        self.0.program.filter.is_some()
    }

    /// Whether these are the points that `find` keeps.
    pub(crate) fn is_search(&self) -> bool {
        self.0.is_search
    }

    /// The first row, and the last if machine words give it: a guide to the widths of the columns.
    pub(crate) fn samples(&self, budget: &Budget) -> Batch {
        let plan = &self.0;
        let spent = Budget::default();
        // The last row may take for ever. A budget that has already run out lets it succeed only if
        // machine words are enough.
        spent.stop();
        let grid = Grid::whole(&plan.tracks);
        let mut batch = Batch::default();
        for (number, budget) in [(0, &budget.glance()), (grid.size() - 1, &spent)] {
            // A row that fails is just no sample; the scan reports it.
            let _ = plan.push_row(
                &mut Worker::new(&plan.program, budget),
                &grid.point(number),
                &mut batch,
            );
        }
        batch
    }

    /// Computes the rows, and gives them to `take` in order. Rows before an error are given too.
    pub(crate) fn stream(&self, task: &Task, take: impl FnMut(Batch) -> Result<()>) -> Result<()> {
        let plan = &self.0;
        task.begin(
            plan.domain.size(),
            if plan.is_search { "points" } else { "rows" },
        );
        let visit = |worker: &mut Worker, point: &Point, batch: &mut Batch| {
            let wanted = worker.is_wanted(point).and_then(|wanted| {
                if wanted && plan.is_search {
                    worker.truth(0, point)
                } else {
                    Ok(wanted)
                }
            });
            wanted
                .and_then(|wanted| {
                    if wanted {
                        plan.push_row(worker, point, batch)
                    } else {
                        Ok(())
                    }
                })
                .map_err(|problem| plan.domain.locate(problem, &point.values()))
        };
        // A search passes over the batches in which it finds nothing.
        let pass_over: TakeBulk<Batch> = |bulk, _| {
            let found = bulk.truths()?.least(&bulk.wanted).tightened();
            (found.constant() == Some(0)).then_some(())
        };
        Driver::new(&plan.program, task).scan(
            &Grid::whole(&plan.tracks),
            plan.is_search.then_some(pass_over),
            visit,
            take,
        )
    }
}

impl Plan {
    /// Appends a whole row or nothing.
    #[inline]
    fn push_row(&self, worker: &mut Worker, point: &Point, batch: &mut Batch) -> Result<()> {
        let start = batch.as_bytes().len();
        if let Some(words) = point.words() {
            for &word in words {
                batch.push(itoa::Buffer::new().format(word));
            }
        } else {
            for value in point.values() {
                batch.push_value(&value);
            }
        }
        for column in 0..self.columns.len() - self.tracks.len() {
            let quickly = |text: &mut _| worker.fast.push_text(column, point.words()?, text);
            if !batch.push_with(quickly) {
                let value = worker
                    .exact
                    .value(column, &point.values())
                    .inspect_err(|_| batch.truncate(start))?;
                batch.push_value(&value);
            }
        }
        batch.end_row();
        Ok(())
    }
}

/// Where Lemma 6 does not apply, to the base or to the values, its three columns are left out.
fn default_columns(domain: &Region, scope: &Scope) -> Vec<(Column, Expr)> {
    let column = |key: &str, title: &str, function, base| {
        // The variable keeps its name as a key, so a column of that name takes another.
        let key = if key == domain.names[0] {
            format!("{key}_2")
        } else {
            key.to_owned()
        };
        (Column::new(&key, title), domain.call(function, base))
    };
    let digits = column("p_digits", "p-digits", "digits", None);
    let totals = [
        column("length", "length", "len", None),
        column("digit_sum", "digit sum", "digitsum", None),
    ];
    let Some(penney) = scope.base.penney().filter(|_| domain.axes[0].is_integral()) else {
        return [digits].into_iter().chain(totals).collect();
    };
    let negabase = Some(penney.negabase());
    let outer = column(
        "c_digits",
        &format!("−{} digits", penney.c()),
        "digits",
        negabase,
    );
    [
        outer,
        digits,
        column("ell", "ℓ", "len", negabase),
        column("lambda", "λ", "lambda", None),
    ]
    .into_iter()
    .chain(totals)
    .collect()
}
