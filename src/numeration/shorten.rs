//! Text that is too long for a message or a screen.

/// `text` cut to `width` characters by an ellipsis in its middle.
pub(crate) fn shorten(text: &str, width: usize, ellipsis: &str) -> String {
    let length = text.chars().count();
    if length <= width {
        return text.to_owned();
    }
    let kept = width.saturating_sub(ellipsis.chars().count());
    let head = text.chars().take(kept / 2);
    let tail = text.chars().skip(length - kept.div_ceil(2));
    head.chain(ellipsis.chars().take(width))
        .chain(tail)
        .collect()
}

/// Shortened text without what touches its ellipsis: the end of `-1` would pass for a digit 1.
pub(crate) fn without_part_words(text: String, ellipsis: &str) -> String {
    let Some((head, tail)) = text.split_once(ellipsis) else {
        return text;
    };
    let is_in_word = |c: char| c != ' ';
    format!(
        "{}{ellipsis}{}",
        head.trim_end_matches(is_in_word),
        tail.trim_start_matches(is_in_word)
    )
}
