//! What kind of terminal this is.

/// Columns and rows. A serial line or a new pseudo-terminal reports none, and gets 80×24.
pub(crate) fn size() -> (u16, u16) {
    // crossterm's own `size` would start `tput` where this fails.
    #[cfg(unix)]
    let size = crossterm::terminal::window_size().map(|size| (size.columns, size.rows));
    #[cfg(not(unix))]
    let size = crossterm::terminal::size();
    size.ok()
        .filter(|&(columns, rows)| columns > 0 && rows > 0)
        .unwrap_or((80, 24))
}

/// Whether it understands no escape codes.
pub(crate) fn is_dumb() -> bool {
    std::env::var_os("TERM").is_some_and(|term| term == "dumb")
}

/// Whether escape codes now work. A Windows console prints them as text until it is told not to,
/// and a legacy console cannot be told.
pub(super) fn enable_escape_codes() -> bool {
    #[cfg(windows)]
    return crossterm::ansi_support::supports_ansi();
    #[cfg(not(windows))]
    true
}
