//! Whole lines, as a user types them.

mod advice;
mod phrasing;
mod warnings;
