//! The characters outside ASCII that plain LaTeX can set.

#[rustfmt::skip]
const MATH: &[(&str, &str)] = &[
    ("ℓ", "\\ell"), ("−–—‐‑‒－", "-"), ("＋", "+"), ("≤⩽≦", "\\le"), ("≥⩾≧", "\\ge"),
    ("≠", "\\ne"), ("·⋅∙", "\\cdot"), ("×", "\\times"), ("∗", "*"), ("÷", "\\div"), ("∕⁄", "/"),
    ("±", "\\pm"), ("→", "\\to"), ("←", "\\gets"), ("↑", "\\uparrow"), ("↓", "\\downarrow"),
    ("≈", "\\approx"), ("∈", "\\in"), ("∧", "\\land"), ("∨", "\\lor"), ("⌊", "\\lfloor"),
    ("⌋", "\\rfloor"), ("…", "\\ldots"), ("𝜆", "\\lambda"), ("𝑋", "X"), ("𝑥", "x"), ("𝑖ⅈ", "i"),
    ("𝑛", "n"), ("𝑝", "p"), ("ˆ", "\\hat{}"), ("∞", "\\infty"),
    ("\u{a0}\u{2007}\u{2009}\u{200a}\u{202f}", "\\,"),
];

/// From α to ω and from Α to Ω, in the order of Unicode.
const GREEK: [(char, &str); 2] = [
    (
        'α',
        "\\alpha \\beta \\gamma \\delta \\epsilon \\zeta \\eta \\theta \\iota \\kappa \\lambda \
         \\mu \\nu \\xi o \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\phi \\chi \\psi \\omega",
    ),
    (
        'Α',
        "A B \\Gamma \\Delta E Z H \\Theta I K \\Lambda M N \\Xi O \\Pi P \\Sigma \\Sigma T \
         \\Upsilon \\Phi X \\Psi \\Omega",
    ),
];

/// For a superscript or a subscript: `^` or `_`, and the character at full size.
pub(crate) fn small(c: char) -> Option<(char, char)> {
    [('^', "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"), ('_', "₀₁₂₃₄₅₆₇₈₉₊₋ₚ")]
        .into_iter()
        .find_map(|(mark, alphabet)| {
            let (_, plain) = alphabet
                .chars()
                .zip("0123456789+-p".chars())
                .find(|(known, _)| *known == c)?;
            Some((mark, plain))
        })
}

/// A character outside ASCII, for text mode. One that the standard fonts lack is given by its code.
pub(crate) fn command(c: char) -> String {
    let greek = GREEK.iter().find_map(|(first, names)| {
        names
            .split(' ')
            .nth(u32::from(c).checked_sub(u32::from(*first))? as usize)
    });
    match MATH
        .iter()
        .find(|(glyphs, _)| glyphs.contains(c))
        .map(|(_, name)| *name)
        .or(greek)
    {
        Some(name) => format!("${name}$"),
        None if ('À'..='ÿ').contains(&c) && !"ÐÞðþ".contains(c) => c.to_string(),
        None => format!("\\fbox{{\\tiny U+{:04X}}}", u32::from(c)),
    }
}
