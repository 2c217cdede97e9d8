//! The bottom line: the command line, a notice, progress, or the keys that matter most in this
//! view.

use ratatui::layout::{Position, Rect};

use crate::render::Line;
use crate::render::style::{ACCENT, FAINT, NOTICE, PLAIN, STRONG};
use crate::tui::canvas::Canvas;
use crate::tui::keys::table::{Footer, Hint, hints};
use crate::tui::layout::Areas;
use crate::tui::prompt::{Choices, Prompt};
use crate::tui::stage::{Lag, Stage};
use crate::tui::state::State;

/// Returns where the terminal's cursor belongs, if anywhere.
pub(crate) fn draw(canvas: &mut Canvas, areas: &Areas, state: &State) -> Option<Position> {
    let area = areas.footer;
    canvas.clear(area);
    let stage = &state.stage;
    draw_notice(canvas, areas.notice, stage);
    let short = if stage.boxed_lines() == 0 {
        &stage.notice[..]
    } else {
        &[]
    };
    match (&state.prompt, short, &state.count, &state.busy) {
        (Some(prompt), ..) => return command_line(canvas, area, prompt),
        (_, [line], ..) => {
            canvas.write(area, (1, 0), line.iter().cloned());
        }
        (_, _, Some(count), _) => {
            let prefix = state
                .possible_sign
                .as_ref()
                .map_or("", |prefix| &prefix.text);
            let count = canvas.look.fit(&format!("{prefix}{count}"), 30);
            canvas.write(
                area,
                (1, 0),
                [
                    (count.as_str(), STRONG),
                    ("  Enter goes there; j or k steps that far", FAINT),
                ],
            );
        }
        (.., Some(status)) => {
            let pieces = [(status.as_str(), NOTICE), ("  Esc stops", FAINT)];
            canvas.write(area, (1, 0), pieces);
        }
        _ if matches!(stage.lag, Some(Lag::Working(1..))) => {
            canvas.write(area, (1, 0), [(stage.excuse(), NOTICE)]);
        }
        _ => draw_hints(canvas, area, state),
    }
    None
}

fn draw_notice(canvas: &mut Canvas, area: Rect, stage: &Stage) {
    let inner = canvas.pane(area, "");
    for (row, line) in stage.notice.iter().enumerate().take(inner.height.into()) {
        canvas.write(inner, (1, row), line.iter().cloned());
    }
    if stage.alerts > inner.height.into() {
        canvas.caption(area, "the rest is in the output view", NOTICE);
    } else if stage.alerts > 0 {
        canvas.caption(area, "Esc closes", FAINT);
    }
}

/// A box that sits on the footer.
fn popup(canvas: &mut Canvas, footer: Rect, lines: &[Line]) {
    let height = u16::try_from(lines.len() + 2)
        .unwrap_or(u16::MAX)
        .min(footer.y);
    let inner = canvas.pane(
        Rect {
            y: footer.y - height,
            height,
            ..footer
        },
        "",
    );
    for (row, line) in lines.iter().enumerate() {
        canvas.write(inner, (1, row), line.iter().cloned());
    }
}

fn draw_hints(canvas: &mut Canvas, area: Rect, state: &State) {
    let look = canvas.look;
    let keys = |hint: &Hint| match hint.keys {
        "↑↓" if !look.unicode => "jk",
        "←→" if !look.unicode => "hl",
        keys => keys,
    };
    let mut shown = hints(if state.player.is_some() {
        Footer::Playing
    } else {
        Footer::Of(state.views.tab)
    });
    let last = hints(Footer::Always);
    let width = |hints: &[&Hint]| {
        hints
            .iter()
            .map(|hint| look.measure(keys(hint)) + hint.meaning.len() + 3)
            .sum::<usize>()
    };
    while !shown.is_empty() && width(&shown) + width(&last) > area.width.into() {
        shown.pop();
    }
    let pieces = |hint| {
        [
            (keys(hint).to_owned(), ACCENT.bold()),
            (format!(" {}  ", hint.meaning), PLAIN),
        ]
    };
    canvas.write(area, (1, 0), shown.into_iter().chain(last).flat_map(pieces));
}

fn command_line(canvas: &mut Canvas, area: Rect, prompt: &Prompt) -> Option<Position> {
    let look = canvas.look;
    if let Some(choices) = &prompt.choices {
        popup(canvas, area, &[completions(choices, area.width.into())]);
    }
    if let lines @ 2.. = prompt.input.value().split('\n').count() {
        popup(
            canvas,
            area,
            &[vec![(
                format!("Enter runs these {lines} lines, and Esc drops them"),
                FAINT,
            )]],
        );
    }
    if prompt.may_be_base {
        let hint = "0b starts a binary number; for a base, press Esc and b";
        popup(canvas, area, &[vec![(hint.to_owned(), NOTICE)]]);
    }
    let label = match &prompt.search {
        Some((wanted, found)) => format!(
            "({}search '{}') ",
            if *found { "" } else { "failed " },
            look.fit(wanted, 20)
        ),
        None => ":".to_owned(),
    };
    let start = canvas.write(area, (0, 0), [(label, ACCENT.bold())]);
    let room = usize::from(area.width).saturating_sub(start + 1);
    let text = prompt.input.value().replace('\n', "⏎");
    let cursor = prompt.input.cursor();
    // As much before the cursor as fits, whatever the width of each character.
    let mut before: String = text
        .chars()
        .take(cursor)
        .skip(cursor.saturating_sub(room))
        .collect();
    while look.measure(&before) > room {
        before.remove(0);
    }
    let column = start + look.measure(&before);
    canvas.write(
        area,
        (start, 0),
        [
            (before, PLAIN),
            (text.chars().skip(cursor).take(room + 1).collect(), PLAIN),
        ],
    );
    u16::try_from(column)
        .ok()
        .filter(|_| !area.is_empty())
        .map(|column| Position::new(area.x + column.min(area.width - 1), area.y))
}

/// The names on one line, starting late enough for the present one to be seen.
fn completions(Choices { names, current, .. }: &Choices, width: usize) -> Line {
    let mut first = current.unwrap_or(0);
    let mut used = names[current.unwrap_or(0)].len() + 4;
    while first > 0 && used + names[first - 1].len() + 2 <= width {
        first -= 1;
        used += names[first].len() + 2;
    }
    let entry = |(index, name): (usize, &String)| {
        [
            (
                name.clone(),
                if *current == Some(index) {
                    STRONG.invert()
                } else {
                    PLAIN
                },
            ),
            ("  ".to_owned(), PLAIN),
        ]
    };
    names
        .iter()
        .enumerate()
        .skip(first)
        .take(width)
        .flat_map(entry)
        .collect()
}
