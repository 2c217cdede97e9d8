//! Verdicts as LaTeX paragraphs: the claim, and then the answer.

use std::io::Write;

use super::latex::markup::{math, paragraph};
use crate::language::Result;
use crate::numeration::Number;
use crate::proof::{Tail, ValueSet};
use crate::render::look::{Look, counted};
use crate::render::text::proofs::{end_text, method_text, setting_text, variables_text};
use crate::render::text::value_sets::{examples_text, first_members, set_in_words};
use crate::render::text::verdicts::{failure, point_text};
use crate::session::{Bounds, Counterexample, Proof, Values, Verdict};

/// A ragged edge lets a long number break anywhere that it may.
pub(super) fn set(markup: &str, out: &mut dyn Write) -> Result<()> {
    Ok(writeln!(
        out,
        "\\smallskip{{\\raggedright {markup}\\par}}\\smallskip\n"
    )?)
}

fn question(claim: &str, out: &mut dyn Write) -> Result<()> {
    set(&format!("\\texttt{{{}}}", paragraph(claim)), out)
}

fn verdict(claim: &str, answer: &str, out: &mut dyn Write) -> Result<()> {
    question(claim, out)?;
    set(&paragraph(answer), out)
}

fn refutation(found: &Counterexample, setting: &str) -> String {
    let mut text = "False".to_owned();
    if !found.point.is_empty() {
        text += &format!(" at {}", point_text(&found.point, Look::FILE));
    }
    for mismatch in &found.mismatches {
        text += &format!("; {}", failure(mismatch));
    }
    format!("{text}. The claim was about {setting}.")
}

pub(crate) fn check(checked: &Verdict, out: &mut dyn Write) -> Result<()> {
    let domain = variables_text(&checked.domain, "all");
    let answer = match &checked.counterexample {
        Some(found) => refutation(found, &domain),
        None if checked.cases == 0 => {
            "The domain is empty, so there was no case to try.".to_owned()
        }
        None => format!(
            "Checked for {domain}: it holds in {}.",
            counted(checked.cases, "case")
        ),
    };
    verdict(&checked.restatement.claim, &answer, out)
}

pub(crate) fn proof(proof: &Proof, out: &mut dyn Write) -> Result<()> {
    let setting = setting_text(&proof.setting);
    let answer = match (&proof.counterexample, &proof.witness) {
        (Some(found), _) => refutation(found, &setting),
        (None, Some(witness)) => {
            format!(
                "Proved for {setting}: it holds at {}.",
                point_text(witness, Look::FILE)
            )
        }
        (None, None) => format!("Proved for {setting}, {}.", method_text(proof.method)),
    };
    verdict(&proof.setting.claim, &answer, out)
}

pub(crate) fn bounds(bounds: &Bounds, out: &mut dyn Write) -> Result<()> {
    let [least, greatest] = &bounds.ends;
    let answer = format!(
        "Over {}: {}; {}. Found {}.",
        setting_text(&bounds.setting),
        end_text("least", least.as_ref(), Look::FILE).concat(),
        end_text("greatest", greatest.as_ref(), Look::FILE).concat(),
        method_text(bounds.method),
    );
    verdict(&bounds.setting.claim, &answer, out)
}

pub(crate) fn values(values: &Values, out: &mut dyn Write) -> Result<()> {
    question(&values.setting.claim, out)?;
    set(&format!("${}$", set_formula(&values.set)), out)?;
    let mut answer = format!(
        "Over {}, the values are {}. Found {}.",
        setting_text(&values.setting),
        set_in_words(&values.set),
        method_text(values.method),
    );
    if let Some(examples) = examples_text(&values.examples, Look::FILE) {
        answer += &format!(" It is {examples}.");
    }
    set(&paragraph(&answer), out)
}

/// `\{1, 4, 5, \dots\} = \{n \ge 1 : n \equiv 0, 1 \pmod{4}\}`. A line may break after each comma.
fn set_formula(set: &ValueSet) -> String {
    let number = |number: &Number| math(&number.to_string());
    let listed = |numbers: &[Number]| {
        numbers
            .iter()
            .map(number)
            .collect::<Vec<_>>()
            .join(",\\allowbreak ")
    };
    let tail = |tail: &Tail, relation: Option<&str>| {
        let range = relation.map_or(String::new(), |sign| {
            format!(" \\{sign} {}", number(&tail.from))
        });
        let (residues, modulus) = (listed(&tail.residues), number(&tail.modulus));
        if tail.is_every_integer() {
            format!(
                "\\{{n \\in \\mathbf{{Z}}{}\\}}",
                if range.is_empty() {
                    range
                } else {
                    format!(" : n{range}")
                }
            )
        } else {
            format!("\\{{n{range} : n \\equiv {residues} \\pmod{{{modulus}}}\\}}")
        }
    };
    if let Some(residues) = set.as_residues() {
        return tail(residues, None);
    }
    let mut parts = Vec::from_iter(set.below.iter().map(|below| tail(below, Some("le"))));
    if !set.listed.is_empty() {
        parts.push(format!("\\{{{}\\}}", listed(&set.listed)));
    }
    parts.extend(set.above.iter().map(|above| tail(above, Some("ge"))));
    let union = parts.join(" \\cup ");
    match first_members(set, "\\dots") {
        Some(members) => format!("\\{{{}\\}} = {union}", members.join(", ")),
        None => union,
    }
}
