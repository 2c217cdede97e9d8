//! Playing a script step by step, forwards and back.

use std::time::{Duration, Instant};

use super::action::Tab;
use super::state::{Moment, Player, State, Work};
use crate::render::style::{FAINT, NOTICE};
use crate::session::Script;

/// Playing by itself, a step stays this long, and longer for each character of its prose.
const PAUSE: Duration = Duration::from_millis(900);
const READING: Duration = Duration::from_millis(45);

pub(crate) fn open(state: &mut State, script: Script) {
    close(state);
    state.stage.session.rest_at(&state.stage.cursor);
    let outside = script.is_tour.then(|| state.stage.session.begin_tour());
    state.stage.base = state.stage.session.base();
    if script.is_tour {
        state.queue.push_front(Work::NextStep);
    }
    state.views.reset();
    state.player = Some(Player {
        script,
        before: Vec::new(),
        outside,
        due: None,
    });
}

pub(crate) fn close(state: &mut State) {
    if let Some(outside) = state.player.take().and_then(|player| player.outside) {
        state.stage.session.return_to(outside);
        follow_session(state, Tab::Integers);
    }
}

/// Notes how things stand, and gives the line of the next step.
pub(crate) fn next_line(state: &mut State) -> Option<String> {
    state.stage.session.rest_at(&state.stage.cursor);
    let player = state.player.as_mut()?;
    let Some(step) = player.script.steps.get(player.before.len()) else {
        player.due = None;
        state.stage.say(
            "that was the last step; Esc closes the script, and Backspace goes back",
            FAINT,
        );
        return None;
    };
    player.before.push(Moment {
        checkpoint: state.stage.session.checkpoint(),
        tab: state.views.tab,
        bookmark: state.views.output.lines.bookmark(),
    });
    let reading = READING * u32::try_from(step.prose.len().min(400)).unwrap_or(0);
    player.due = player.due.map(|_| Instant::now() + PAUSE + reading);
    Some(step.line.clone())
}

pub(crate) fn step_back(state: &mut State) {
    let Some(player) = &mut state.player else {
        return;
    };
    let is_tour = player.script.is_tour;
    // The tour opens with its first step done, and never goes back before it.
    let first = usize::from(is_tour);
    let last = if player.before.len() > first {
        player.before.pop()
    } else {
        None
    };
    match last {
        Some(Moment {
            checkpoint,
            tab,
            bookmark,
        }) => {
            state.views.output.lines.rewind(bookmark);
            if is_tour {
                state.stage.session.return_to(checkpoint);
            } else {
                if state.stage.session.has_typed_since(&checkpoint) {
                    state
                        .stage
                        .say("what you typed after that step is taken back too", NOTICE);
                }
                state.stage.session.rewind(checkpoint);
            }
            follow_session(state, tab);
        }
        None => state.stage.say("this is the start of the script", FAINT),
    }
}

/// Queues the next step if the script plays by itself and its time has come.
pub(crate) fn tick(state: &mut State) {
    let is_due = state
        .player
        .as_ref()
        .and_then(|player| player.due)
        .is_some_and(|due| due <= Instant::now());
    if is_due && state.busy.is_none() && state.queue.is_empty() {
        state.stage.dismiss();
        state.queue.push_back(Work::NextStep);
    }
}

fn follow_session(state: &mut State, tab: Tab) {
    state.stage.base = state.stage.session.base();
    state.stage.move_to(state.stage.session.cursor());
    state.views.tab = tab;
}
