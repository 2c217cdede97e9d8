//! The claims of the paper, which `assets/paper.penney` states as `check` and `prove` lines.
//!
//! In that script `#: statement NAME` starts a statement, `#: claim` and `#: corrected` start its
//! two readings, `#: proves` says what a reading's `prove` lines establish: `all`, or a part in
//! words. `#: note` adds a remark, and `#: native NAME` stands for a check that the language cannot
//! state.

use std::sync::Arc;

use rayon::prelude::*;

use super::native;
use crate::language::claims::{Answer, Counterexample, Verdict, decide_quantifier, prove};
use crate::language::syntax::tree::{Command, Text};
use crate::language::{Binding, Problem, Result, Scope, is_name_part, parse, quote};
use crate::numeration::Base;
use crate::session::scan::check::check;
use crate::session::scan::driver::pool_if;
use crate::session::task::Task;

const PAPER: &str = include_str!("../../../assets/paper.penney");

#[derive(Clone, Debug, Default)]
pub(crate) struct Finding {
    pub(crate) statement: &'static str,
    pub(crate) printed: Reading,
    pub(crate) corrected: Option<Reading>,
    pub(crate) note: Option<&'static str>,
    /// The definitions that its lines use.
    pub(crate) definitions: Vec<&'static str>,
}

/// A claim, the lines that check it, and what they found.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    pub(crate) claim: &'static str,
    pub(crate) lines: Vec<&'static str>,
    proves: Option<Proves>,
    /// Of the `check` lines.
    pub(crate) cases: u64,
    pub(crate) counterexample: Option<Counterexample>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Proves {
    All,
    Part(&'static str),
}

impl Reading {
    pub(crate) fn proved(&self) -> Option<Proves> {
        self.proves
            .filter(|_| self.holds() && self.lines.iter().any(|line| line.starts_with("prove ")))
    }
    pub(crate) fn holds(&self) -> bool {
        self.counterexample.is_none()
    }

    fn check(&mut self, scope: &Scope, task: &Task) -> Result<()> {
        for line in &self.lines {
            let verdict = match line.strip_prefix("#: native ") {
                Some(name) => native::test(name, scope.base.system("verify")?, &task.budget)?,
                None => check_line(line, scope, task)?,
            };
            self.cases += verdict.cases;
            self.counterexample = verdict.counterexample;
            if self.counterexample.is_some() {
                break;
            }
        }
        Ok(())
    }
}

impl Finding {
    /// Whether it holds as printed or as corrected.
    pub(crate) fn stands(&self) -> bool {
        self.standing().holds()
    }

    /// The correction, or else the claim as printed.
    pub(crate) fn standing(&self) -> &Reading {
        self.corrected.as_ref().unwrap_or(&self.printed)
    }

    fn current_reading(&mut self) -> &mut Reading {
        self.corrected.as_mut().unwrap_or(&mut self.printed)
    }
}

/// Checks the statements that `wanted` names, or all. `base` stands for the paper's X²+2X+2.
pub(crate) fn verify(wanted: Option<&Text>, base: Base, task: &Task) -> Result<Vec<Finding>> {
    let (mut findings, definitions) = read_script();
    if let Some(Text { text, span }) = wanted {
        findings.retain(|finding| is_named(finding.statement, text));
        if findings.is_empty() {
            let hint = "name one of Theorem 1(i) to (ix), Corollary 2, Example 3, Lemma 4 to 6, \
                        Proposition 7(i) to (vii), Proposition 8, Remark 9 and Opening";
            return Err(
                Problem::new(format!("the paper has no statement {}", quote(text)))
                    .hint(hint)
                    .at(*span),
            );
        }
    }
    let mut scope = Scope::new(base);
    scope.decider = decide_quantifier;
    for line in &definitions {
        if let Command::Define { name, definition } = parse(line, 0..line.len(), &scope)? {
            scope.bind(name, Binding::Function(Arc::new(definition)));
        }
    }
    task.begin(findings.len() as f64, "statements");
    let test = |finding: &mut Finding| {
        let mut lines = Vec::new();
        for reading in [Some(&mut finding.printed), finding.corrected.as_mut()]
            .into_iter()
            .flatten()
        {
            // The place of a problem is in the script, not in the user's line.
            reading
                .check(&scope, &task.quietly())
                .map_err(|problem| problem.moved_to(Default::default()))?;
            lines.extend(&reading.lines);
        }
        finding.definitions = needed(&definitions, lines);
        task.advance(1);
        Ok::<_, Problem>(())
    };
    match pool_if(findings.len() > 1) {
        Some(pool) => {
            pool.install(|| findings.par_iter_mut().with_max_len(1).try_for_each(test))?
        }
        None => findings.iter_mut().try_for_each(test)?,
    }
    Ok(findings)
}

fn check_line(line: &str, scope: &Scope, task: &Task) -> Result<Verdict> {
    match parse(line, 0..line.len(), scope)? {
        Command::Check { domain, condition } => check(&domain, &condition, line, scope, task),
        Command::Prove(claim) => match prove(&claim, line, scope, &task.budget)? {
            Answer::Decided(proof) => Ok(Verdict {
                counterexample: proof.counterexample,
                ..Verdict::default()
            }),
            Answer::Undecided(undecided) => Err(undecided.problem),
        },
        _ => Err(Problem::new(format!("{} is no check", quote(line)))),
    }
}

/// The statements, not yet checked, and the definitions before the first of them.
fn read_script() -> (Vec<Finding>, Vec<&'static str>) {
    let mut findings = Vec::<Finding>::new();
    let mut definitions = Vec::new();
    for line in PAPER
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with("# "))
    {
        match (
            line.strip_prefix("#: ")
                .and_then(|mark| mark.split_once(' ')),
            findings.last_mut(),
        ) {
            (Some(("statement", statement)), _) => findings.push(Finding {
                statement,
                ..Finding::default()
            }),
            (Some(("claim", claim)), Some(finding)) => finding.printed.claim = claim,
            (Some(("corrected", claim)), Some(finding)) => {
                finding.corrected = Some(Reading {
                    claim,
                    ..Reading::default()
                })
            }
            (Some(("proves", part)), Some(finding)) => {
                finding.current_reading().proves = Some(if part == "all" {
                    Proves::All
                } else {
                    Proves::Part(part)
                })
            }
            (Some(("note", note)), Some(finding)) => finding.note = Some(note),
            (_, Some(finding)) => finding.current_reading().lines.push(line),
            (_, None) => definitions.push(line),
        }
    }
    (findings, definitions)
}

/// The definitions that `lines` call, directly or not. A definition calls only earlier ones.
fn needed(definitions: &[&'static str], mut lines: Vec<&'static str>) -> Vec<&'static str> {
    let own = lines.len();
    for definition in definitions.iter().rev() {
        let call = definition.split_inclusive('(').next().unwrap_or(definition);
        let calls = |line: &&str| {
            line.match_indices(call).any(|(at, _)| {
                !line[..at].ends_with(|c: char| is_name_part(c) && !c.is_ascii_digit())
            })
        };
        if lines.iter().any(calls) {
            lines.push(definition);
        }
    }
    lines.drain(own..).rev().collect()
}

/// Whether every word of `query` is in `statement`: `Theorem 1(viii)`, `thm 1 viii`, `7` and
/// `lemma` all name something.
fn is_named(statement: &str, query: &str) -> bool {
    let words = |text: &str| {
        let characters: Vec<_> = text.to_lowercase().chars().collect();
        let runs = characters.chunk_by(|a, b| {
            a.is_ascii_digit() == b.is_ascii_digit() && a.is_alphabetic() == b.is_alphabetic()
        });
        runs.filter(|run| run[0].is_alphanumeric())
            .map(String::from_iter)
            .collect::<Vec<_>>()
    };
    let known = words(statement);
    let asked = words(query);
    let names_kind = |word: &str| {
        word.len() >= 2 && known[0].starts_with(word.trim_end_matches('s'))
            || word == "thm" && known[0] == "theorem"
    };
    !asked.is_empty()
        && asked
            .iter()
            .all(|word| known.contains(word) || names_kind(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn findings(statement: &str, base: Base) -> Vec<Finding> {
        verify(
            Some(&Text {
                text: statement.into(),
                span: Default::default(),
            }),
            base,
            &Task::default(),
        )
        .unwrap()
    }

    #[test]
    fn a_broken_block_is_noticed() {
        assert!(
            findings(
                "Theorem 1(i)",
                Base::with_blocks(["0", "1", "1100", "1101"])
            )[0]
            .stands()
        );
        for blocks in [["0", "1", "1100", "1111"], ["0", "1", "110", "1101"]] {
            for statement in ["Theorem 1(i)", "Lemma 6"] {
                assert!(
                    !findings(statement, Base::with_blocks(blocks))[0].stands(),
                    "{statement} with {blocks:?}"
                );
            }
        }
    }

    #[test]
    fn statements_have_many_names() {
        let names = |query| {
            read_script()
                .0
                .iter()
                .map(|finding| finding.statement)
                .filter(|name| is_named(name, query))
                .collect::<Vec<_>>()
        };
        assert_eq!(names("theorem 1(v)"), ["Theorem 1(v)"]);
        assert_eq!(
            names("Thm. 1viii"),
            ["Theorem 1(viii), sum", "Theorem 1(viii), product"]
        );
        assert_eq!(names("prop 7 vii sum"), ["Proposition 7(vii), sum"]);
        assert_eq!(names("9"), ["Remark 9"]);
        assert!(names("Lemma 9").is_empty());
    }
}
