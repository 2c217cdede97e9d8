//! An adder as a graph for Graphviz.

use std::collections::BTreeMap;
use std::io::Write;

use crate::language::Result;
use crate::render::look::{Look, base_title, typeset};
use crate::session::CarryTable;

/// A string that Graphviz takes as it stands.
fn quoted(lines: &[String]) -> String {
    let escape = |line: &String| {
        Look::FILE
            .clean(line)
            .replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
    };
    format!(
        "\"{}\"",
        lines.iter().map(escape).collect::<Vec<_>>().join("\\n")
    )
}

pub(crate) fn adder(table: &CarryTable, out: &mut dyn Write) -> Result<()> {
    let title = [
        format!("Addition in base {}", base_title(&table.base)),
        "Nodes are carries. Edges say: sum of two digits / digit written.".to_owned(),
    ];
    writeln!(out, "digraph adder {{")?;
    writeln!(
        out,
        "  graph [label={}, labelloc=t, fontname=Helvetica, pad=0.2];",
        quoted(&title)
    )?;
    writeln!(
        out,
        "  node [fontname=Helvetica, style=filled, fillcolor=\"#e8eef9\", color=\"#274690\"];"
    )?;
    writeln!(
        out,
        "  edge [fontname=Helvetica, fontsize=11, color=\"#666666\"];"
    )?;
    for (from, (carry, moves)) in table.carries.iter().zip(&table.moves).enumerate() {
        let start = if from == 0 {
            ", peripheries=2, fillcolor=\"#f7e08b\""
        } else {
            ""
        };
        writeln!(
            out,
            "  {from} [label={}{start}];",
            quoted(&[typeset(&carry.to_string())])
        )?;
        let mut labels = BTreeMap::<usize, Vec<String>>::new();
        for (sum, &(code, next)) in table.sums.iter().zip(moves) {
            labels.entry(next).or_default().push(format!(
                " {}/{} ",
                typeset(&sum.to_string()),
                table.base.symbol(code)
            ));
        }
        for (next, labels) in labels {
            writeln!(out, "  {from} -> {next} [label={}];", quoted(&labels))?;
        }
    }
    Ok(writeln!(out, "}}")?)
}
