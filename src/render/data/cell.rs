//! The typed rows that a report gives to JSON, CSV and LaTeX.

#[derive(Clone, Debug)]
pub(crate) enum Cell {
    Empty,
    Truth(bool),
    /// A length or an index, far below 2^53.
    Count(i128),
    Real(f64),
    /// A value or digits in full, as the program writes them.
    Math(String),
    /// Prose, or something that a user has typed.
    Text(String),
    List(Vec<Cell>),
    Record(Record),
}

/// Cells under their keys, in order.
pub(crate) type Record = Vec<(String, Cell)>;

pub(super) fn record<const N: usize>(fields: [(&str, Cell); N]) -> Record {
    fields.map(|(key, cell)| (key.to_owned(), cell)).into()
}

impl Cell {
    pub(super) fn math(value: impl ToString) -> Self {
        Self::Math(value.to_string())
    }

    pub(super) fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub(super) fn values(values: impl IntoIterator<Item: ToString>) -> Self {
        Self::List(values.into_iter().map(Self::math).collect())
    }

    /// On one line, for a format that cannot nest.
    pub(super) fn flat(&self) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Truth(truth) => truth.to_string(),
            Self::Count(count) => count.to_string(),
            Self::Real(real) => real.to_string(),
            Self::Math(text) | Self::Text(text) => text.clone(),
            Self::List(items) => items.iter().map(Self::flat).collect::<Vec<_>>().join("; "),
            Self::Record(fields) => {
                let field = |(key, cell): &(String, Self)| format!("{key} = {}", cell.flat());
                fields.iter().map(field).collect::<Vec<_>>().join(", ")
            }
        }
    }
}

impl From<bool> for Cell {
    fn from(truth: bool) -> Self {
        Self::Truth(truth)
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Self {
        Self::Count(count as i128)
    }
}

impl From<u32> for Cell {
    fn from(count: u32) -> Self {
        Self::Count(count.into())
    }
}

impl From<Record> for Cell {
    fn from(record: Record) -> Self {
        Self::Record(record)
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(cell: Option<T>) -> Self {
        cell.map_or(Self::Empty, Into::into)
    }
}
