//! The orders in which a scan takes the values of a variable.

use std::sync::Arc;

use num_traits::Signed;

use super::grid::Track;
use crate::language::Value;
use crate::language::eval::region::count;
pub(crate) use crate::language::eval::region::{Axis, Region};

impl Axis {
    /// In the order given.
    pub(crate) fn as_given(&self) -> Track {
        match self {
            Self::Range(first, last) => Track::line(first, 1, count(last - first + 1)),
            Self::List(values) => {
                Track::List(values.iter().map(|(value, _)| value.clone()).collect())
            }
        }
    }

    pub(crate) fn ascending(&self) -> Track {
        let Track::List(values) = self.as_given() else {
            return self.as_given();
        };
        let mut values = values.to_vec();
        values.sort_by(Value::listing_order);
        Track::List(values.into())
    }

    /// The smallest in size first.
    pub(crate) fn outwards(&self) -> Track {
        match self {
            Self::Range(first, _) if !first.is_negative() => self.as_given(),
            Self::Range(first, last) if !last.is_positive() => {
                Track::line(last, -1, count(last - first + 1))
            }
            Self::Range(first, last) => Track::Zigzag {
                below: count(-first),
                above: count(last.clone()),
            },
            Self::List(values) => {
                let mut sorted: Vec<_> = values.iter().collect();
                sorted.sort_by_key(|(_, size)| size);
                Track::List(
                    sorted
                        .into_iter()
                        .map(|(value, _)| value.clone())
                        .collect::<Arc<_>>(),
                )
            }
        }
    }
}
