//! What each action does to the state.

use std::time::Instant;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use ratatui::layout::Position;

use super::action::{Action, Direction, Edit, Play};
use super::layout::Areas;
use super::panes::{self, Strip};
use super::prompt::Prompt;
use super::state::{State, VIEWS, View, Work};
use crate::language::line;
use crate::render::counted;
use crate::render::style::{FAINT, NOTICE, PLAIN};
use crate::session::browse::{Colouring, ZOOMS, point_at, step_in_plane, widest_window};

/// Terminals drop longer clipboard sequences without a word.
const LONGEST_COPY: usize = 100_000;

/// What only the loop around `update` can do.
#[derive(Debug, PartialEq)]
pub(super) enum Effect {
    Quit,
    Suspend,
    Copy(String),
}

pub(super) fn update(state: &mut State, action: Action) -> Option<Effect> {
    let (count, was_leaving) = (state.count.take(), std::mem::take(&mut state.is_leaving));
    let had_notice = !std::mem::take(&mut state.notice).is_empty();
    state.is_new = false;
    if state.help.is_some() && update_help(state, &action) {
        return None;
    }
    let steps = count.clone().unwrap_or(1.into());
    let few = steps.to_i32().unwrap_or(i32::MAX);
    match action {
        Action::Count(digit) => state.count = Some(count.unwrap_or_default() * 10 + digit),
        Action::Arrow(direction) => arrow(state, direction, &steps),
        Action::Page(direction) => arrow(state, direction, &(steps * page(state, direction))),
        Action::Home if state.view == View::Output => state.output.scroll_to_start(),
        Action::End if state.view == View::Output => state.output.follow(),
        Action::Home => state.selected = Strip::of(state).map(|strip| strip.length - 1),
        Action::End => state.selected = Some(0),
        Action::OtherLength(direction) => state
            .queue
            .push_back(Work::Seek(direction * i64::from(few))),
        Action::Negate => state.jump(state.cursor.neg()),
        Action::Zero => state.jump(0.into()),
        Action::Undo => match state.jumps.pop_front() {
            Some(before) => state.move_to(before),
            None => state.say("there is no jump to take back", FAINT),
        },
        Action::Zoom(direction) => zoom(state, direction * few),
        Action::Mode => switch_mode(state),
        Action::View(step) => {
            let index = VIEWS
                .iter()
                .position(|(view, _)| *view == state.view)
                .unwrap_or(0);
            state.show(VIEWS[(index + if step > 0 { 1 } else { VIEWS.len() - 1 }) % VIEWS.len()].0);
        }
        Action::Copy { outer } => return copy(state, outer),
        Action::Help => state.help = Some(0),
        Action::Quit => return Some(Effect::Quit),
        Action::Suspend => return Some(Effect::Suspend),
        Action::Back | Action::Interrupt if state.prompt.is_some() => state.prompt = None,
        Action::Interrupt if was_leaving => return Some(Effect::Quit),
        Action::Interrupt => {
            state.is_leaving = true;
            state.player.iter_mut().for_each(|player| player.due = None);
            state.say(
                "nothing is running; q quits, and so does Ctrl-C again",
                FAINT,
            );
        }
        Action::Back if had_notice || count.is_some() => {}
        Action::Back if state.player.is_some() => state.queue.push_back(Work::ClosePlayer),
        Action::Back if state.view == View::Integers => state.selected = None,
        Action::Back => state.show(View::Integers),
        Action::OpenPrompt(start) => state.prompt = Some(Prompt::new(start)),
        Action::Edit(edit) => edit_prompt(state, edit),
        Action::Paste(text) => paste(state, &text),
        Action::Play(play) => play_script(state, play),
        Action::Click(position) => click(state, position),
        Action::Wheel(position, down) => wheel(state, position, down),
    }
    None
}

/// The help scrolls, and any other key closes it. False if the key is meant for the explorer too.
fn update_help(state: &mut State, action: &Action) -> bool {
    let step = match action {
        Action::Arrow(Direction::Down) | Action::Page(Direction::Down) | Action::Wheel(_, 1) => 1,
        Action::Arrow(Direction::Up) | Action::Page(Direction::Up) | Action::Wheel(_, _) => -1,
        _ => {
            state.help = None;
            return !matches!(action, Action::Suspend | Action::OpenPrompt(_));
        }
    };
    state.help = state.help.map(|scroll| {
        scroll
            .saturating_add_signed(step)
            .min(panes::help_overflow(state.screen))
    });
    true
}

fn page(state: &State, direction: Direction) -> u64 {
    let (areas, is_vertical) = (
        Areas::of(state),
        matches!(direction, Direction::Up | Direction::Down),
    );
    let size = match state.view {
        // At most 2^48, far within the range of the cast.
        View::Plane => (state.plane_query().scale() * 8.0) as u64,
        View::Integers | View::Output if is_vertical => areas.main.height.saturating_sub(2).into(),
        View::Integers => Strip::of(state).map_or(1, |strip| strip.capacity() as u64),
        View::Output => 4,
    };
    size.max(1)
}

fn arrow(state: &mut State, direction: Direction, steps: &BigInt) {
    let signed = if matches!(direction, Direction::Up | Direction::Left) {
        -steps
    } else {
        steps.clone()
    };
    let few = signed.to_i32().map_or(
        if signed < BigInt::ZERO {
            isize::MIN / 16
        } else {
            isize::MAX / 16
        },
        |few| few as isize,
    );
    let zero = BigInt::ZERO;
    match (
        state.view,
        matches!(direction, Direction::Up | Direction::Down),
    ) {
        (View::Integers, true) => state.move_to(state.cursor.plus(&signed)),
        (View::Integers, false) => select(state, few),
        (View::Plane, true) => {
            state.move_to(step_in_plane(&state.base, &state.cursor, &zero, &-signed))
        }
        (View::Plane, false) => {
            state.move_to(step_in_plane(&state.base, &state.cursor, &signed, &zero))
        }
        (View::Output, true) => state.output.scroll(few, Areas::of(state).output_rows()),
        (View::Output, false) => state.output.pan(8 * few),
    }
}

/// The first step to the left selects the last digit, and the first to the right the first that is shown.
fn select(state: &mut State, right: isize) {
    let Some(strip) = Strip::of(state) else {
        return;
    };
    let from = strip.selected.unwrap_or(strip.places.end);
    let place = if strip.selected.is_none() && right < 0 {
        right.unsigned_abs() - 1
    } else {
        from.saturating_add_signed(-right)
    };
    state.selected = Some(place.min(strip.length - 1));
}

fn zoom(state: &mut State, steps: i32) {
    match state.view {
        View::Plane => {
            state.zoom = state
                .zoom
                .saturating_sub(steps)
                .clamp(*ZOOMS.start(), *ZOOMS.end())
        }
        View::Integers => {
            let widest = widest_window(&state.base, &state.cursor);
            state.window = state
                .window
                .min(widest)
                .saturating_add_signed(steps)
                .clamp(2, widest);
        }
        View::Output => {}
    }
}

fn switch_mode(state: &mut State) {
    match (state.view, state.colouring) {
        (View::Integers, _) => state.shows_profile ^= true,
        (View::Plane, Colouring::Length) => state.colouring = Colouring::Tiles,
        (View::Plane, Colouring::Tiles) => state.colouring = Colouring::LastDigits,
        (View::Plane, Colouring::LastDigits) => state.colouring = Colouring::Length,
        (View::Output, _) => {}
    }
}

fn copy(state: &mut State, outer: bool) -> Option<Effect> {
    let written = state
        .written()
        .filter(|written| *written.card.value == state.cursor);
    let digits = written.and_then(|written| {
        if outer {
            Some(&written.decomposition.as_ref()?.digits)
        } else {
            Some(&written.card.digits)
        }
    });
    match digits.cloned() {
        Some(digits) if digits.length() <= LONGEST_COPY => {
            state.say(
                &format!(
                    "copied {} to the clipboard",
                    counted(digits.length() as u64, "digit")
                ),
                PLAIN,
            );
            return Some(Effect::Copy(digits.to_string()));
        }
        Some(_) => state.say(
            "too long for the clipboard: the limit is 100,000 digits; try :ans; export digits.txt",
            NOTICE,
        ),
        None => state.say("there are no such digits to copy", NOTICE),
    }
    None
}

fn submit(state: &mut State, text: &str) {
    state.prompt = None;
    for line in line::split(text).filter(|line| !line.trim().is_empty()) {
        if state.recall.last().is_none_or(|last| last != line) {
            state.recall.push(line.to_owned());
        }
        state.queue.push_back(Work::Typed(line.to_owned()));
    }
}

fn edit_prompt(state: &mut State, edit: Edit) {
    let Some(prompt) = &mut state.prompt else {
        return;
    };
    if !prompt.edit(edit, &state.recall, &state.session) {
        state.prompt = None;
    } else if edit == Edit::Submit {
        let text = prompt.input.value().to_owned();
        submit(state, &text);
    }
}

/// One line goes onto the command line. Several run, one after another.
fn paste(state: &mut State, text: &str) {
    let prompt = state.prompt.get_or_insert_with(|| Prompt::new(""));
    let text = text.trim_end_matches(['\n', '\r']);
    prompt.insert(text);
    if line::split(text).nth(1).is_some() {
        let lines = prompt.input.value().to_owned();
        submit(state, &lines);
    }
}

fn play_script(state: &mut State, play: Play) {
    let Some(player) = &mut state.player else {
        return;
    };
    player.due = (play == Play::Toggle && player.due.is_none()).then(Instant::now);
    match play {
        Play::Next => state.queue.push_back(Work::NextStep),
        Play::Previous => state.queue.push_back(Work::PreviousStep),
        Play::Toggle => {}
    }
}

fn click(state: &mut State, position: Position) {
    let areas = Areas::of(state);
    if let Some((view, _)) = areas
        .tabs()
        .into_iter()
        .find(|(_, tab)| tab.contains(position))
    {
        return state.show(view);
    }
    match state.view {
        View::Integers
            if state.player.is_none() && Areas::inside(areas.side).contains(position) =>
        {
            let list = Areas::inside(areas.side);
            state.move_to(
                state
                    .cursor
                    .plus(&(i32::from(position.y - list.y) - i32::from(list.height / 2)).into()),
            );
        }
        View::Integers => {
            state.selected = Strip::of(state).and_then(|strip| strip.place_at(position))
        }
        View::Plane if areas.picture.contains(position) => {
            let square = (
                (position.x - areas.picture.x).into(),
                2 * usize::from(position.y - areas.picture.y),
            );
            point_at(&state.base, &state.cursor, state.plane_query(), square)
                .into_iter()
                .for_each(|point| state.jump(point));
        }
        View::Plane | View::Output => {}
    }
}

fn wheel(state: &mut State, position: Position, down: i64) {
    let over_digits = Strip::of(state)
        .is_some_and(|strip| strip.panes.iter().any(|pane| pane.contains(position)));
    let (along, across) = if down > 0 {
        (Direction::Down, Direction::Right)
    } else {
        (Direction::Up, Direction::Left)
    };
    match state.view {
        View::Integers => arrow(state, if over_digits { across } else { along }, &1.into()),
        View::Plane => zoom(state, if down > 0 { -1 } else { 1 }),
        View::Output => arrow(state, along, &3.into()),
    }
}
