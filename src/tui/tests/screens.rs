//! Whole screens, compared with their snapshots.

use super::*;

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
    negabinary: 80 x 24, COLOUR, "b-2\ng820\n";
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
    long_period: 80 x 24, COLOUR, "b10\ng1/10007\n";
    places_far_out: 80 x 24, COLOUR, "b10\ng7*10^12+345\n⇱";
    two_parts: 80 x 24, COLOUR, "b2\ng3-4i\n";
    thirteen_figures: 80 x 24, COLOUR, "g10^12\n";
    thirteen_figures_narrow: 60 x 20, COLOUR, "g10^12\n";
    help_narrow: 60 x 20, COLOUR, "?";
    help_narrow_end: 60 x 20, COLOUR, "?⇟";
    multiplication: 80 x 24, COLOUR, ":multiply 12, 345\n";
    even_bands: 60 x 36, COLOUR, ":multiply 12, 345\n";
    flat_plane: 80 x 24, MONOCHROME, "g10^12\n\t";
    answer_off_the_plane: 80 x 24, COLOUR, "\tbbalanced(3)\n\tg2022\n";
    fine_plot: 80 x 24, COLOUR, ":plot\n";
    ascii_tile: 80 x 24, Look::ASCII, ":tile\n";
    warning: 80 x 24, COLOUR, ":(1100)_-2+i\n←";
    warning_above_output: 80 x 24, COLOUR, ":steps (1100)_-2+i\n";
    undecided: 80 x 24, COLOUR, "9--bX^3+4X^2+5X+2\n";
    binary_numeral: 80 x 24, COLOUR, "0b101";
    rational: 80 x 24, COLOUR, "b3/2\ng9\nj←";
    bijective: 80 x 24, COLOUR, "bbijective(26)\ng28\n]";
    bijective_zero: 80 x 24, COLOUR, "bbijective(26)\njk←";
    non_adjacent: 80 x 24, COLOUR, "bnaf(2)\ng7\n";
    koblitz: 80 x 24, COLOUR, "9--bnaf(X^2-X+2)\ng9\n";
    golden: 80 x 24, COLOUR, "bphi\ng4\nj";
    kind_without_plane: 80 x 12, COLOUR, "b3/2\ng10\n\t";
    constant: 80 x 24, COLOUR, "bbalanced(3)\ngpi\n";
    warning_narrow: 60 x 20, COLOUR, ":(1100)_-2*3\n";
    tour: 80 x 24, COLOUR, ":tour\n    ";
}
