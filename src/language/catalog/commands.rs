//! The table of commands.

use super::entry::{Entry, Meaning, Purpose, Verb};

pub(super) static COMMANDS: &[Entry] = &[
    Entry {
        meaning: Meaning::Command(Verb::Print),
        purpose: Purpose::Convert,
        usage: "print EXPR [in BASE]",
        summary: "show the value alone",
        details: "What it prints can be typed back in. An expression without print gives its \
                  card: the digits, their number and their sum.",
        example: "print (4^6-1)/5",
    },
    Entry {
        meaning: Meaning::Command(Verb::Base),
        purpose: Purpose::Convert,
        usage: "base [BASE]",
        summary: "show or set the base",
        details: "A base is an integer, a complex number or a polynomial, with any digits; see \
                  help bases.",
        example: "base X^2+4X+8",
    },
    Entry {
        meaning: Meaning::Command(Verb::Expansions),
        purpose: Purpose::Convert,
        usage: "expansions EXPR [in BASE]",
        summary: "list every way to write it",
        details: "A value can have several, as 1 is also 0.(9) in base 10. A finite one comes \
                  first, then those with the fewest digits.",
        example: "expansions (1+3i)/5",
    },
    Entry {
        meaning: Meaning::Command(Verb::Steps),
        purpose: Purpose::Working,
        usage: "steps EXPR [in BASE]",
        summary: "show how the digits are found",
        details: "Shows the divisions, and for a fraction how its remainder comes back. In base \
                  -1+i it goes Penney's way, through base -4. The middle of a long working is \
                  left out.",
        example: "steps 820",
    },
    Entry {
        meaning: Meaning::Command(Verb::Add),
        purpose: Purpose::Working,
        usage: "add A, B [in BASE]",
        summary: "add in columns, with the carries",
        details: "A and B are values: to add digit strings, write them as (1101)_p. A carry is \
                  what a place hands to the next, as a number.",
        example: "add (1101)_-2, (111)_-2 in -2",
    },
    Entry {
        meaning: Meaning::Command(Verb::Multiply),
        purpose: Purpose::Working,
        usage: "multiply A, B [in BASE]",
        summary: "multiply in rows, as on paper",
        details: "There is a row for each digit of B, and the rows are added.",
        example: "multiply 3, 2+i",
    },
    Entry {
        meaning: Meaning::Command(Verb::Adder),
        purpose: Purpose::Working,
        usage: "adder [BASE]",
        summary: "list all carries of addition",
        details: "For each carry that can arise and each sum of two digits, the digit that is \
                  written and the next carry. export FILE.dot draws it with Graphviz.",
        example: "adder -2",
    },
    Entry {
        meaning: Meaning::Command(Verb::Info),
        purpose: Purpose::Bases,
        usage: "info [BASE]",
        summary: "say what kind of base this is",
        details: "Gives the digits and the roots, whether every number has digits (a number \
                  system, or CNS) and why, and Penney's blocks or why there are none.",
        example: "info X^3+4X^2-2X+6",
    },
    Entry {
        meaning: Meaning::Command(Verb::Plot),
        purpose: Purpose::Bases,
        usage: "plot [K]",
        summary: "draw the numbers of at most K digits",
        details: "In base -1+i they fill a twindragon. Any quadratic with complex roots will do. \
                  Follow it with export FILE.svg or FILE.png for a picture.",
        example: "plot 10",
    },
    Entry {
        meaning: Meaning::Command(Verb::Tile),
        purpose: Purpose::Bases,
        usage: "tile [BASE]",
        summary: "draw the values 0.… among their neighbours",
        details: "The neighbours are the translates of this tile that touch it. It also gives the \
                  dimension of the boundary. The picture needs a quadratic base; export FILE.svg \
                  or FILE.png keeps it.",
        example: "tile -2+i",
    },
    Entry {
        meaning: Meaning::Command(Verb::Table),
        purpose: Purpose::Ranges,
        usage: "table DOMAIN [: EXPR, ...]",
        summary: "list a row for each point",
        details: "Without expressions the columns are the digits and lengths of n. See help \
                  domains, and help formats for b-files.",
        example: "table 815..825",
    },
    Entry {
        meaning: Meaning::Command(Verb::Find),
        purpose: Purpose::Ranges,
        usage: "find DOMAIN: CONDITION",
        summary: "list the points where it holds",
        details: "Points come in ascending order, the first variable changing slowest.",
        example: "find 0..300: digits(n) == reverse(digits(n))",
    },
    Entry {
        meaning: Meaning::Command(Verb::Hist),
        purpose: Purpose::Ranges,
        usage: "hist DOMAIN [: EXPR]",
        summary: "count the points by length, or by EXPR",
        details: "Lengths and digit sums are counted without visiting the points, so the range \
                  can be huge, wherever a power of the base is an integer.",
        example: "hist -500..500",
    },
    Entry {
        meaning: Meaning::Command(Verb::Sum),
        purpose: Purpose::Ranges,
        usage: "sum DOMAIN: EXPR",
        summary: "add EXPR up over the points",
        details: "The sum is exact. Like hist, it needs no visit to each point for lengths and \
                  digit sums.",
        example: "sum 0..10^18: digitsum(n)",
    },
    Entry {
        meaning: Meaning::Command(Verb::Check),
        purpose: Purpose::Claims,
        usage: "check DOMAIN: CONDITION",
        summary: "try a claim at every point",
        details: "Small values go first, so a least counterexample turns up early. The exit \
                  status is 1 if there is one.",
        example: "check x in -50..50, y in -50..50: len(x+y) <= len(x)+len(y)+4",
    },
    Entry {
        meaning: Meaning::Command(Verb::Prove),
        purpose: Purpose::Claims,
        usage: "prove [DOMAIN:] CONDITION",
        summary: "decide a claim for all integers",
        details: "Without a domain, every name that has no value ranges over all integers. The \
                  answer is a proof, a counterexample, or \"undecided\". A claim may use exists \
                  and forall; see help proofs.",
        example: "prove len(x+y) <= len(x)+len(y)+4",
    },
    Entry {
        meaning: Meaning::Command(Verb::Bound),
        purpose: Purpose::Claims,
        usage: "bound [DOMAIN:] EXPR",
        summary: "find the least and the greatest value",
        details: "Each comes with a point that attains it. It reaches as far as prove does; see \
                  help proofs.",
        example: "bound len(x+y) - len(x) - len(y)",
    },
    Entry {
        meaning: Meaning::Command(Verb::Values),
        purpose: Purpose::Claims,
        usage: "values [DOMAIN:] EXPR",
        summary: "find the exact set of values",
        details: "An endless set is given by its residues, with a point for each of its first \
                  values. The domain is as for prove; see help proofs.",
        example: "values len(z)",
    },
    Entry {
        meaning: Meaning::Command(Verb::Verify),
        purpose: Purpose::Claims,
        usage: "verify [STATEMENT]",
        summary: "prove or check the claims of the paper",
        details: "With a statement, such as Theorem 1(viii) or just 1 viii, it also shows the \
                  prove and check lines, to change and run again.",
        example: "verify Remark 9",
    },
    Entry {
        meaning: Meaning::Command(Verb::Export),
        purpose: Purpose::Session,
        usage: "export FILE",
        summary: "write the last result to a file",
        details: "The ending picks the format: .txt, .json, .csv, .tex, .svg or .png after plot, \
                  tile and hist, or .dot after adder. A name like b066321.txt gives an OEIS \
                  b-file. Only export! replaces a file.",
        example: "export result.json",
    },
    Entry {
        meaning: Meaning::Command(Verb::Save),
        purpose: Purpose::Session,
        usage: "save FILE",
        summary: "write this session as a script",
        details: "Failed commands are left out. Only save! replaces a file that exists.",
        example: "save work.txt",
    },
    Entry {
        meaning: Meaning::Command(Verb::Replay),
        purpose: Purpose::Session,
        usage: "replay [--step] [FILE]",
        summary: "run a script, or the previous session",
        details: "replay -2 runs the session before that, and so on. With --step the explorer \
                  plays it, one command for each key press.",
        example: "replay work.txt",
    },
    Entry {
        meaning: Meaning::Command(Verb::History),
        purpose: Purpose::Session,
        usage: "history",
        summary: "list the commands of this session",
        details: "These are the commands that save would write.",
        example: "history",
    },
    Entry {
        meaning: Meaning::Command(Verb::Vars),
        purpose: Purpose::Session,
        usage: "vars",
        summary: "list the variables and functions",
        details: "Define them as a = 5 and f(x, y) = x*y.",
        example: "vars",
    },
    Entry {
        meaning: Meaning::Command(Verb::Explore),
        purpose: Purpose::Session,
        usage: "explore [EXPR]",
        summary: "open the explorer",
        details: "It needs a terminal. The base and the variables go along, and come back.",
        example: "explore 820",
    },
    Entry {
        meaning: Meaning::Command(Verb::Goto),
        purpose: Purpose::Session,
        usage: "goto EXPR",
        summary: "move the explorer's cursor",
        details: "Outside the explorer it shows the card, and the explorer opens there later. The \
                  name cursor stands for where it is.",
        example: "goto 10^6",
    },
    Entry {
        meaning: Meaning::Command(Verb::Tour),
        purpose: Purpose::Session,
        usage: "tour",
        summary: "walk through the paper",
        details: "On a terminal the explorer plays it step by step. Afterwards your base and \
                  your place are back, and whatever you typed on the way is kept.",
        example: "tour",
    },
    Entry {
        meaning: Meaning::Command(Verb::Help),
        purpose: Purpose::Session,
        usage: "help [TOPIC]",
        summary: "explain a command, function or word",
        details: "Without a topic it lists them all.",
        example: "help hist",
    },
    Entry {
        meaning: Meaning::Command(Verb::Quit),
        purpose: Purpose::Session,
        usage: "quit",
        summary: "leave; exit does the same",
        details: "In a script it ends the script.",
        example: "quit",
    },
];
