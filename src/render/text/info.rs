//! What `info` says of a base.

use super::value_sets::set_text;
use crate::language::Result;
use crate::numeration::{AnyBase, BaseKind, Evidence, Number, format_root};
use crate::render::look::{counted, typeset};
use crate::render::page::{INDENT, Pen};
use crate::render::style::PLAIN;
use crate::session::Info;
use crate::session::report::info::SystemInfo;

/// The most roots, blocks or members of a cycle that are listed. JSON has them all.
const LISTED: usize = 12;

fn listing(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let count = items.len();
    let mut listed: Vec<_> = items.take(LISTED).collect();
    if count > LISTED {
        listed.push(format!("… ({count} in all)"));
    }
    listed.join(separator)
}

fn circle(cycle: &[Number]) -> String {
    let closed: Vec<_> = cycle
        .iter()
        .chain(cycle.first().filter(|_| cycle.len() < LISTED))
        .collect();
    listing(closed.into_iter().map(Number::brief), " → ")
}

/// A base in one line: its polynomial, its root and its digits.
pub(super) fn summary(base: &AnyBase) -> String {
    let digits = base.digits_in_words();
    if let Some(kind) = base.kind() {
        return format!(
            "{}, {}, with the digits {digits}",
            base.plain_name(),
            kind.noun()
        );
    }
    let root = base.root_name().map(|root| format!(", where X is {root}"));
    format!(
        "{}{}, with the digits {digits}",
        base.as_number(),
        root.unwrap_or_default()
    )
}

pub(super) fn info(pen: &mut Pen, info: &Info) -> Result<()> {
    if let Some(system) = &info.system {
        of_system(pen, system)?;
    }
    if let Some(kind) = info.base.kind() {
        of_kind(pen, &info.base, kind)?;
    }
    Ok(())
}

fn of_kind(pen: &mut Pen, base: &AnyBase, kind: &dyn BaseKind) -> Result<()> {
    let places = match (base.root_number(), base.root_name()) {
        (Some(root), _) => format!("the powers of {root}"),
        (None, Some(surd)) => format!(
            "the powers of X = {surd} ≈ {}, a root of {}",
            format_root(base.size().into()),
            base.as_number()
        ),
        (None, None) => format!("the powers of X, a root of {}", base.as_number()),
    };
    pen.labelled_prose(
        "kind",
        &format!("{}, and no canonical number system", kind.noun()),
    )?;
    pen.labelled_prose("places", &typeset(&places))?;
    pen.labelled_prose("digits", &base.digits_in_words())?;
    pen.labelled_prose("rule", &kind.rule())?;
    pen.labelled_prose("writes", &kind.reach())?;
    pen.labelled_prose("method", &kind.method())
}

fn of_system(pen: &mut Pen, info: &SystemInfo) -> Result<()> {
    let base = &info.base;
    let roots = info.base.ring().roots();
    pen.labelled_prose("digits", &base.digits_in_words())?;
    let about = if base.root_number().is_some() {
        ""
    } else {
        "≈ "
    };
    pen.labelled_prose(
        "roots",
        &format!(
            "{about}{}",
            listing(roots.iter().map(|&root| typeset(&format_root(root))), ", ")
        ),
    )?;
    let least = format!(
        "the least has size ≈ {}",
        format_root(roots[0].norm().into())
    );
    let expanding = if info.expanding {
        "yes: every root lies outside"
    } else {
        "no: a root lies on or inside"
    };
    pen.labelled_prose(
        "expanding",
        &format!("{expanding} the unit circle; {least}"),
    )?;
    let verdict = match info.cns.holds() {
        None => "undecided",
        Some(false) => "no, not a number system",
        Some(true) if base.system().has_usual_digits() => "yes, a canonical number system",
        Some(true) => "yes, a number system",
    };
    pen.labelled_prose("CNS", &format!("{verdict}: {}", cns_reason(info)))?;
    if let Some(cycles) = info.cycles.as_ref().filter(|cycles| !cycles.is_empty()) {
        let all = if cycles.len() == 1 {
            "That is the only cycle.".to_owned()
        } else {
            format!("There are {} cycles:", cycles.len())
        };
        pen.labelled_prose("", &all)?;
        for cycle in cycles.iter().filter(|_| cycles.len() > 1) {
            pen.hanging((&" ".repeat(INDENT + 2), PLAIN), &circle(cycle), PLAIN)?;
        }
    }
    if let Some(z) = info.missing_integer {
        pen.labelled_prose("", &format!("Among the integers, {z} has no digits."))?;
    }
    if let Some(lengths) = &info.lengths {
        let which = match info.missing_integer {
            Some(_) => "integers with digits",
            None => "integers",
        };
        pen.labelled_prose("lengths", &format!("of {which}: {}", set_text(lengths)))?;
    }
    match base.lemma() {
        Ok(penney) => {
            let c = penney.c();
            let d = penney.d();
            pen.labelled_prose(
                "Lemma 6",
                &format!(
                    "applies: p divides X^{d}+{c}, so each digit of base −{c} becomes a block, \
                     and an integer with ℓ of them has {d}(ℓ−1)+λ digits"
                ),
            )?;
            let blocks = penney
                .blocks()
                .iter()
                .enumerate()
                .map(|(digit, block)| format!("{digit} → {}", block.abridged(41)));
            pen.labelled_prose("blocks", &listing(blocks, ", "))
        }
        Err(obstacle) => pen.labelled_prose("Lemma 6", &format!("does not apply: {obstacle}")),
    }
}

pub(crate) fn cns_reason(SystemInfo { base, cns, .. }: &SystemInfo) -> String {
    let witnesses = |count: usize| counted(count as u64, "member");
    match &cns.0 {
        Evidence::Witnesses(count) => {
            let whose = if base.ring().deflated().0 > 1 {
                " for the q with p = q(X^k)"
            } else {
                ""
            };
            format!(
                "every ring element has digits, because all {} of Brunotte's witness set{whose} \
                 reach 0",
                witnesses(*count)
            )
        }
        Evidence::OtherWitnesses(count) => format!(
            "every ring element has digits, because all {} of the witness set reach 0",
            witnesses(*count)
        ),
        Evidence::Cycle(cycle) => format!(
            "{} has no digits, because backward division runs in the cycle {}",
            cycle[0].brief(),
            circle(cycle)
        ),
        Evidence::LongCycle(member) => {
            format!(
                "backward division takes {} back to itself, in a cycle too long to list",
                member.brief()
            )
        }
        Evidence::NotExpanding => "for that it must be expanding".to_owned(),
        Evidence::PositiveRoot => "-1 has no digits, because p has a positive root".to_owned(),
        Evidence::Quadratic(_) => "the witness set outgrew its budget, but X^2+bX+c is one \
                                   exactly when -1 ≤ b ≤ c"
            .to_owned(),
        Evidence::OutOfBudget(None) => {
            "the witness set outgrew its budget, with no cycle so far".to_owned()
        }
        Evidence::OutOfBudget(Some(count)) => {
            format!(
                "the witness set outgrew its budget at {}, with no cycle so far",
                witnesses(*count)
            )
        }
    }
}
