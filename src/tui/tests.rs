//! The explorer without a terminal: events go in, and the frame is compared.

use std::time::Duration;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use proptest::prelude::*;
use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier};

use super::chrome::frame::draw_frame;
use super::runtime::explorer::Explorer;
use super::state::State;
use super::update::Effect;
use crate::numeration::Base;
use crate::render::Look;
use crate::session::Session;

const COLOUR: Look = Look {
    unicode: true,
    colour: true,
    screen: None,
};

impl Explorer {
    fn open(width: u16, height: u16, look: Look) -> Self {
        let mut explorer = Self::new(State::new(
            &Session::new(Base::default(), None),
            look,
            Vec::new(),
        ));
        explorer.send(Event::Resize(width, height));
        explorer
    }

    fn at(cursor: &str) -> Self {
        let mut explorer = Self::open(80, 24, COLOUR);
        explorer.keys(&format!("g{cursor}\n"));
        explorer
    }

    /// Applies the event, and waits for all that it sets off.
    fn send(&mut self, event: Event) -> Option<Effect> {
        let effect = self.handle(&event).unwrap();
        loop {
            self.settle(Duration::from_millis(50)).unwrap();
            let is_working = self.jobs.is_running() && !self.state.views.output.lines.is_full()
                || !self.state.queue.is_empty();
            if self.jobs.wants_quit || !is_working && !self.scenery.is_pending() {
                return effect;
            }
        }
    }

    /// Keys that are no characters are written as pictures of them.
    fn keys(&mut self, keys: &str) -> Option<Effect> {
        let event = |key| {
            let code = match key {
                '\n' => KeyCode::Enter,
                '\t' => KeyCode::Tab,
                '⎋' => KeyCode::Esc,
                '⌫' => KeyCode::Backspace,
                '↑' => KeyCode::Up,
                '↓' => KeyCode::Down,
                '←' => KeyCode::Left,
                '→' => KeyCode::Right,
                '⇞' => KeyCode::PageUp,
                '⇟' => KeyCode::PageDown,
                '⇱' => KeyCode::Home,
                '⇲' => KeyCode::End,
                '©' | '®' => {
                    return KeyEvent::new(
                        KeyCode::Char(if key == '©' { 'c' } else { 'r' }),
                        KeyModifiers::CONTROL,
                    );
                }
                _ => KeyCode::Char(key),
            };
            KeyEvent::from(code)
        };
        keys.chars()
            .fold(None, |_, key| self.send(Event::Key(event(key))))
    }

    fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) {
        self.send(Event::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }));
    }

    fn frame(&self) -> Buffer {
        let mut buffer = Buffer::empty(self.state.stage.screen);
        draw_frame(&self.state, &mut buffer);
        buffer
    }

    fn text(&self) -> String {
        let frame = self.frame();
        let rows = frame.content.chunks(usize::from(frame.area.width).max(1));
        rows.map(|row| {
            row.iter()
                .map(|cell| cell.symbol())
                .collect::<String>()
                .trim_end()
                .to_owned()
                + "\n"
        })
        .collect()
    }

    fn cursor_after(&mut self, keys: &str) -> String {
        self.keys(keys);
        self.state.stage.cursor.to_string()
    }

    fn line_after(&mut self, keys: &str) -> String {
        self.keys(keys);
        self.state
            .prompt
            .as_ref()
            .map_or("closed".into(), |prompt| prompt.input.value().to_owned())
    }
}

/// One test for each screen: its name, the size of the terminal, the look, and the keys that lead
/// to it.
macro_rules! screens {
    ($($name:ident: $width:literal x $height:literal, $look:expr, $keys:literal;)*) => {$(
        #[test]
        fn $name() {
            let mut explorer = Explorer::open($width, $height, $look);
            explorer.keys($keys);
            insta::assert_snapshot!(stringify!($name), explorer.text());
        }
    )*};
}

const MONOCHROME: Look = Look {
    colour: false,
    ..COLOUR
};

screens! {
    first: 80 x 24, COLOUR, "";
    carry: 80 x 24, COLOUR, "g819\nj←←";
    profile: 80 x 24, COLOUR, "g-3\nm-------";
    huge: 80 x 24, COLOUR, "g10^1000\n⇱";
    large_terminal: 140 x 36, COLOUR, "g10^15\n";
    small_terminal: 30 x 7, COLOUR, "g820\n";
    ascii: 80 x 24, Look::ASCII, "g820\n";
    remark_9: 80 x 24, COLOUR, "bX^2+4X+8\ng56\n";
    integer_base: 80 x 24, COLOUR, "b-10\ng9\nj";
    trinomial: 80 x 24, COLOUR, "btrinomial(500)\ng5\n";
    no_expansion: 80 x 24, COLOUR, "b10\n0k";
    radix_point: 80 x 24, COLOUR, "g3/4-5i/8\n";
    period: 80 x 24, COLOUR, "g1/3\nj";
    gaussian: 80 x 24, COLOUR, "g3+4i\n";
    balanced: 80 x 24, COLOUR, "bbalanced(3)\ng13\nj";
    digit_sums: 80 x 24, COLOUR, "g10^20\ns";
    addition: 80 x 24, COLOUR, ":add 3, 1\n";
    tile: 80 x 24, MONOCHROME, ":tile\n";
    plane: 80 x 24, MONOCHROME, "\t↑→";
    plane_with_gaps: 60 x 16, MONOCHROME, "b1+i\n\t↑";
    no_plane: 80 x 12, COLOUR, "b-4\n\t";
    output: 80 x 24, COLOUR, ":table 1..100\n⇟";
    error: 80 x 24, COLOUR, ":lenn(5)\n";
    help: 80 x 24, COLOUR, "?";
    tour: 80 x 24, COLOUR, ":tour\n    ";
}

#[test]
fn a_number_is_typed_as_it_is_written() {
    for (keys, cursor) in [
        ("-9\n", "-9"),
        ("-1/3\n", "-1/3"),
        ("0.75\n", "3/4"),
        ("-0.5\n", "-1/2"),
        ("3-4i\n", "3-4i"),
        ("(1011)_-2\n", "-9"),
    ] {
        let mut explorer = Explorer::at("5");
        assert_eq!(explorer.cursor_after(keys), cursor);
        assert_eq!(explorer.state.views.integers.window, None, "{keys}");
    }
    for (keys, cursor) in [("--9\n", "9"), ("+9\n", "9"), ("-9j", "14")] {
        assert_eq!(Explorer::at("5").cursor_after(keys), cursor);
    }
}

#[test]
fn keys_move_the_cursor() {
    let mut explorer = Explorer::at("815");
    let moves = [
        ("jj↓k", "817"),
        ("100j", "917"),
        ("[", "819"),
        ("]", "820"),
        ("2]", "13108"),
        ("n", "-13108"),
        ("u", "13108"),
    ];
    for (keys, cursor) in moves.into_iter().chain([
        ("0", "0"),
        ("⇞", "-20"),
        ("⇟⇟", "20"),
        ("0[", "-1"),
        ("uu", "20"),
    ]) {
        assert_eq!(explorer.cursor_after(keys), cursor, "after {keys}");
    }
    assert_eq!(explorer.cursor_after("bX^2+4X+8\ng50\n]"), "56");
    let release = KeyEvent::new_with_kind(KeyCode::Down, KeyModifiers::NONE, KeyEventKind::Release);
    explorer.send(Event::Key(release));
    assert_eq!(explorer.cursor_after(""), "56");
}

#[test]
fn the_plane_moves_by_i_and_gives_back_the_real_part() {
    let mut explorer = Explorer::at("5");
    assert_eq!(explorer.cursor_after("\t↑↑→3↓"), "6-i");
    assert_eq!(explorer.cursor_after("\t\t"), "6");
    assert_eq!(explorer.cursor_after("b-1-i\n\t↑"), "6+i");
    // Two rows up in this lattice is 2X+1, which is i√7.
    assert_eq!(explorer.cursor_after("bX^2+X+2\n0↑↑"), "2X+1");
    assert_eq!(explorer.cursor_after("→\t\t"), "1");
}

#[test]
fn a_digit_and_its_block_share_a_column_a_colour_and_the_selection() {
    let mut explorer = Explorer::at("820");
    explorer.keys("→→");
    let frame = explorer.frame();
    let selected = |row| {
        (22..80)
            .filter(|&x| frame[(x, row)].modifier.contains(Modifier::REVERSED))
            .collect::<Vec<_>>()
    };
    assert_eq!((selected(2), selected(5)), (vec![34], vec![31, 32, 33, 34]));
    assert_eq!(
        (frame[(34, 2)].symbol(), frame[(34, 2)].fg),
        ("3", frame[(31, 5)].fg)
    );
    assert_ne!(frame[(34, 2)].fg, frame[(40, 2)].fg);
}

#[test]
fn the_mouse_scrolls_and_selects() {
    let mut explorer = Explorer::at("820");
    let click = MouseEventKind::Down(MouseButton::Left);
    explorer.mouse(click, 32, 5);
    assert_eq!(explorer.state.views.integers.selected, Some(5));
    explorer.mouse(click, 5, 2);
    explorer.mouse(MouseEventKind::ScrollDown, 5, 10);
    assert_eq!(explorer.cursor_after(""), "811");
    explorer.mouse(click, 66, 0);
    explorer.mouse(click, 43, 9);
    assert_eq!(explorer.cursor_after(""), "814+2i");
}

#[test]
fn copying_gives_all_the_digits() {
    let mut explorer = Explorer::at("820");
    assert_eq!(
        explorer.keys("y"),
        Some(Effect::Copy("1110100001101000011010000".into()))
    );
    assert_eq!(explorer.keys("Y"), Some(Effect::Copy("1303030".into())));
}

#[test]
fn the_command_line_recalls_searches_and_completes() {
    let mut explorer = Explorer::at("820");
    explorer.keys(":alpha = 5\n:beta = 6\n");
    let edits = [
        (":x↑↑", "alpha = 5"),
        ("↓↓", "x"),
        ("®82", "goto 820"),
        ("©", "closed"),
        (":al\t+digits\t\t\t", "alpha+digitsum("),
    ];
    for (keys, line) in edits
        .into_iter()
        .chain([("⎋:his\t\t", "hist "), ("⎋:⌫", "closed")])
    {
        assert_eq!(explorer.line_after(keys), line, "after {keys}");
    }
}

#[test]
fn a_paste_of_several_lines_waits_for_enter_and_hides_no_error() {
    let mut explorer = Explorer::at("0");
    explorer.send(Event::Paste(
        "a = 5\r\nbse -2\r\ngoto a^2\r\nprint 7a\r\n".into(),
    ));
    assert_eq!(explorer.cursor_after(""), "0");
    assert_eq!(explorer.cursor_after("\n"), "25");
    let text = explorer.text();
    assert!(
        text.contains("unknown name bse") && text.contains("│ 35 "),
        "{text}"
    );
}

#[test]
fn a_number_or_an_expression_goes_to_the_panes() {
    let mut explorer = Explorer::at("0");
    for (keys, cursor) in [
        ("820\n", "820"),
        ("10^3\n", "1000"),
        (":3+4\n", "7"),
        (":5 in -4\n⎋", "7"),
    ] {
        assert_eq!(explorer.cursor_after(keys), cursor);
        assert!(
            explorer.text().contains("p-digits · "),
            "{}",
            explorer.text()
        );
    }
}

#[test]
fn every_zoom_changes_the_bars() {
    let mut explorer = Explorer::at("0");
    let bars = |explorer: &Explorer| {
        explorer
            .text()
            .lines()
            .skip(12)
            .take(10)
            .collect::<String>()
    };
    for key in ["+", "+", "-", "-", "-"] {
        let before = bars(&explorer);
        explorer.keys(key);
        assert_ne!(bars(&explorer), before);
        assert!(bars(&explorer).contains("▶  1 "), "{}", explorer.text());
    }
}

#[test]
fn what_is_typed_during_the_tour_replays_in_its_base() {
    let folder = tempfile::tempdir().unwrap();
    let script = folder.path().join("s.txt");
    Explorer::at("0").keys(&format!(
        "b-10\n:tour\n:b = len(820)\n:save {}\n",
        script.display()
    ));
    assert_eq!(
        Explorer::at("0").cursor_after(&format!(":replay {}\ngb\n", script.display())),
        "25"
    );
}

#[test]
fn names_defined_during_the_tour_outlive_it_and_replay() {
    let folder = tempfile::tempdir().unwrap();
    let script = folder.path().join("s.txt");
    let mut explorer = Explorer::at("7");
    explorer.keys(&format!(
        "b-10\n:a = 1; b = 2\n:tour\n  :b = len(820)\n⎋⎋:save {}\n",
        script.display()
    ));
    assert!(!std::fs::read_to_string(&script).unwrap().contains("tour"));
    let mut replayed = Explorer::at("0");
    replayed.keys(&format!(":replay {}\n", script.display()));
    for mut explorer in [explorer, replayed] {
        assert_eq!(explorer.state.stage.base.name(), "-10");
        assert_eq!(explorer.cursor_after("g1000cursor+100a+b\n"), "7125");
    }
}

#[test]
fn a_sign_typed_in_the_plane_is_no_zoom() {
    let mut typed = Explorer::at("0");
    typed.keys("\t-13\n3+4i\nj");
    let mut expected = Explorer::at("0");
    expected.keys("\tg3+4i\nj");
    assert_eq!(typed.text(), expected.text());
}

#[test]
fn a_sample_has_digit_sums_of_both_parities() {
    let mut explorer = Explorer::at("10^12");
    explorer.keys("b-2+i\ns");
    let text = explorer.text();
    assert!(
        text.contains("a sample of 4,096 points")
            && text.contains(" 68 █")
            && text.contains(" 69 █"),
        "{text}"
    );
}

#[test]
fn a_cursor_without_a_length_marks_no_bar() {
    assert_eq!(Explorer::at("1").text().matches('▶').count(), 2);
    assert_eq!(Explorer::at("1/3").text().matches('▶').count(), 1);
}

#[test]
fn a_long_warning_is_wrapped() {
    let mut explorer = Explorer::at("1/3");
    explorer.keys("]");
    assert!(explorer.text().contains("step away"), "{}", explorer.text());
}

#[test]
fn an_endless_table_waits_for_its_reader_and_can_be_stopped() {
    let mut explorer = Explorer::at("7");
    explorer.keys(":a = 3\n:table 1..10^100: 2n\n⇟");
    assert!(
        explorer.text().contains("more rows are waiting"),
        "{}",
        explorer.text()
    );
    explorer.keys("©");
    assert!(!explorer.jobs.is_running());
    assert_eq!(explorer.cursor_after("ga*ans\n"), "21");
}

#[test]
fn the_tour_steps_back_and_leaves_no_trace() {
    let mut explorer = Explorer::at("7");
    assert_eq!(explorer.cursor_after("b-10\n:tour\n    "), "820");
    assert_eq!(explorer.cursor_after("⌫"), "819");
    assert_eq!(explorer.cursor_after("             ⎋⎋"), "7");
    assert_eq!(explorer.state.stage.base.name(), "-10");
    explorer.keys(":history\n");
    assert!(
        explorer.text().contains("│ base -10") && !explorer.text().contains("│ goto 819"),
        "{}",
        explorer.text()
    );
}

#[test]
fn nothing_is_drawn_while_nothing_changes() {
    let mut explorer = Explorer::at("820");
    explorer.is_stale = false;
    explorer.mouse(MouseEventKind::Moved, 3, 3);
    explorer.keys("z");
    assert!(!explorer.is_stale);
}

proptest! {
    #![proptest_config(crate::seeded(120))]

    #[test]
    fn any_keys_at_any_size_draw_within_the_look(
        moves in prop::collection::vec(
            (
                prop::sample::select(vec![
                    "j", "k", "]", "[", "←", "→", "⇱", "⇟", "n", "9+", "9-", "m", "\t", "?", "⎋", " ", "⌫", "↑", ":", "y", ":\t", "g10^400\n",
                    "g1/2\n", "b10\n", "b-100\n", "b2i\n", "btrinomial(40)\n", ":steps 820\n", ":tour\n", ":λ(é\n", ":plot 5\n",
                ]),
                prop_oneof![(0..4u16, 0..4u16), (0..60u16, 0..20u16), (60..150u16, 10..45u16)],
                any::<(u8, u8)>(),
            ),
            1..8,
        ),
        unicode: bool,
        colour: bool,
    ) {
        let mut explorer = Explorer::open(
            80,
            24,
            Look {
                unicode,
                colour,
                screen: None,
            },
        );
        for (keys, (width, height), (column, row)) in moves {
            explorer.keys(keys);
            // The frame after a resize is drawn from the old scene if the new one is slow.
            explorer.handle(&Event::Resize(width, height)).unwrap();
            explorer.frame();
            explorer.send(Event::Resize(width, height));
            prop_assert!(
                unicode || explorer.text().is_ascii() && !explorer.text().contains("\\u{2"),
                "{}",
                explorer.text()
            );
            prop_assert!(
                colour
                    || explorer
                        .frame()
                        .content
                        .iter()
                        .all(|cell| cell.fg == Color::Reset && cell.bg == Color::Reset)
            );
            explorer.mouse(
                MouseEventKind::Down(MouseButton::Left),
                u16::from(column) % (width + 1),
                u16::from(row) % (height + 1),
            );
        }
    }
}
