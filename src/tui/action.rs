//! Everything that a key or the mouse can ask for.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use ratatui::layout::Position;
use tui_input::InputRequest;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Action {
    /// A digit of the count that goes before a key.
    Count(u32),
    /// Enter after a count: it was the number to go to.
    GoToCount,
    /// Enter after no count.
    Enter,
    /// A character that shows the figures before it to be the start of an expression.
    Continue(char),
    /// In the direction of the arrow: what that moves depends on the view.
    Arrow(Direction),
    /// The same, a page at a time.
    Page(Direction),
    Home,
    End,
    /// To the next length, forwards for 1 and backwards for −1.
    OtherLength(i64),
    Negate,
    Zero,
    Undo,
    /// For `+` 1, for `-` −1.
    Zoom(i32),
    /// Lets the histogram's window grow with the cursor again.
    FreeWindow,
    /// The histogram by digit sums, or by lengths again.
    Sums,
    /// The histogram's other mode, or the plane's next colouring.
    Mode,
    /// The next view for 1, the previous for −1.
    Switch(isize),
    /// The p-digits, or the digits of base −c.
    Copy {
        outer: bool,
    },
    Help,
    Quit,
    /// Esc: one level back from whatever is open or running.
    Back,
    /// Ctrl-C.
    Interrupt,
    Suspend,
    OpenPrompt(&'static str),
    Edit(Edit),
    Paste(String),
    Play(Play),
    Click(Position),
    /// Down for 1, up for −1.
    Wheel(Position, i64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Up,
    Down,
    Left,
    Right,
}

impl Direction {
    pub(crate) fn is_vertical(self) -> bool {
        matches!(self, Self::Up | Self::Down)
    }

    /// `steps` in this direction, counted down and to the right.
    pub(crate) fn signed(self, steps: BigInt) -> BigInt {
        if matches!(self, Self::Up | Self::Left) {
            -steps
        } else {
            steps
        }
    }
}

/// A count of any size as one that is large enough for anything on a screen.
pub(crate) fn saturated(count: &BigInt) -> i32 {
    count.to_i32().unwrap_or(if count.is_negative() {
        -i32::MAX
    } else {
        i32::MAX
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tab {
    Integers,
    Plane,
    Output,
}

pub(crate) const TABS: [(Tab, &str); 3] = [
    (Tab::Integers, "Integers"),
    (Tab::Plane, "Plane"),
    (Tab::Output, "Output"),
];

/// On the command line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Edit {
    Input(InputRequest),
    Older,
    Newer,
    Search,
    Complete,
    Submit,
}

/// While a script is played.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Play {
    Next,
    Previous,
    Toggle,
}

impl Action {
    /// Whether it reads the digits on the screen, which must then be those of the cursor.
    pub(crate) fn reads_scene(&self) -> bool {
        use Direction::{Left, Right};
        matches!(
            self,
            Self::Arrow(Left | Right)
                | Self::Page(Left | Right)
                | Self::Home
                | Self::Mode
                | Self::Copy { .. }
                | Self::Click(_)
        )
    }
}
