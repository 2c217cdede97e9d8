//! The characters that a terminal draws pictures with.

/// How finely a character can be divided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cells {
    /// Two squares, one above the other. Every terminal has them.
    Halves,
    /// Two dots by four, in one colour. Nearly every font has them.
    Braille,
    /// Two squares by four, in two colours. Few fonts have them, but some terminals draw their own.
    Octants,
}

impl Cells {
    /// The finest that this terminal is known to show. It cannot be asked, so this goes by the
    /// environment.
    pub(crate) fn of_terminal() -> Self {
        Self::from_environment(|name| std::env::var(name).unwrap_or_default())
    }

    fn from_environment(variable: impl Fn(&str) -> String) -> Self {
        match variable("PENNEY_CELLS").as_str() {
            "halves" => return Self::Halves,
            "braille" => return Self::Braille,
            "octants" => return Self::Octants,
            _ => {}
        }
        let term = variable("TERM");
        let is_any = |names: &[&str]| names.iter().any(|name| term.starts_with(name));
        // Windows Terminal sets the variable. The older console's fonts have no braille.
        let is_old_console = cfg!(windows) && term.is_empty() && variable("WT_SESSION").is_empty();
        if is_old_console || is_any(&["linux", "vt", "ansi", "cons", "dumb"]) {
            Self::Halves
        } else if is_any(&["xterm-ghostty", "foot"]) {
            Self::Octants
        } else {
            Self::Braille
        }
    }
}

#[cfg(test)]
#[test]
fn the_terminal_or_the_user_picks_the_cells() {
    for (term, wish, cells) in [
        ("xterm-256color", "", Cells::Braille),
        ("tmux-256color", "octants", Cells::Octants),
        ("linux", "", Cells::Halves),
        ("foot", "", Cells::Octants),
        ("foot", "halves", Cells::Halves),
    ] {
        let variable = |name: &str| if name == "TERM" { term } else { wish }.to_owned();
        assert_eq!(Cells::from_environment(variable), cells, "{term} {wish}");
    }
}
