//! Every key of the explorer, with its action, its line in the help and its hints in the footer.

use crossterm::event::KeyCode::{self, BackTab, Backspace, Char, Enter, F};

use crate::tui::action::Direction::{Down, Left, Right, Up};
use crate::tui::action::{Action, Play, Tab};

/// The headings of the help.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Integers,
    Plane,
    Everywhere,
    /// These keys act only while a script is played.
    Playing,
}

const SECTIONS: [(Section, &str); 4] = [
    (Section::Integers, "Integers"),
    (Section::Plane, "Plane"),
    (Section::Everywhere, "Everywhere"),
    (Section::Playing, "Playing a script"),
];

/// One line of the help.
pub(super) struct Keys {
    pub(super) section: Section,
    pub(super) actions: &'static [(KeyCode, Action)],
    label: &'static str,
    meaning: &'static str,
    hints: &'static [Hint],
}

/// Where the footer is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Footer {
    Of(Tab),
    Playing,
    /// The last hints, which stay when room runs out.
    Always,
}

pub(crate) struct Hint {
    footer: Footer,
    /// Hints stand in this order, and the later ones give way first.
    rank: u8,
    pub(crate) keys: &'static str,
    pub(crate) meaning: &'static str,
}

const fn hint(footer: Footer, rank: u8, keys: &'static str, meaning: &'static str) -> Hint {
    Hint {
        footer,
        rank,
        keys,
        meaning,
    }
}

const INTEGERS: Footer = Footer::Of(Tab::Integers);
const PLANE: Footer = Footer::Of(Tab::Plane);
const OUTPUT: Footer = Footer::Of(Tab::Output);

pub(super) static TABLE: &[Keys] = &[
    Keys {
        section: Section::Integers,
        actions: &[
            (KeyCode::Down, Action::Arrow(Down)),
            (KeyCode::Up, Action::Arrow(Up)),
            (Char('j'), Action::Arrow(Down)),
            (Char('k'), Action::Arrow(Up)),
        ],
        label: "↓ ↑, j k",
        meaning: "next, previous; 100j steps 100; 820 Enter goes there",
        hints: &[
            hint(INTEGERS, 1, "↑↓", "step"),
            hint(OUTPUT, 1, "↑↓", "scroll"),
            hint(Footer::Playing, 5, "↑↓", "move"),
        ],
    },
    Keys {
        section: Section::Integers,
        actions: &[
            (KeyCode::PageDown, Action::Page(Down)),
            (KeyCode::PageUp, Action::Page(Up)),
        ],
        label: "PgDn PgUp",
        meaning: "a page of integers",
        hints: &[],
    },
    Keys {
        section: Section::Integers,
        actions: &[
            (Char(']'), Action::OtherLength(1)),
            (Char('['), Action::OtherLength(-1)),
        ],
        label: "] [",
        meaning: "on to the next, previous length",
        hints: &[hint(INTEGERS, 2, "[ ]", "next length")],
    },
    Keys {
        section: Section::Integers,
        actions: &[
            (KeyCode::Left, Action::Arrow(Left)),
            (KeyCode::Right, Action::Arrow(Right)),
            (Char('h'), Action::Arrow(Left)),
            (Char('l'), Action::Arrow(Right)),
            (KeyCode::Home, Action::Home),
            (KeyCode::End, Action::End),
            (Char('G'), Action::End),
        ],
        label: "← →, h l",
        meaning: "select a digit; Home, End: first, last",
        hints: &[
            hint(INTEGERS, 3, "←→", "digit"),
            hint(OUTPUT, 2, "←→", "pan"),
            hint(OUTPUT, 3, "End", "follow"),
        ],
    },
    Keys {
        section: Section::Integers,
        actions: &[
            (Char('n'), Action::Negate),
            (Char('0'), Action::Zero),
            (Char('u'), Action::Undo),
        ],
        label: "n, 0, u",
        meaning: "negate; go to 0; undo the last jump",
        hints: &[],
    },
    Keys {
        section: Section::Integers,
        actions: &[
            (Char('+'), Action::Zoom(1)),
            (Char('='), Action::Zoom(1)),
            (Char('-'), Action::Zoom(-1)),
            (Char('_'), Action::Zoom(-1)),
            (Char('w'), Action::FreeWindow),
        ],
        label: "+ -, w",
        meaning: "widen, narrow the histogram; let it follow",
        hints: &[hint(INTEGERS, 4, "+−", "zoom")],
    },
    Keys {
        section: Section::Integers,
        actions: &[(Char('m'), Action::Mode), (Char('s'), Action::Sums)],
        label: "m, s",
        meaning: "lengths along the line; count by digit sum",
        hints: &[],
    },
    Keys {
        section: Section::Plane,
        actions: &[
            (Char('H'), Action::Page(Left)),
            (Char('J'), Action::Page(Down)),
            (Char('K'), Action::Page(Up)),
            (Char('L'), Action::Page(Right)),
        ],
        label: "arrows, h j k l",
        meaning: "move by 1 and by i; with Shift, further",
        hints: &[hint(PLANE, 1, "arrows", "move")],
    },
    Keys {
        section: Section::Plane,
        actions: &[(Char('c'), Action::Mode)],
        label: "+ -, c",
        meaning: "zoom in, out; colour by length, tile, digits",
        hints: &[hint(PLANE, 2, "+−", "zoom"), hint(PLANE, 3, "c", "colours")],
    },
    Keys {
        section: Section::Everywhere,
        actions: &[
            (Char(':'), Action::OpenPrompt("")),
            (Char('g'), Action::OpenPrompt("goto ")),
            (Char('b'), Action::OpenPrompt("base ")),
        ],
        label: ":, g, b",
        meaning: "command line: empty, with goto, with base",
        hints: &[hint(Footer::Always, 0, ":", "command")],
    },
    Keys {
        section: Section::Everywhere,
        actions: &[
            (KeyCode::Tab, Action::Switch(1)),
            (BackTab, Action::Switch(-1)),
        ],
        label: "Tab",
        meaning: "next view: integers, plane, output",
        hints: &[
            hint(INTEGERS, 5, "Tab", "view"),
            hint(PLANE, 4, "Tab", "view"),
            hint(OUTPUT, 4, "Tab", "integers"),
        ],
    },
    Keys {
        section: Section::Everywhere,
        actions: &[
            (Char('y'), Action::Copy { outer: false }),
            (Char('Y'), Action::Copy { outer: true }),
        ],
        label: "y, Y",
        meaning: "copy the p-digits, the base -c digits",
        hints: &[],
    },
    Keys {
        section: Section::Everywhere,
        actions: &[(KeyCode::Esc, Action::Back)],
        label: "Esc, Ctrl-C",
        meaning: "stop a command",
        hints: &[],
    },
    Keys {
        section: Section::Everywhere,
        actions: &[
            (Char('?'), Action::Help),
            (F(1), Action::Help),
            (Char('q'), Action::Quit),
        ],
        label: "?, q",
        meaning: "this help; quit",
        hints: &[
            hint(Footer::Always, 1, "?", "help"),
            hint(Footer::Always, 2, "q", "quit"),
        ],
    },
    Keys {
        section: Section::Playing,
        actions: &[
            (Char(' '), Action::Play(Play::Next)),
            (Enter, Action::Play(Play::Next)),
            (Backspace, Action::Play(Play::Previous)),
        ],
        label: "Space, Backspace",
        meaning: "run the next command; go back one",
        hints: &[
            hint(Footer::Playing, 1, "Space", "next"),
            hint(Footer::Playing, 2, "Backspace", "back"),
        ],
    },
    Keys {
        section: Section::Playing,
        actions: &[(Char('p'), Action::Play(Play::Toggle))],
        label: "p, Esc",
        meaning: "play on by itself; close the script",
        hints: &[
            hint(Footer::Playing, 3, "p", "play"),
            hint(Footer::Playing, 4, "Esc", "close"),
        ],
    },
];

pub(crate) fn hints(footer: Footer) -> Vec<&'static Hint> {
    let all = TABLE.iter().flat_map(|keys| keys.hints);
    let mut hints: Vec<_> = all.filter(|hint| hint.footer == footer).collect();
    hints.sort_by_key(|hint| hint.rank);
    hints
}

/// The keys as a page of help.
pub(crate) fn key_help() -> String {
    let mut page = String::new();
    for (section, title) in SECTIONS {
        page += &format!("{title}\n");
        for keys in TABLE.iter().filter(|keys| keys.section == section) {
            page += &format!("  {:16}  {}\n", keys.label, keys.meaning);
        }
    }
    page
}
