//! A figure as SVG.

use super::figure::{Figure, HEIGHT, WIDTH};
use super::shape::{Anchor, Area, Colour, Lettering, Run, Shape};

pub(super) fn write(figure: &Figure) -> String {
    let shapes: String = figure.shapes.iter().map(element).collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{HEIGHT}\" \
         viewBox=\"0 0 {WIDTH} {HEIGHT}\" font-family=\"Helvetica, Arial, sans-serif\">\n\
         <title>{}</title>\n{shapes}</svg>\n",
        escape(&figure.title)
    )
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

fn hex(colour: Colour) -> String {
    format!("#{:06x}", colour.0)
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Rectangle(area, colour) => format!(
            "<rect x=\"{:.2}\" y=\"{:.2}\" width=\"{:.2}\" height=\"{:.2}\" fill=\"{}\"/>\n",
            area.left,
            area.top,
            area.width,
            area.height,
            hex(*colour)
        ),
        Shape::Line(area, colour) => line(*area, *colour),
        Shape::Text {
            text,
            at,
            lettering,
        } => label(text, *at, *lettering),
        Shape::Grid {
            corner,
            side,
            layers,
        } => grid(*corner, *side, layers),
    }
}

fn line(area: Area, colour: Colour) -> String {
    format!(
        "<path d=\"M{:.1} {:.1}l{:.1} {:.1}\" stroke=\"{}\"/>\n",
        area.left,
        area.top,
        area.width,
        area.height,
        hex(colour)
    )
}

fn label(text: &str, (x, y): (f64, f64), lettering: Lettering) -> String {
    let anchor = match lettering.anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let turn = if lettering.is_turned {
        format!(" transform=\"rotate(-90 {x:.1} {y:.1})\"")
    } else {
        String::new()
    };
    format!(
        "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" font-size=\"{}\" \
         fill=\"{}\"{turn}>{}</text>\n",
        lettering.size,
        hex(lettering.colour),
        escape(text)
    )
}

fn grid((left, top): (f64, f64), side: f64, layers: &[(Colour, Vec<Run>)]) -> String {
    // Squares far smaller than a pixel look best blended.
    let edges = if side < 0.5 {
        "geometricPrecision"
    } else {
        "crispEdges"
    };
    let mut group = format!(
        "<g transform=\"translate({left:.2} {top:.2}) scale({side:.5})\" \
         shape-rendering=\"{edges}\">\n"
    );
    for (colour, runs) in layers {
        let outline = |run: &Run| format!("M{} {}h{2}v1h-{2}z", run.column, run.row, run.length);
        let path: String = runs.iter().map(outline).collect();
        group += &format!("<path fill=\"{}\" d=\"{path}\"/>\n", hex(*colour));
    }
    group + "</g>\n"
}
