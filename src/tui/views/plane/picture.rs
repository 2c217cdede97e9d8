//! The picture of the plane, with its legend and the cursor's digits.

use ratatui::layout::Rect;

use crate::render::marks::{legend, plane_cell};
use crate::render::style::{ACCENT, FAINT, NOTICE, PLAIN, STRONG};
use crate::render::typeset;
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
    let Plane { raster, places } = match plane {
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
            return;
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
            (0..width).map(|column| plane_cell(raster, column, row, look)),
        );
    }
    let (column, row) = query.middle();
    canvas.write(squares(areas), (column, row / 2), [("◆", STRONG)]);

    let radix = scene.query.base.digit_count();
    let as_digits = |class: u64| {
        let digit =
            |place: usize| (class / u64::from(radix).pow(place as u32) % u64::from(radix)) as u32;
        scene
            .query
            .base
            .string((0..places.len()).rev().map(digit))
            .to_string()
    };
    let (label, name): (_, &dyn Fn(u64) -> String) = match query.colouring {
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
    let value = look.fit(&typeset(&scene.value), width.saturating_sub(22));
    let end = canvas.write(
        inner,
        (1, rows + 1),
        [("◆ ".to_owned(), STRONG), (value, ACCENT.bold())],
    );
    let room = width.saturating_sub(4);
    match &scene.digits {
        Ok(written) => {
            let (words, size) = match (written.length(), written.card.writing().period()) {
                (Some(length), _) => ("length ", length),
                (None, period) => ("period ", period),
            };
            canvas.write(
                inner,
                (end + 3, rows + 1),
                [(words.to_owned(), PLAIN), (size.to_string(), STRONG)],
            );
            canvas.write(
                inner,
                (3, rows + 2),
                [(
                    look.fit(&written.card.writing().abridged(room), room),
                    PLAIN,
                )],
            );
        }
        Err(reason) => {
            canvas.write(inner, (end + 3, rows + 1), [("no expansion", NOTICE)]);
            canvas.write(
                inner,
                (3, rows + 2),
                [(look.fit(&reason.reason(), room), PLAIN)],
            );
        }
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
