//! The frame that all figures share: a title, axes and a legend.

use super::shape::{Anchor, Area, Colour, INK, Lettering, PAPER, Shape};
use crate::render::look::{Look, typeset};

pub(super) const WIDTH: f64 = 960.0;
pub(super) const HEIGHT: f64 = 640.0;

/// Leaves room for the title, the axes and a legend on the right.
pub(super) const FRAME: Area = Area {
    left: 90.0,
    top: 70.0,
    width: 730.0,
    height: 500.0,
};

pub(super) struct Figure {
    pub(super) title: String,
    /// Later ones cover earlier ones.
    pub(super) shapes: Vec<Shape>,
}

impl Figure {
    pub(super) fn new(title: &str) -> Self {
        let title = Look::FILE.fit(title, 84);
        let page = Area {
            left: 0.0,
            top: 0.0,
            width: WIDTH,
            height: HEIGHT,
        };
        let mut figure = Self {
            title: title.clone(),
            shapes: vec![Shape::Rectangle(page, PAPER)],
        };
        figure.text(
            (WIDTH / 2.0, 40.0),
            Lettering::new(21.0, Anchor::Middle),
            &title,
        );
        figure
    }

    pub(super) fn subtitle(&mut self, text: &str) {
        self.text(
            (WIDTH / 2.0, 66.0),
            Lettering::new(16.0, Anchor::Middle),
            text,
        );
    }

    pub(super) fn text(&mut self, at: (f64, f64), lettering: Lettering, text: &str) {
        let text = Look::FILE.clean(text).into_owned();
        self.shapes.push(Shape::Text {
            text,
            at,
            lettering,
        });
    }

    pub(super) fn rectangle(&mut self, area: Area, colour: Colour) {
        self.shapes.push(Shape::Rectangle(area, colour));
    }

    /// A line from a point to the right, or down.
    pub(super) fn line(
        &mut self,
        (left, top): (f64, f64),
        (width, height): (f64, f64),
        colour: Colour,
    ) {
        let area = Area {
            left,
            top,
            width,
            height,
        };
        self.shapes.push(Shape::Line(area, colour));
    }

    /// The left and the bottom edge of `area`, with a name and with labelled ticks at the given
    /// positions.
    pub(super) fn axes(
        &mut self,
        area: Area,
        names: [&str; 2],
        across: &[(f64, String)],
        up: &[(f64, String)],
    ) {
        let bottom = area.top + area.height;
        self.line((area.left, area.top), (0.0, area.height), INK);
        self.line((area.left, bottom), (area.width, 0.0), INK);
        for (x, label) in across {
            self.line((*x, bottom), (0.0, 6.0), INK);
            self.text(
                (*x, bottom + 23.0),
                Lettering::new(15.0, Anchor::Middle),
                label,
            );
        }
        for (y, label) in up {
            self.line((area.left - 6.0, *y), (6.0, 0.0), INK);
            self.text(
                (area.left - 10.0, y + 5.0),
                Lettering::new(15.0, Anchor::End),
                label,
            );
        }
        let level = Lettering::new(17.0, Anchor::Middle);
        let turned = Lettering {
            is_turned: true,
            ..level
        };
        self.text(
            (area.left + area.width / 2.0, bottom + 52.0),
            level,
            &Look::FILE.fit(names[0], 70),
        );
        self.text(
            (area.left - 64.0, area.top + area.height / 2.0),
            turned,
            names[1],
        );
    }

    /// Swatches down the right side of `area`.
    pub(super) fn legend(&mut self, area: Area, title: &str, entries: &[(Colour, String)]) {
        let left = area.left + area.width + 24.0;
        self.text(
            (left, FRAME.top + 14.0),
            Lettering::new(17.0, Anchor::Start),
            title,
        );
        for (index, (colour, name)) in entries.iter().enumerate() {
            let top = FRAME.top + 28.0 + 24.0 * index as f64;
            self.rectangle(
                Area {
                    left,
                    top,
                    width: 20.0,
                    height: 20.0,
                },
                *colour,
            );
            self.text(
                (left + 28.0, top + 15.0),
                Lettering::new(15.0, Anchor::Start),
                name,
            );
        }
    }
}

/// About six round whole numbers from `low` to `high`, each with its label.
pub(super) fn ticks(low: f64, high: f64) -> impl Iterator<Item = (f64, String)> {
    let rough = ((high - low) / 8.0).max(1.0);
    let power = 10f64.powf(rough.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .into_iter()
        .map(|factor| factor * power)
        .find(|&step| step >= rough)
        .unwrap_or(10.0 * power);
    let multiples = (0..).map(move |count| ((low / step).ceil() + f64::from(count)) * step + 0.0);
    multiples
        .take_while(move |&tick| tick <= high)
        .take(12)
        .map(move |tick| {
            let label = if step >= 1e5 && tick != 0.0 {
                format!("{:e}", tick as f32)
            } else {
                format!("{tick}")
            };
            (tick, typeset(&label))
        })
}
