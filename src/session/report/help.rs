//! `help`: the catalog, and the pages on topics.

use crate::language::catalog::{Entry, entries};
use crate::language::syntax::tree::Text;
use crate::language::{Problem, Result, catalog, quote};
use crate::numeration::limits::fill_in;

const GLOSSARY: &str = include_str!("../../../assets/help/glossary.txt");

/// Each page with its name. An indented line is a term, two or more spaces, and its meaning.
pub(crate) const TOPICS: [(&str, &str); 11] = [
    (
        "expressions",
        include_str!("../../../assets/help/expressions.txt"),
    ),
    ("bases", include_str!("../../../assets/help/bases.txt")),
    ("sets", include_str!("../../../assets/help/sets.txt")),
    (
        "fractions",
        include_str!("../../../assets/help/fractions.txt"),
    ),
    ("kinds", include_str!("../../../assets/help/kinds.txt")),
    (
        "constants",
        include_str!("../../../assets/help/constants.txt"),
    ),
    ("domains", include_str!("../../../assets/help/domains.txt")),
    ("proofs", include_str!("../../../assets/help/proofs.txt")),
    ("glossary", GLOSSARY),
    ("formats", include_str!("../../../assets/help/formats.txt")),
    ("limits", include_str!("../../../assets/help/limits.txt")),
];

/// Words that people will ask about, and the page that answers.
const POINTERS: &[(&str, &str)] = &[
    ("ternary", "sets"),
    ("negabinary", "bases"),
    ("binary", "bases"),
    ("with", "sets"),
    ("as", "sets"),
    ("symbols", "sets"),
    ("where", "domains"),
    ("when", "domains"),
    ("for", "domains"),
    ("integers", "domains"),
    ("iff", "expressions"),
    ("xor", "expressions"),
    ("exists", "proofs"),
    ("forall", "proofs"),
    ("quantifiers", "proofs"),
    ("mod", "expressions"),
    ("implies", "expressions"),
    ("cursor", "expressions"),
    ("fraction", "fractions"),
    ("proof", "proofs"),
    ("edges", "domains"),
    ("ranges", "domains"),
    ("in", "expressions"),
    ("to", "expressions"),
    ("ans", "expressions"),
    ("and", "expressions"),
    ("or", "expressions"),
    ("not", "expressions"),
    ("operators", "expressions"),
    ("bfile", "formats"),
    ("oeis", "formats"),
    ("twindragon", "plot"),
    ("json", "formats"),
    ("csv", "formats"),
    ("latex", "formats"),
    ("png", "formats"),
    ("svg", "formats"),
    ("explorer", "keys"),
];

#[derive(Clone, Debug)]
pub(crate) enum Help {
    Overview,
    /// Every entry with its summary: the commands, the functions or both.
    Index {
        commands: bool,
        functions: bool,
    },
    Entry(&'static Entry),
    Topic(String),
}

impl Help {
    pub(crate) fn on(topic: Option<&Text>, keys: impl FnOnce() -> String) -> Result<Self> {
        let Some(Text { text, span }) = topic else {
            return Ok(Self::Overview);
        };
        let word = text.trim_end_matches(['!', '(', ')']).to_lowercase();
        let word = POINTERS
            .iter()
            .find(|(pointer, _)| *pointer == word)
            .map_or(word.as_str(), |(_, topic)| topic);
        if word == "keys" {
            return Ok(Self::Topic(keys()));
        }
        let page = || {
            TOPICS
                .iter()
                .find(|(name, _)| *name == word)
                .map(|(_, page)| Self::Topic(fill_in(page)))
        };
        let index = matches!(word, "all" | "commands" | "functions").then_some(Self::Index {
            commands: word != "functions",
            functions: word != "commands",
        });
        catalog::find(word)
            .map(Self::Entry)
            .or_else(page)
            .or(index)
            .or_else(|| explain(word))
            .ok_or_else(|| {
                let hint = catalog::closest(word, Self::names())
                    .map(|name| format!("did you mean help {name}?"));
                Problem::new(format!("there is no help on {}", quote(text)))
                    .hint(hint.unwrap_or("help alone lists the topics".into()))
                    .at(*span)
            })
    }

    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        entries()
            .map(Entry::name)
            .chain(Self::topics())
            .chain(["all"])
    }

    pub(crate) fn topics() -> impl Iterator<Item = &'static str> {
        TOPICS.map(|(name, _)| name).into_iter().chain(["keys"])
    }
}

/// The lines of the glossary whose term has every word of `query`.
fn explain(query: &str) -> Option<Help> {
    let is_about = |line: &&str| {
        let term = line
            .trim_start()
            .split("  ")
            .next()
            .unwrap_or_default()
            .to_lowercase();
        query.split_whitespace().all(|word| {
            term.split([' ', ','])
                .any(|own| own == word || word.strip_suffix('s') == Some(own))
        })
    };
    let lines: Vec<_> = GLOSSARY
        .lines()
        .filter(|line| line.starts_with("  "))
        .filter(is_about)
        .collect();
    (!lines.is_empty()).then(|| Help::Topic(lines.join("\n")))
}
