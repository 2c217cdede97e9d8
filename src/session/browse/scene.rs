//! What the explorer asks about its cursor, and the answer.

use std::sync::Arc;

use super::line::{LineQuery, NumberLine};
use super::plane::{Plane, PlaneQuery};
use super::window::{Window, measured_centre};
use super::written::{WIDEST, Written, value_text};
use crate::language::Result;
use crate::numeration::{AnyBase, Budget, Error, Neighbourhood, Number};
use crate::session::report::card::Card;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Query {
    pub(crate) base: AnyBase,
    pub(crate) cursor: Number,
    pub(crate) around: Around,
}

/// What is wanted besides the cursor's own digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Around {
    Line(LineQuery),
    Plane(PlaneQuery),
}

#[derive(Clone)]
pub(crate) struct Scene {
    pub(crate) query: Query,
    pub(crate) value: String,
    /// The digits of the cursor, or why it has none.
    pub(crate) digits: std::result::Result<Written, Error>,
    pub(crate) surroundings: Surroundings,
    near: Neighbourhood,
    /// The digits do not end, and the search for endless or signed ones is not over.
    seeks_other_digits: bool,
}

#[derive(Clone)]
pub(crate) enum Surroundings {
    /// They are still being worked out.
    Unknown,
    Line(NumberLine),
    /// Or why this base has no plane.
    Plane(std::result::Result<Plane, String>),
}

impl Scene {
    /// The `previous` scene saves work. Since some parts may be slow, `sketch` is given the scene
    /// as it stands before each of them.
    pub(crate) fn new(
        query: Query,
        previous: Option<&Self>,
        sketch: impl Fn(&Self),
        budget: &Budget,
    ) -> Result<Self> {
        let previous = previous.filter(|previous| previous.query.base == query.base);
        let same = previous.filter(|previous| {
            previous.query.cursor == query.cursor && !previous.seeks_other_digits
        });
        let mut scene = match same {
            Some(same) => Self {
                query,
                surroundings: Surroundings::Unknown,
                ..same.clone()
            },
            None => Self::of_cursor(query, previous, &sketch, budget)?,
        };
        sketch(&scene);
        let stand_in = measured_centre(&scene.query.base, &scene.query.cursor);
        let stand_in =
            stand_in.map(|centre| Neighbourhood::new(&scene.query.base, &centre, None, budget));
        let centre = stand_in.as_ref().unwrap_or(&scene.near);
        scene.surroundings = match scene.query.around {
            Around::Line(wanted) => {
                let written = scene.digits.as_ref().ok();
                let mut line = NumberLine::new(&scene.near, written, wanted, &budget.impatient())?;
                budget.check()?;
                sketch(&Self {
                    surroundings: Surroundings::Line(line.clone()),
                    ..scene.clone()
                });
                let mut window = Window::new(centre, wanted.window, budget)?;
                if stand_in.is_some() {
                    window.own = None;
                }
                line.window = Some(window);
                Surroundings::Line(line)
            }
            Around::Plane(wanted) => {
                Surroundings::Plane(Plane::new(centre, wanted, &budget.impatient()))
            }
        };
        budget.check()?;
        Ok(scene)
    }

    /// The cursor's own digits, with no surroundings yet.
    fn of_cursor(
        query: Query,
        previous: Option<&Self>,
        sketch: impl Fn(&Self),
        budget: &Budget,
    ) -> Result<Self> {
        let (base, cursor) = (query.base.clone(), Arc::new(query.cursor.clone()));
        let near = Neighbourhood::new(
            &base,
            &cursor,
            previous.map(|previous| &previous.near),
            budget,
        );
        budget.check()?;
        let digits = match near.digits.clone() {
            Ok(digits) => {
                let card = Card::new(cursor.clone(), &base, vec![digits.into()]);
                Ok(Written::new(card, budget)?)
            }
            Err(error) => Err(error),
        };
        let mut scene = Self {
            value: value_text(&base, &cursor, WIDEST),
            query,
            digits,
            surroundings: Surroundings::Unknown,
            near,
            seeks_other_digits: false,
        };
        if scene.digits.as_ref().is_err_and(Error::is_no_expansion) {
            sketch(&Self {
                seeks_other_digits: true,
                ..scene.clone()
            });
            scene.digits = match Card::of(cursor, &base, budget) {
                Ok(card) => Ok(Written::new(card, budget)?),
                Err(error) => Err(error),
            };
            budget.check()?;
        }
        Ok(scene)
    }

    /// Whether this is no sketch.
    pub(crate) fn is_whole(&self) -> bool {
        match &self.surroundings {
            Surroundings::Unknown => false,
            Surroundings::Line(line) => line.window.is_some(),
            Surroundings::Plane(_) => true,
        }
    }

    pub(crate) fn line(&self) -> Option<&NumberLine> {
        match &self.surroundings {
            Surroundings::Line(line) => Some(line),
            _ => None,
        }
    }
}
