//! What the keys and the mouse do to the cursor and the panes.

use super::*;

#[test]
fn a_number_is_typed_as_it_is_written() {
    for (keys, cursor) in [
        ("-9\n", "-9"),
        ("-1/3\n", "-1/3"),
        ("0.75\n", "3/4"),
        ("-0.5\n", "-1/2"),
        ("3-4i\n", "3-4i"),
        ("(1011)_-2\n", "-9"),
        ("0b101\n", "5"),
        ("-0b11\n", "-3"),
        ("0xff\n", "255"),
        ("1_000\n", "1000"),
        ("17%3\n", "2"),
        ("2(3+4)\n", "14"),
    ] {
        let mut explorer = Explorer::at("6");
        assert_eq!(explorer.cursor_after(keys), cursor, "{keys}");
        assert_eq!(explorer.state.views.integers.window, None, "{keys}");
    }
    for (keys, cursor) in [("--9\n", "9"), ("+9\n", "9"), ("-9j", "14")] {
        assert_eq!(Explorer::at("5").cursor_after(keys), cursor);
    }
}

#[test]
fn after_zero_b_asks_for_a_base_unless_binary_digits_follow() {
    for (keys, line) in [
        ("0b10", "0b10"),
        ("0b16", "base 16"),
        ("0b-2", "base -2"),
        ("b10", "base 10"),
    ] {
        assert_eq!(Explorer::at("6").line_after(keys), line);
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
fn brackets_find_far_lengths_without_a_closed_form() {
    assert_eq!(Explorer::at("3/4").cursor_after("b3/2\n]"), "15/4");
    // (3^26 + 1)/2 is 1TT…T, and 26 + 26² + … + 26⁹ is ZZZZZZZZZ.
    assert_eq!(
        Explorer::at("10^12").cursor_after("bbalanced(3)\n]"),
        "1270932914165"
    );
    assert_eq!(
        Explorer::at("10^12").cursor_after("bbijective(26)\n]k"),
        "5646683826134"
    );
}

#[test]
fn the_rule_for_lengths_follows_the_base_and_is_for_integers_only() {
    let mut explorer = Explorer::at("820");
    for (keys, rule) in [
        ("", Some("lengths are 0 or 1 mod 4")),
        ("s", None),
        ("sg3+4i\n", None),
        ("g7\nbX^2+4X+8\n", Some("lengths are 0, 1 or 3 mod 4")),
        ("b-2\n", Some("every length occurs")),
        ("b3/2\n", None),
    ] {
        explorer.keys(keys);
        let text = explorer.text();
        let is_rule =
            |part: &&str| part.starts_with("lengths are") || part.starts_with("every length");
        assert_eq!(text.split('│').map(str::trim).find(is_rule), rule, "{text}");
    }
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
fn nothing_is_drawn_while_nothing_changes() {
    let mut explorer = Explorer::at("820");
    explorer.is_stale = false;
    explorer.mouse(MouseEventKind::Moved, 3, 3);
    explorer.keys("z");
    assert!(!explorer.is_stale);
}

proptest! {
    #![proptest_config(crate::seeded(80))]

    #[test]
    fn any_keys_at_any_size_draw_within_the_look(
        moves in prop::collection::vec(
            (
                prop::sample::select(vec![
                    "j", "k", "]", "[", "←", "→", "⇱", "⇟", "n", "0", "9+", "9-", "m", "\t", "?",
                    "⎋", " ", "⌫", "↑", ":", "y", ":\t", "g10^400\n", "g1/2\n", "gpi\n", "b10\n",
                    "b-100\n", "b2i\n", "b3/2\n", "bbijective(26)\n", "bphi\n", "btrinomial(40)\n",
                    ":steps 820\n", ":tour\n", ":λ(é\n", ":plot 5\n",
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
                ..COLOUR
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
