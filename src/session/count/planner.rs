//! The choice between the automaton and a scan.

use super::automaton;
use crate::language::claims::Statement;
use crate::language::syntax::tree::{Domain, Expr};
use crate::language::{Result, Scope, quote};
use crate::numeration::Number;
use crate::session::scan::domain::Region;
use crate::session::scan::tally::scan_total;
use crate::session::task::Task;

/// Fewer points than this are scanned in less time than the automaton takes to build.
const SMALL: f64 = 4096.0;
/// A scan of more points than this may take hours.
const ENDLESS: f64 = 1e10;

/// The automaton's answer, unless a scan is the better way or the only one. `work` gets the number
/// of moves that it may try.
pub(super) fn by_automaton<T>(
    statement: &Statement,
    task: &Task,
    warn: &mut dyn FnMut(&str),
    work: fn(&Statement, u64, &Task) -> Result<T>,
) -> Result<Option<T>> {
    let size = statement.region.size();
    if size < SMALL && !statement.program.has_folds() {
        return Ok(None);
    }
    // A move costs about as much as a point of a scan. The cast saturates.
    let obstacle = match work(statement, size as u64, task) {
        Err(obstacle) if obstacle.is_obstacle() => obstacle,
        answer => return answer.map(Some),
    };
    if size > ENDLESS {
        let part = obstacle
            .span
            .and_then(|span| statement.line.get(span.range()))
            .map(|part| format!("{}: ", quote(part)));
        warn(&format!(
            "visiting every point may take hours or far longer, and the automaton cannot count \
             this: {}{}",
            part.unwrap_or_default(),
            obstacle.message
        ));
    }
    Ok(None)
}

pub(crate) fn total(
    domain: &Domain,
    term: &Expr,
    line: &str,
    scope: &Scope,
    task: &Task,
    warn: &mut dyn FnMut(&str),
) -> Result<Number> {
    let statement = Statement::over(
        Region::new(domain, scope, &task.budget)?,
        term,
        line,
        scope,
        &task.budget,
    )?;
    match by_automaton(&statement, task, warn, automaton::sum)? {
        Some(total) => Ok(total),
        None => scan_total(&statement.region, &statement.program, task),
    }
}
