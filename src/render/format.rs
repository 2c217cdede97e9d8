//! The formats that `--format` names.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    #[default]
    Text,
    Plain,
    Json,
    Csv,
    Bfile,
    Latex,
}
