//! The records of what is said about a base.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::cell::{Cell, Record, record};
use super::verdicts::value_set;
use crate::language::Result;
use crate::numeration::{AnyBase, Budget, Obstacle, Tile, format_root};
use crate::render::text::cns_reason;
use crate::session::report::info::SystemInfo;
use crate::session::{CarryTable, Info, Plot, Square};

/// The squares across a plot that is given as data.
const PLOT_SIZE: usize = 256;

pub(super) fn base(base: &AnyBase) -> Record {
    record([
        ("base", Cell::math(base)),
        ("root", base.root_name().map(Cell::math).into()),
    ])
}

pub(super) fn info(info: &Info) -> Record {
    let mut fields = base(&info.base);
    if let Some(system) = &info.system {
        fields.extend(system_fields(system));
    }
    if let Some(kind) = info.base.kind() {
        fields.extend(record([
            ("kind", Cell::text(kind.noun().trim_start_matches("a "))),
            ("polynomial", Cell::math(info.base.as_number())),
            ("digits", Cell::Text(info.base.digits_in_words())),
            ("rule", Cell::Text(kind.rule())),
            ("writes", Cell::Text(kind.reach())),
        ]));
        // A program can count on these keys, though they say nothing of another kind.
        let absent = ["expanding", "cns", "cycle", "penney", "obstacle", "cycles"];
        fields.extend(absent.map(|key| (key.to_owned(), Cell::Empty)));
    }
    fields
}

/// The same with the set of the integers' lengths, which only JSON can nest.
pub(super) fn info_with_lengths(known: &Info) -> Record {
    let lengths = known
        .system
        .as_ref()
        .and_then(|system| system.lengths.as_ref());
    let mut fields = info(known);
    fields.extend(record([("lengths", lengths.map(value_set).into())]));
    fields
}

fn system_fields(info: &SystemInfo) -> Record {
    let penney = info.base.penney().map(|penney| {
        record([
            ("c", penney.c().into()),
            ("d", penney.d().into()),
            ("blocks", Cell::values(penney.blocks())),
        ])
    });
    let roots = info
        .base
        .ring()
        .roots()
        .iter()
        .map(|&root| format_root(root));
    let obstacle = info.base.lemma().as_ref().err();
    record([
        ("roots", Cell::values(roots)),
        ("expanding", info.expanding.into()),
        ("cns", info.cns.holds().into()),
        ("cns_reason", Cell::Text(cns_reason(info))),
        ("cycle", info.cns.cycle().map(Cell::values).into()),
        ("penney", penney.into()),
        ("penney_reason", obstacle.map(Cell::text).into()),
        ("obstacle", obstacle.and_then(long_block).into()),
        (
            "cycles",
            info.cycles
                .as_ref()
                .map(|cycles| Cell::List(cycles.iter().map(Cell::values).collect()))
                .into(),
        ),
    ])
}

fn long_block(obstacle: &Obstacle) -> Option<Record> {
    let Obstacle::LongBlock {
        c,
        d,
        digit,
        length,
        is_least: true,
    } = obstacle
    else {
        return None;
    };
    let integer = |z: &BigInt| {
        z.to_u64()
            .filter(|&z| z <= 1 << 53)
            .map_or_else(|| Cell::math(z), |z| Cell::Count(z.into()))
    };
    Some(record([
        ("c", integer(c)),
        ("d", (*d).into()),
        ("digit", integer(digit)),
        ("length", (*length).into()),
    ]))
}

pub(super) fn plot(plot: &Plot, budget: &Budget) -> Result<Record> {
    let raster = plot.raster(PLOT_SIZE, PLOT_SIZE, budget)?;
    let length = |column, row| match raster.at(column, row) {
        Square::Class(length) => Cell::Count(length.into()),
        _ => Cell::Count(0),
    };
    let row = |row| {
        Cell::List(
            (0..raster.width)
                .map(|column| length(column, row))
                .collect(),
        )
    };
    Ok(record([
        ("base", Cell::math(&plot.base)),
        ("k", plot.longest.into()),
        ("left", Cell::Real(-raster.origin.0 * raster.scale)),
        ("top", Cell::Real(raster.origin.1 * raster.scale)),
        ("step", Cell::Real(raster.scale)),
        ("lengths", Cell::List((0..raster.height).map(row).collect())),
    ]))
}

pub(super) fn tile(tile: &Tile) -> Record {
    record([
        ("base", Cell::math(&tile.base)),
        ("neighbours", Cell::values(&tile.neighbours)),
        ("neighbour_count", tile.neighbours.len().into()),
        ("boundary_dimension", tile.dimension.map(Cell::Real).into()),
    ])
}

pub(super) fn transitions(table: &CarryTable) -> Vec<Record> {
    let mut rows = Vec::new();
    for (carry, moves) in table.carries.iter().zip(&table.moves) {
        for (sum, &(code, next)) in table.sums.iter().zip(moves) {
            rows.push(record([
                ("carry", Cell::math(carry)),
                ("sum", Cell::math(sum)),
                ("digit", Cell::Math(table.base.symbol(code))),
                ("next", Cell::math(&table.carries[next])),
            ]));
        }
    }
    rows
}

pub(super) fn adder(table: &CarryTable) -> Record {
    record([
        ("base", Cell::math(&table.base)),
        ("states", Cell::values(&table.carries)),
        ("state_count", table.carries.len().into()),
        (
            "transitions",
            Cell::List(transitions(table).into_iter().map(Cell::Record).collect()),
        ),
    ])
}
