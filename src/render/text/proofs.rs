//! The verdicts of `prove` and `bound`.

use num_bigint::BigInt;

use super::verdicts::{point_text, refuted};
use crate::language::{Result, Value};
use crate::numeration::integer::decimal;
use crate::render::look::{Look, base_title, counted};
use crate::render::page::Pen;
use crate::render::style::{BAD, FAINT, GOOD, NOTICE, PLAIN, STRONG};
use crate::session::{Attained, Bounds, Extent, Method, Proof, Restatement, Setting};

/// `all integers x, y`, or with another word for `all`.
pub(crate) fn variables_text(variables: &[(String, Extent)], all: &str) -> String {
    let extent = |extent: &Extent, names: String| {
        let s = if all == "some" && !names.contains(',') {
            ""
        } else {
            "s"
        };
        let end = |end: &BigInt| decimal::abridged(end, 15);
        match extent {
            Extent::Integers([None, None]) => format!("{all} integer{s} {names}"),
            Extent::Integers([Some(first), None]) => {
                format!("{all} integer{s} {names} ≥ {}", end(first))
            }
            Extent::Integers([None, Some(last)]) => {
                format!("{all} integer{s} {names} ≤ {}", end(last))
            }
            Extent::Integers([Some(first), Some(last)]) => {
                format!(
                    "{all} integer{s} {names} from {} to {}",
                    end(first),
                    end(last)
                )
            }
            Extent::Ring => format!("{all} ring element{s} {names}"),
            Extent::List(values) if values.len() > 8 => format!(
                "{names} among {}",
                counted(values.len() as u64, "listed value")
            ),
            Extent::List(values) => format!(
                "{names} in [{}]",
                values
                    .iter()
                    .map(Value::brief)
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
        }
    };
    let groups = variables.chunk_by(|(_, a), (_, b)| {
        !matches!(a, Extent::List(_)) && extent(a, String::new()) == extent(b, String::new())
    });
    let names = |group: &[(String, Extent)]| {
        group
            .iter()
            .map(|(name, _)| name.as_str())
            .collect::<Vec<_>>()
            .join(", ")
    };
    groups
        .map(|group| extent(&group[0].1, names(group)))
        .collect::<Vec<_>>()
        .join(" and ")
}

/// `all integers x, y in base X²+2X+2 (−1+i)`.
pub(crate) fn setting_text(setting: &Setting) -> String {
    setting_with(setting, if setting.is_existence { "some" } else { "all" })
}

fn setting_with(setting: &Setting, all: &str) -> String {
    let mut text = variables_text(&setting.variables, all);
    if text.is_empty() {
        text += "these constants";
    }
    if let Some(filter) = &setting.filter {
        text += &format!(" where {filter},");
    }
    if !setting.constants.is_empty() {
        let values = setting
            .constants
            .iter()
            .map(|(name, value)| format!("{name} = {}", value.brief()));
        text = format!(
            "{}, with {},",
            text.trim_end_matches(','),
            values.collect::<Vec<_>>().join(", ")
        );
    }
    if let Some(base) = &setting.named_base {
        return format!("{text} in base {base}");
    }
    let mut bases: Vec<_> = setting.bases.iter().map(base_title).collect();
    if bases.len() > 6 {
        bases.splice(4..bases.len() - 1, ["…".to_owned()]);
    }
    format!(
        "{text} in base{} {}",
        if bases.len() > 1 { "s" } else { "" },
        bases.join(", ")
    )
}

pub(crate) fn method_text(method: Method) -> String {
    match method {
        Method::Automaton { states } => format!(
            "by the automaton of carries, in {}",
            counted(states as u64, "state")
        ),
        Method::Elimination => "by eliminating the variables from linear inequalities".to_owned(),
        Method::Parts => "by deciding one quantifier after another".to_owned(),
        Method::Evaluation { cases } => format!(
            "by working out the whole domain, {}",
            counted(cases, "case")
        ),
    }
}

/// The claim as it was read.
pub(super) fn restatement(pen: &mut Pen, read: &Restatement) -> Result<()> {
    pen.hanging(("  read as ", FAINT), &read.claim, FAINT)?;
    for (name, meaning) in &read.look_alikes {
        let text = format!("{name} is a constant here: {meaning}");
        pen.hanging(("  ", PLAIN), &text, NOTICE)?;
    }
    Ok(())
}

pub(super) fn method(pen: &mut Pen, method: Method) -> Result<()> {
    pen.hanging(("  ", PLAIN), &method_text(method), FAINT)
}

/// The least or the greatest value, and where it is attained.
pub(crate) fn end_text(name: &str, end: Option<&Attained>, look: Look) -> [String; 2] {
    match end {
        None => [String::new(), format!("no {name} value")],
        Some(Attained { value, point }) if point.is_empty() => {
            [format!("{name} {value}"), String::new()]
        }
        Some(Attained { value, point }) => [
            format!("{name} {value}"),
            format!(", at {}", point_text(point, look)),
        ],
    }
}

pub(super) fn proof(pen: &mut Pen, proof: &Proof) -> Result<()> {
    let setting = setting_text(&proof.setting);
    if let Some(witness) = &proof.witness {
        let point = point_text(witness, pen.look);
        pen.line([("proved", GOOD), (": witness ", PLAIN), (&point, STRONG)])?;
        return pen.hanging(
            ("  ", PLAIN),
            &format!("the claim was about {setting}"),
            FAINT,
        );
    }
    if proof.setting.is_existence {
        let text = format!(
            "there is no such point among {}",
            setting_with(&proof.setting, "the")
        );
        pen.hanging(("false: ", BAD), &text, PLAIN)?;
        return method(pen, proof.method);
    }
    let Some(counterexample) = &proof.counterexample else {
        pen.hanging(("proved ", GOOD), &format!("for {setting}"), PLAIN)?;
        return method(pen, proof.method);
    };
    refuted(pen, counterexample)?;
    pen.hanging(
        ("  ", PLAIN),
        &format!("the claim was about {setting}"),
        FAINT,
    )
}

pub(super) fn bounds(pen: &mut Pen, bounds: &Bounds) -> Result<()> {
    let mut pieces = Vec::new();
    for (name, end) in ["least", "greatest"].into_iter().zip(&bounds.ends) {
        if !pieces.is_empty() {
            pieces.push(("; ".to_owned(), PLAIN));
        }
        let [value, rest] = end_text(name, end.as_ref(), pen.look);
        pieces.extend([(value, STRONG), (rest, PLAIN)]);
    }
    pen.line(pieces)?;
    let unbounded = match &bounds.ends {
        [None, None] => "unbounded both ways ",
        [None, _] => "unbounded below ",
        [_, None] => "unbounded above ",
        _ => "",
    };
    pen.hanging(
        ("  ", PLAIN),
        &format!("{unbounded}over {}", setting_text(&bounds.setting)),
        FAINT,
    )?;
    method(pen, bounds.method)
}
