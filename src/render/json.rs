//! Reports as JSON objects. Values and counts are strings, since they outgrow 2^53.

use num_traits::ToPrimitive;
use serde_json::{Map, Value, json};

use super::look::Look;
use super::page::Stream;
use super::text::{cns_reason, text};
use crate::language::{Binding, Result};
use crate::numeration::{Base, Budget, Obstacle, format_root};
use crate::session::steps::{Row, Working};
use crate::session::{Card, Counterexample, Finding, Info, Report, Square, Task};

/// The squares across a plot that is given as data.
const PLOT_SIZE: usize = 256;

/// One object for each line of output. Rows and histograms stream, and are not for this function.
pub(super) fn objects(report: &Report, task: &Task) -> Result<Vec<Value>> {
    Ok(match report {
        Report::Card(of) => vec![card(of, &task.budget)?],
        Report::Value(value) => vec![json!({ "value": value.source() })],
        Report::Base(base) => vec![json!({ "base": base.to_string(), "root": root(base) })],
        Report::Steps(of) => vec![working(of, &task.budget)?],
        Report::Info(of) => vec![info(of)],
        Report::Check(verdict) => {
            let found = verdict.counterexample.as_ref();
            let comparisons = found.into_iter().flat_map(|found| &found.comparisons).map(|(operator, [left, right])| {
                json!({ "comparison": format!("{} {operator} {}", left.0, right.0), "left": left.1.source(), "right": right.1.source() })
            });
            vec![json!({
                "holds": found.is_none(),
                "cases": verdict.cases.to_string(),
                "counterexample": found.map(point),
                "sides": comparisons.collect::<Vec<_>>(),
            })]
        }
        Report::Verify { findings, .. } => findings.iter().map(finding).collect(),
        Report::Plot(plot) => {
            let raster = plot.raster(PLOT_SIZE, PLOT_SIZE, &task.budget)?;
            let length = |column, row| {
                if let Square::Class(length) = raster.at(column, row) {
                    length
                } else {
                    0
                }
            };
            let rows: Vec<Vec<_>> = (0..raster.height)
                .map(|row| {
                    (0..raster.width)
                        .map(|column| length(column, row))
                        .collect()
                })
                .collect();
            let (left, top) = (
                -raster.origin.0 * raster.scale,
                raster.origin.1 * raster.scale,
            );
            vec![
                json!({ "base": plot.base.to_string(), "k": plot.longest, "left": left, "top": top, "step": raster.scale, "lengths": rows }),
            ]
        }
        Report::Names(names) => names
            .iter()
            .map(|(name, binding)| match binding {
                Binding::Value(value) => {
                    json!({ "name": name, "value": value.source(), "definition": null })
                }
                Binding::Function(definition) => {
                    json!({ "name": name, "value": null, "definition": definition.source })
                }
            })
            .collect(),
        Report::History(commands) => commands
            .iter()
            .map(|command| json!({ "command": command }))
            .collect(),
        Report::Help(_) => {
            let mut page = Vec::new();
            text(
                report,
                Look::FILE,
                &mut Stream {
                    out: &mut page,
                    colour: false,
                },
                task,
            )?;
            vec![json!({ "help": String::from_utf8_lossy(&page) })]
        }
        Report::Rows(_) | Report::Histogram(_) | Report::Echo(_) | Report::Done(_) => Vec::new(),
    })
}

fn root(base: &Base) -> Option<String> {
    base.root_number().map(|root| root.to_string())
}

pub(super) fn card(card: &Card, budget: &Budget) -> Result<Value> {
    let penney = card.decomposition(budget)?.map(|outer| {
        json!({ "c": outer.c, "d": outer.d, "digits": outer.digits.to_string(), "length": outer.digits.length(), "lambda": outer.lambda })
    });
    // Not by the macro, which would copy strings of many megabytes.
    Ok(Value::from_iter([
        ("value", Value::from(card.value.to_string())),
        ("base", card.base.to_string().into()),
        ("digits", card.digits.to_string().into()),
        ("length", card.digits.length().into()),
        ("digit_sum", card.digits.sum().into()),
        ("penney", penney.into()),
    ]))
}

fn working(working: &Working, budget: &Budget) -> Result<Value> {
    let row = |row: &Row| json!({ "place": row.place, "dividend": row.dividend, "quotient": row.quotient, "digit": row.digit });
    let carries = working.carries.as_ref().map(|carries| {
        json!({ "terms": carries.terms.head.iter().chain(&carries.terms.tail).collect::<Vec<_>>(), "omitted": carries.terms.omitted })
    });
    let mut object = match &working.card {
        Some(of) => card(of, budget)?,
        None => {
            json!({ "value": working.value.to_string(), "base": working.base.to_string(), "digits": null })
        }
    };
    object["divisor"] = working.divisor.to_string().into();
    object["steps"] = working
        .rows
        .head
        .iter()
        .chain(&working.rows.tail)
        .map(row)
        .collect();
    object["omitted"] = working.rows.omitted.into();
    object["s"] = carries.into();
    Ok(object)
}

fn info(info: &Info) -> Value {
    let base = &info.base;
    let penney = base.penney().map(|penney| {
        json!({ "c": penney.c(), "d": penney.d(), "blocks": penney.blocks().iter().map(ToString::to_string).collect::<Vec<_>>() })
    });
    let obstacle = match base.lemma() {
        Err(Obstacle::LongBlock {
            c,
            d,
            digit,
            length,
            is_least: true,
        }) => {
            let c = c
                .to_u64()
                .filter(|&c| c <= 1 << 53)
                .map_or_else(|| Value::from(c.to_string()), Value::from);
            json!({ "c": c, "d": d, "digit": digit.to_u64(), "length": length })
        }
        _ => Value::Null,
    };
    json!({
        "base": base.to_string(),
        "root": root(base),
        "roots": base.ring().roots().iter().map(|&root| format_root(root)).collect::<Vec<_>>(),
        "expanding": info.expanding,
        "cns": info.cns.holds(),
        "cns_reason": cns_reason(info),
        "cycle": info.cns.cycle().map(|cycle| cycle.iter().map(ToString::to_string).collect::<Vec<_>>()),
        "penney": penney,
        "penney_reason": base.lemma().as_ref().err().map(ToString::to_string),
        "obstacle": obstacle,
    })
}

fn point(counterexample: &Counterexample) -> Map<String, Value> {
    counterexample
        .point
        .iter()
        .map(|(name, value)| (name.clone(), value.source().into()))
        .collect()
}

fn finding(
    Finding {
        statement,
        printed,
        corrected,
        note,
        ..
    }: &Finding,
) -> Value {
    let corrected = corrected
        .as_ref()
        .map(|reading| json!({ "claim": reading.claim, "holds": reading.holds(), "cases": reading.cases.to_string() }));
    json!({
        "statement": statement,
        "claim": printed.claim,
        "holds": printed.holds(),
        "cases": printed.cases.to_string(),
        "counterexample": printed.counterexample.as_ref().map(point),
        "corrected": corrected,
        "note": note,
    })
}
