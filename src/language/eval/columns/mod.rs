//! The fastest path of a scan: each step of an expression is taken at a whole batch of points.

pub(crate) mod evaluate;
pub(crate) mod small;
#[cfg(test)]
mod tests;
