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
