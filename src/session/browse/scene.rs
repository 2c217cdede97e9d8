//! What the explorer asks about its cursor, and the answer.

use std::sync::Arc;

use super::line::{LineQuery, NumberLine};
use super::plane::{Plane, PlaneQuery};
use super::window::{Window, measured_centre};
use super::written::{WIDEST, Written};
use crate::language::Result;
use crate::numeration::{Base, Budget, Error, Neighbourhood, Number};
use crate::session::report::card::Card;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Query {
    pub(crate) base: Base,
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
}

#[derive(Clone)]
pub(crate) enum Surroundings {
    Line(NumberLine),
    /// Or why this base has no plane.
    Plane(std::result::Result<Plane, String>),
}

impl Scene {
    /// Fails only if it is interrupted. The `previous` scene saves work.
    pub(crate) fn new(query: Query, previous: Option<&Self>, budget: &Budget) -> Result<Self> {
        let previous = previous.filter(|previous| previous.query.base == query.base);
        let (near, digits) = match previous {
            Some(same) if same.query.cursor == query.cursor => {
                (same.near.clone(), same.digits.clone())
            }
            _ => {
                let near = Neighbourhood::new(
                    &query.base,
                    &query.cursor,
                    previous.map(|previous| &previous.near),
                    budget,
                );
                let value = Arc::new(query.cursor.clone());
                let card = match &near.digits {
                    Ok(digits) => Ok(Card::new(value, &query.base, vec![digits.clone().into()])),
                    Err(error) if error.is_no_expansion() => Card::of(value, &query.base, budget),
                    Err(error) => Err(error.clone()),
                };
                let digits = match card {
                    Ok(card) => Ok(Written::new(card, budget)?),
                    Err(error) => Err(error),
                };
                (near, digits)
            }
        };
        let counted = measured_centre(&query.base, &query.cursor)
            .map(|centre| Neighbourhood::new(&query.base, &centre, None, budget));
        let surroundings = match query.around {
            Around::Line(wanted) => {
                let mut window =
                    Window::new(counted.as_ref().unwrap_or(&near), wanted.window, budget)?;
                // The length of a stand-in is not the cursor's.
                if counted.is_some() {
                    window.own = None;
                }
                Surroundings::Line(NumberLine::new(
                    &near,
                    digits.as_ref().ok(),
                    wanted,
                    window,
                    &budget.impatient(),
                )?)
            }
            Around::Plane(wanted) => Surroundings::Plane(Plane::new(
                counted.as_ref().unwrap_or(&near),
                wanted,
                &budget.impatient(),
            )),
        };
        budget.check()?;
        Ok(Self {
            value: query.cursor.abridged(WIDEST),
            query,
            digits,
            surroundings,
            near,
        })
    }
}
