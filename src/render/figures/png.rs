//! A figure as PNG. All shapes but the letters have upright edges, which are moved to the nearest
//! edge of a pixel, so that neighbouring squares leave no seam.

use ab_glyph::{Font, FontRef, GlyphId, ScaleFont, point};

use super::figure::{Figure, HEIGHT, WIDTH};
use super::shape::{Anchor, Area, Colour, Lettering, Shape};
use crate::language::{Problem, Result};
use crate::render::look::Look;

const COLUMNS: usize = 1600;
/// Pixels to a unit of the figure.
const ZOOM: f64 = COLUMNS as f64 / WIDTH;
const ROWS: usize = (HEIGHT * ZOOM).round() as usize;
/// A line is two pixels thick, wherever it lies.
const STROKE: f64 = 2.0 / ZOOM;

/// Built in, so that a figure is the same on every system. Its licence is in the notice beside it.
static FONT: &[u8] = include_bytes!("../../../assets/font/labels.ttf");

pub(super) fn paint(figure: &Figure) -> Result<Vec<u8>> {
    let mut image = Image {
        pixels: vec![[0; 3]; COLUMNS * ROWS],
        font: FontRef::try_from_slice(FONT).expect("the tests read this font"),
    };
    for shape in &figure.shapes {
        image.draw(shape);
    }
    encode(image.pixels.as_flattened(), &figure.title)
        .map_err(|error| Problem::new(format!("the picture cannot be made a PNG: {error}")))
}

fn encode(pixels: &[u8], title: &str) -> std::result::Result<Vec<u8>, png::EncodingError> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, COLUMNS as u32, ROWS as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.add_itxt_chunk("Title".into(), title.into())?;
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels)?;
    writer.finish()?;
    Ok(file)
}

fn channels(colour: Colour) -> [u8; 3] {
    let [_, red, green, blue] = colour.0.to_be_bytes();
    [red, green, blue]
}

struct Image {
    /// Row after row, from the top.
    pixels: Vec<[u8; 3]>,
    font: FontRef<'static>,
}

impl Image {
    fn draw(&mut self, shape: &Shape) {
        match shape {
            Shape::Rectangle(area, colour) => {
                // The thinnest bar must not fall between two pixels.
                let visible = Area {
                    width: area.width.max(1.0 / ZOOM),
                    ..*area
                };
                self.fill(visible, *colour);
            }
            Shape::Line(area, colour) => {
                let thick = Area {
                    left: area.left - STROKE / 2.0,
                    top: area.top - STROKE / 2.0,
                    width: area.width + STROKE,
                    height: area.height + STROKE,
                };
                self.fill(thick, *colour);
            }
            Shape::Text {
                text,
                at,
                lettering,
            } => self.write(text, *at, *lettering),
            Shape::Grid {
                corner,
                side,
                layers,
            } => {
                for (colour, runs) in layers {
                    for run in runs {
                        let area = Area {
                            left: corner.0 + run.column as f64 * side,
                            top: corner.1 + run.row as f64 * side,
                            width: run.length as f64 * side,
                            height: *side,
                        };
                        self.fill(area, *colour);
                    }
                }
            }
        }
    }

    fn fill(&mut self, area: Area, colour: Colour) {
        // The cast takes what is negative to 0. The small shift keeps an edge that two squares
        // share from being rounded both ways.
        let pixel = |edge: f64, most: usize| ((edge * ZOOM + 1e-6).round() as usize).min(most);
        let columns = pixel(area.left, COLUMNS)..pixel(area.left + area.width, COLUMNS);
        for row in pixel(area.top, ROWS)..pixel(area.top + area.height, ROWS) {
            self.pixels[row * COLUMNS..][columns.clone()].fill(channels(colour));
        }
    }

    /// A character that the font lacks is spelled as `--ascii` spells it.
    fn glyphs(&self, text: &str) -> Vec<GlyphId> {
        let mut glyphs = Vec::new();
        for character in text.chars() {
            match self.font.glyph_id(character) {
                GlyphId(0) => {
                    let spelled = Look::ASCII.clean(&character.to_string()).into_owned();
                    glyphs.extend(spelled.chars().map(|letter| self.font.glyph_id(letter)));
                }
                glyph => glyphs.push(glyph),
            }
        }
        glyphs
    }

    fn write(&mut self, text: &str, at: (f64, f64), lettering: Lettering) {
        // SVG gives the size of an em, and ab_glyph that of a whole line.
        let line = self.font.height_unscaled() / self.font.units_per_em().unwrap_or(1.0);
        let font = self.font.as_scaled((lettering.size * ZOOM) as f32 * line);
        let glyphs = self.glyphs(text);
        let width: f32 = glyphs.iter().map(|&glyph| font.h_advance(glyph)).sum();
        let mut pen = match lettering.anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => -width / 2.0,
            Anchor::End => -width,
        };
        let mut outlines = Vec::new();
        for glyph in glyphs {
            let placed = glyph.with_scale_and_position(font.scale(), point(pen, 0.0));
            outlines.extend(font.outline_glyph(placed));
            pen += font.h_advance(glyph);
        }
        let (x, y) = ((at.0 * ZOOM).round() as i64, (at.1 * ZOOM).round() as i64);
        for outline in outlines {
            let corner = outline.px_bounds().min;
            outline.draw(|column, row, coverage| {
                let along = corner.x as i64 + i64::from(column);
                let down = corner.y as i64 + i64::from(row);
                let pixel = if lettering.is_turned {
                    (x + down, y - along)
                } else {
                    (x + along, y + down)
                };
                self.blend(pixel, lettering.colour, coverage.min(1.0));
            });
        }
    }

    fn blend(&mut self, (column, row): (i64, i64), colour: Colour, coverage: f32) {
        if (0..COLUMNS as i64).contains(&column) && (0..ROWS as i64).contains(&row) {
            let pixel = &mut self.pixels[row as usize * COLUMNS + column as usize];
            for (old, new) in pixel.iter_mut().zip(channels(colour)) {
                let mixed = f32::from(*old) * (1.0 - coverage) + f32::from(new) * coverage;
                *old = mixed.round() as u8;
            }
        }
    }
}
