//! The manual's pictures are real frames. `PENNEY_REDRAW=1 cargo test picture` draws them again.

use std::fmt::Write;
use std::time::Duration;

use vt100::{Color, Screen};

use crate::pty::Pty;
use crate::{BINARY, repository};

const CELL: (f64, f64) = (10.0, 20.0);
const PAPER: &str = "#1c1e26";
const INK: &str = "#dcdfe4";
const FAINT: &str = "#7d8590";
const PALETTE: [&str; 16] = [
    "#1c1e26", "#e9606b", "#5fbf7a", "#e0b552", "#3f74d4", "#b86fd6", "#45b8c9", "#dcdfe4",
    "#5c6370", "#ff9a94", "#a9e69a", "#f7e28c", "#8cb8ff", "#e8aef5", "#9be7ef", "#ffffff",
];

/// Blocks and borders are drawn as shapes, because fonts leave gaps between them.
fn shape(symbol: char, (x, y): (f64, f64), ink: &str) -> Option<String> {
    let (width, height) = CELL;
    let fill = |top: f64, wide: f64, tall: f64| {
        format!(
            r#"<rect x="{x}" y="{}" width="{wide}" height="{tall}" fill="{ink}"/>"#,
            y + top
        )
    };
    let path = match symbol {
        '▀' => return Some(fill(0.0, width, height / 2.0)),
        '▄' => return Some(fill(height / 2.0, width, height / 2.0)),
        '█'..='▏' => {
            return Some(fill(
                2.0,
                width * f64::from(u32::from('▐') - u32::from(symbol)) / 8.0,
                height - 4.0,
            ));
        }
        '⠁'..='⣿' => return Some(dots(symbol, (x, y), ink)),
        '─' => "m0 10h10",
        '│' => "m5 0v20",
        '┼' => "m0 10h10m-5-10v20",
        '╭' => "m10 10q-5 0-5 5v5",
        '╮' => "m0 10q5 0 5 5v5",
        '╰' => "m10 10q-5 0-5-5v-5",
        '╯' => "m0 10q5 0 5-5v-5",
        _ => return None,
    };
    Some(format!(
        r#"<path d="M{x} {y}{path}" fill="none" stroke="{ink}"/>"#
    ))
}

fn dots(braille: char, (x, y): (f64, f64), ink: &str) -> String {
    // The column and the row of each bit of the code point.
    let places = [
        (0, 0),
        (0, 1),
        (0, 2),
        (1, 0),
        (1, 1),
        (1, 2),
        (0, 3),
        (1, 3),
    ];
    let mut path = String::new();
    for (bit, (column, row)) in places.into_iter().enumerate() {
        if u32::from(braille) >> bit & 1 == 1 {
            let (left, top) = (x + f64::from(5 * column), y + f64::from(5 * row + 2));
            write!(path, "M{left} {top}h4").unwrap();
        }
    }
    format!(r#"<path d="{path}" stroke="{ink}" stroke-width="4"/>"#)
}

fn svg(screen: &Screen) -> String {
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="-10 -10 820 500" width="820" shape-rendering="crispEdges" font-size="16" text-anchor="middle" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace">
<rect x="-10" y="-10" width="820" height="500" rx="8" fill="{PAPER}"/>"#
    );
    for (row, column) in (0..24).flat_map(|row| (0..80).map(move |column| (row, column))) {
        let cell = screen.cell(row, column).unwrap();
        let (x, y) = (f64::from(column) * CELL.0, f64::from(row) * CELL.1);
        let colour = |colour, default| {
            if let Color::Idx(index) = colour {
                PALETTE[usize::from(index)]
            } else {
                default
            }
        };
        let ink = colour(cell.fgcolor(), if cell.dim() { FAINT } else { INK });
        let paper = colour(cell.bgcolor(), PAPER);
        let (ink, paper) = if cell.inverse() {
            (paper, ink)
        } else {
            (ink, paper)
        };
        svg += if column == 0 { "\n" } else { "" };
        if paper != PAPER {
            write!(
                svg,
                r#"<rect x="{x}" y="{y}" width="{}" height="{}" fill="{paper}"/>"#,
                CELL.0, CELL.1
            )
            .unwrap();
        }
        let Some(symbol) = cell
            .contents()
            .chars()
            .next()
            .filter(|&symbol| symbol != ' ' && ink != paper)
        else {
            continue;
        };
        let weight = if cell.bold() {
            r#" font-weight="bold""#
        } else {
            ""
        };
        let text = || {
            format!(
                r#"<text x="{}" y="{}" fill="{ink}"{weight}>&#{};</text>"#,
                x + CELL.0 / 2.0,
                y + 15.0,
                u32::from(symbol)
            )
        };
        svg += &shape(symbol, (x, y), ink).unwrap_or_else(text);
    }
    svg + "\n</svg>\n"
}

#[test]
fn the_pictures_show_the_explorer_as_it_is() {
    let folder = tempfile::tempdir().unwrap();
    let mut pty = Pty::start(folder.path(), BINARY, &["explore", "819"]);
    pty.wait_for("q quit").wait_for("lengths are");
    for (file, keys, sign) in [
        ("assets/explorer.svg", "j", "Lengths of −1228 … 2867"),
        ("assets/plane.svg", "0\t5l2k", "5+2i"),
        ("assets/tile.svg", ":tile\r", "dimension"),
    ] {
        pty.send(keys).wait_for(sign);
        if std::env::var_os("PENNEY_REDRAW").is_some() {
            while pty.read(Duration::from_millis(500)) {}
            std::fs::write(repository(file), svg(pty.terminal.screen())).unwrap();
        }
        let picture = std::fs::read_to_string(repository(file)).unwrap();
        pty.wait_until(|pty| svg(pty.terminal.screen()) == picture);
    }
}
