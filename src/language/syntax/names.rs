//! What the parser needs to know of the names in scope.

/// What a user has defined a name to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Value,
    Function,
}

pub(crate) trait Names {
    fn role(&self, name: &str) -> Option<Role>;
}
