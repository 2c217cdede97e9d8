//! Which renderer writes a file with which ending.

use std::io::Write;

use super::data::dot;
use super::dispatch::render;
use super::figures;
use super::format::Format;
use super::look::Look;
use crate::language::{Problem, Result};
use crate::session::{Report, Task};

/// Writes a report in the format that a file's `ending` names.
pub(crate) fn export(
    report: &Report,
    ending: &str,
    look: Look,
    out: &mut dyn Write,
    task: &Task,
) -> Result<()> {
    let format = match ending {
        "txt" => Format::Text,
        "json" => Format::Json,
        "csv" => Format::Csv,
        "bfile" => Format::Bfile,
        "tex" => Format::Latex,
        "dot" | "gv" if let Report::Adder(table) = report => return dot::adder(table, out),
        "dot" | "gv" => {
            return Err(Problem::new(
                "only adder makes a graph, and the last result is none",
            ));
        }
        "svg" => return Ok(out.write_all(figures::svg(report, &task.budget)?.as_bytes())?),
        "png" => return Ok(out.write_all(&figures::png(report, &task.budget)?)?),
        _ => {
            return Err(Problem::new("the ending of the file names no format").hint(
                "use .txt, .json, .csv, .tex, .svg, .png or .dot, or a name like b066321.txt for \
                 a b-file",
            ));
        }
    };
    render(
        report,
        format,
        Look {
            unicode: look.unicode,
            ..Look::FILE
        },
        out,
        task,
    )
}
