//! `AnyBase`: a number system, or a base of another kind.
//!
//! Commands, renderers and panes hold one of these and ask it. Code that only a number system can
//! run takes a [`Base`](super::Base), and the only way to one is `AnyBase::system`, which refuses
//! the other kinds by name. So such code cannot be run on them by mistake.

pub(crate) mod definition;
mod digits;
mod making;
#[cfg(feature = "cli")]
mod places;
#[cfg(feature = "language")]
mod properties;
mod values;
