//! The frame that all figures share: a title, axes and a legend.

use crate::render::look::{Look, typeset};

const WIDTH: f64 = 960.0;
const HEIGHT: f64 = 640.0;
const INK: &str = "#222";

/// A rectangle of the figure.
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub(super) left: f64,
    pub(super) top: f64,
    pub(super) width: f64,
    pub(super) height: f64,
}

/// Leaves room for the title, the axes and a legend on the right.
pub(super) const FRAME: Area = Area {
    left: 90.0,
    top: 70.0,
    width: 730.0,
    height: 500.0,
};

pub(super) struct Figure(pub(super) String);

fn escape(text: &str) -> String {
    Look::FILE
        .clean(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

impl Figure {
    pub(super) fn new(title: &str) -> Self {
        let title = Look::FILE.fit(title, 84);
        let mut figure = Self(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{HEIGHT}\" \
             viewBox=\"0 0 {WIDTH} {HEIGHT}\" font-family=\"Helvetica, Arial, sans-serif\" \
             font-size=\"15\" fill=\"{INK}\">\n<title>{}</title>\n",
            escape(&title)
        ));
        figure.rectangle(
            Area {
                left: 0.0,
                top: 0.0,
                width: WIDTH,
                height: HEIGHT,
            },
            "#fff",
        );
        figure.text(
            (WIDTH / 2.0, 40.0),
            "text-anchor=\"middle\" font-size=\"21\"",
            &title,
        );
        figure
    }

    pub(super) fn subtitle(&mut self, text: &str) {
        self.text(
            (WIDTH / 2.0, 66.0),
            "text-anchor=\"middle\" font-size=\"16\"",
            text,
        );
    }

    pub(super) fn text(&mut self, (x, y): (f64, f64), attributes: &str, text: &str) {
        self.0 += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" {attributes}>{}</text>\n",
            escape(text)
        );
    }

    pub(super) fn rectangle(
        &mut self,
        Area {
            left,
            top,
            width,
            height,
        }: Area,
        fill: &str,
    ) {
        self.0 += &format!(
            "<rect x=\"{left:.2}\" y=\"{top:.2}\" width=\"{width:.2}\" height=\"{height:.2}\" \
             fill=\"{fill}\"/>\n"
        );
    }

    pub(super) fn line(&mut self, (x, y): (f64, f64), (right, down): (f64, f64), stroke: &str) {
        self.0 +=
            &format!("<path d=\"M{x:.1} {y:.1}l{right:.1} {down:.1}\" stroke=\"{stroke}\"/>\n");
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
                "text-anchor=\"middle\"",
                &typeset(label),
            );
        }
        for (y, label) in up {
            self.line((area.left, *y), (-6.0, 0.0), INK);
            self.text(
                (area.left - 10.0, y + 5.0),
                "text-anchor=\"end\"",
                &typeset(label),
            );
        }
        self.text(
            (area.left + area.width / 2.0, bottom + 52.0),
            "text-anchor=\"middle\" font-size=\"17\"",
            &Look::FILE.fit(names[0], 70),
        );
        let turned = "text-anchor=\"middle\" font-size=\"17\" transform=\"rotate(-90)\"";
        self.text(
            (-area.top - area.height / 2.0, area.left - 64.0),
            turned,
            names[1],
        );
    }

    /// Swatches down the right side of `area`.
    pub(super) fn legend(&mut self, area: Area, title: &str, entries: &[(String, String)]) {
        let left = area.left + area.width + 24.0;
        self.text((left, FRAME.top + 14.0), "font-size=\"17\"", title);
        for (index, (colour, name)) in entries.iter().enumerate() {
            let top = FRAME.top + 28.0 + 24.0 * index as f64;
            self.rectangle(
                Area {
                    left,
                    top,
                    width: 20.0,
                    height: 20.0,
                },
                colour,
            );
            self.text((left + 28.0, top + 15.0), "", name);
        }
    }

    pub(super) fn finish(self) -> String {
        self.0 + "</svg>\n"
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
            (
                tick,
                if step >= 1e5 && tick != 0.0 {
                    format!("{:e}", tick as f32)
                } else {
                    format!("{tick}")
                },
            )
        })
}
