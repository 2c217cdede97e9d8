//! The picture of the plane, with its legend and the cursor's digits.

use ratatui::layout::Rect;

use crate::render::mosaic::{coarse_cell, legend};
use crate::render::style::{ACCENT, FAINT, NOTICE, PLAIN, STRONG};
use crate::render::typeset;
use crate::session::browse::known::Absence;
use crate::session::browse::plane::{Colouring, Plane};
use crate::session::browse::scene::{Around, Scene};
use crate::tui::canvas::Canvas;
use crate::tui::layout::Areas;

/// Beyond this, floating point no longer has the coordinates of the edges.
const LARGEST_LABEL: f64 = 1e15;

/// The rows under the picture: the legend, and the cursor's value and digits.
const CAPTION: u16 = 3;

pub(super) fn squares(areas: &Areas) -> Rect {
    let inner = Areas::inside(areas.main);
    Rect {
        height: inner.height.saturating_sub(CAPTION),
        ..inner
    }
}

pub(super) fn draw(
    canvas: &mut Canvas,
    areas: &Areas,
    scene: &Scene,
    plane: &std::result::Result<Plane, String>,
) {
    let look = canvas.look;
    let Around::Plane(query) = scene.query.around else {
        return;
    };
    let Plane {
        raster,
        colouring,
        only_length,
        places,
        radix,
    } = match plane {
        Ok(plane) => plane,
        Err(reason) => {
            let inner = canvas.pane(areas.main, "Plane");
            let row = canvas.paragraph(inner, 1, &format!("{reason}."), PLAIN);
            canvas.paragraph(
                inner,
                row + 1,
                "Press b and try -1+i, -2+i, 2i or X^2+X+2.",
                FAINT,
            );
            let rows = usize::from(squares(areas).height).max(row + 2);
            return draw_cursor(canvas, inner, rows + 1, scene);
        }
    };
    let [left, right, bottom, top] = raster.extent();
    let is_near = [left, right, bottom, top]
        .iter()
        .all(|edge| edge.abs() < LARGEST_LABEL);
    let titles = [
        format!("Plane · re {left} … {right} · im {bottom} … {top}"),
        format!("Plane · re {left} … {right}"),
    ];
    let fits = |title: &String| is_near && look.measure(title) + 4 <= areas.main.width.into();
    let inner = canvas.pane(
        areas.main,
        &typeset(&titles.into_iter().find(fits).unwrap_or("Plane".to_owned())),
    );
    let width = usize::from(inner.width);
    let rows = usize::from(squares(areas).height);
    for row in 0..rows {
        canvas.write(
            squares(areas),
            (0, row),
            (0..width).map(|column| coarse_cell(raster, column, row, look)),
        );
    }
    let (column, row) = query.middle();
    canvas.write(squares(areas), (column, row / 2), [("◆", STRONG)]);

    let radix = *radix;
    let as_digits = |class: u64| {
        let digit =
            |place: usize| (class / u64::from(radix).pow(place as u32) % u64::from(radix)) as u32;
        scene
            .query
            .base
            .string((0..places.len()).rev().map(digit))
            .to_string()
    };
    let (label, name): (_, &dyn Fn(u64) -> String) = match colouring {
        Colouring::Length => ("length ".to_owned(), &|length| length.to_string()),
        Colouring::Tiles => (
            format!("tiles: all but the last {} digits ", places.start),
            &as_digits,
        ),
        Colouring::LastDigits => ("last digits ".to_owned(), &as_digits),
    };
    let entries = legend(raster, name, width.saturating_sub(label.len() + 1), look);
    canvas.write(
        inner,
        (1, rows),
        [(label, FAINT)].into_iter().chain(entries),
    );
    draw_cursor(canvas, inner, rows + 1, scene);
    if let Some(length) = only_length {
        let remark = format!(" all lengths here are {length}, so the colours show tiles ");
        canvas.write(squares(areas), (1, 0), [(remark, NOTICE)]);
    }
    let scale = query.scale();
    canvas.caption(
        areas.main,
        &if scale < 1.0 {
            format!("{} squares to a unit", 1.0 / scale)
        } else {
            format!("a square is {scale} wide")
        },
        FAINT,
    );
}

/// The cursor's value with its length, and in the next row its digits.
fn draw_cursor(canvas: &mut Canvas, inner: Rect, row: usize, scene: &Scene) {
    let look = canvas.look;
    let width = usize::from(inner.width);
    let room = width.saturating_sub(4);
    let (size, digits) = match &scene.digits {
        Ok(written) => {
            let writing = written.card.writing();
            let size = match (written.length(), writing.period()) {
                (Some(length), _) => format!("length {length}"),
                (None, 0) => "no length".to_owned(),
                (None, period) => format!("period {period}"),
            };
            ((size, PLAIN), writing.abridged(room))
        }
        Err(error) => {
            let verdict = match Absence::of(error) {
                Absence::None => "no expansion",
                absence => absence.word(),
            };
            ((verdict.to_owned(), NOTICE), error.reason())
        }
    };
    let value = look.fit(&typeset(&scene.value), width.saturating_sub(22));
    let pieces = [
        ("◆ ".to_owned(), STRONG),
        (value, ACCENT.bold()),
        ("   ".to_owned(), PLAIN),
        size,
    ];
    canvas.write(inner, (1, row), pieces);
    canvas.write(inner, (3, row + 1), [(look.fit(&digits, room), PLAIN)]);
}
