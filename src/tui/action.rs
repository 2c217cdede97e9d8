//! Everything that a key or the mouse can ask for.

use ratatui::layout::Position;
use tui_input::InputRequest;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Action {
    /// A digit of the count that goes before a key.
    Count(u32),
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
    /// The histogram's other mode, or the plane's next colouring.
    Mode,
    /// The next view for 1, the previous for −1.
    View(i32),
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
pub(super) enum Direction {
    Up,
    Down,
    Left,
    Right,
}

/// On the command line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Edit {
    Input(InputRequest),
    Older,
    Newer,
    Search,
    Complete,
    Submit,
}

/// While a script is played.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Play {
    Next,
    Previous,
    Toggle,
}

impl Action {
    /// Whether it reads the digits on the screen, which must then be those of the cursor.
    pub(super) fn reads_scene(&self) -> bool {
        use Direction::{Left, Right};
        matches!(
            self,
            Self::Arrow(Left | Right)
                | Self::Page(Left | Right)
                | Self::Home
                | Self::Copy { .. }
                | Self::Click(_)
        )
    }
}
