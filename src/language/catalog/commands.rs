//! The table of commands.

use super::entry::{Entry, Meaning, Verb};

pub(super) static COMMANDS: &[Entry] = &[
    Entry {
        meaning: Meaning::Command(Verb::Print),
        usage: "print EXPR",
        summary: "show the value alone",
        details: "What it prints can be typed back in. An expression without print gives its \
            card of digits.",
        example: "print (4^6-1)/5",
    },
    Entry {
        meaning: Meaning::Command(Verb::Base),
        usage: "base [BASE]",
        summary: "show or set the base",
        details: "A base is an integer, a Gaussian integer or a monic polynomial; see help \
            bases.",
        example: "base X^2+4X+8",
    },
    Entry {
        meaning: Meaning::Command(Verb::Steps),
        usage: "steps EXPR [in BASE]",
        summary: "show the working",
        details: "Under Lemma 6: the division by -c, the blocks and, for -1+i, the sequence of \
            Theorem 1(ix). Otherwise: backward division. The middle of a long working is \
            left out.",
        example: "steps 820",
    },
    Entry {
        meaning: Meaning::Command(Verb::Info),
        usage: "info [BASE]",
        summary: "say what kind of base this is",
        details: "Gives the roots, whether the base is expanding, whether it is a canonical \
            number system (CNS) and why, and the blocks of Lemma 6 or the condition that \
            fails.",
        example: "info X^3+4X^2-2X+6",
    },
    Entry {
        meaning: Meaning::Command(Verb::Table),
        usage: "table DOMAIN [: EXPR, ...]",
        summary: "list a row for each point",
        details: "Without expressions the columns are the digits and lengths of n. See help \
            domains, and help formats for b-files.",
        example: "table 815..825",
    },
    Entry {
        meaning: Meaning::Command(Verb::Hist),
        usage: "hist DOMAIN [: EXPR]",
        summary: "count the points by length, or by EXPR",
        details: "Lengths over a range come from a closed form in integer bases and under Lemma \
            6, so the range can be huge.",
        example: "hist -500..500",
    },
    Entry {
        meaning: Meaning::Command(Verb::Find),
        usage: "find DOMAIN: CONDITION",
        summary: "list the points where it holds",
        details: "Points come in ascending order, the first variable changing slowest.",
        example: "find 0..300: digits(n) == reverse(digits(n))",
    },
    Entry {
        meaning: Meaning::Command(Verb::Check),
        usage: "check DOMAIN: CONDITION",
        summary: "test a conjecture",
        details: "Small values go first, so a least counterexample turns up early. The exit \
            status is 1 if there is one.",
        example: "check x in -50..50, y in -50..50: len(x+y) <= len(x)+len(y)+4",
    },
    Entry {
        meaning: Meaning::Command(Verb::Verify),
        usage: "verify [STATEMENT]",
        summary: "check the claims of the paper",
        details: "With a statement, such as Theorem 1(viii) or just 1 viii, it also shows the \
            check lines, to change and run again.",
        example: "verify Remark 9",
    },
    Entry {
        meaning: Meaning::Command(Verb::Plot),
        usage: "plot [K]",
        summary: "draw the numbers of at most K digits",
        details: "In base -1+i they fill a twindragon. Any quadratic with complex roots will \
            do. Follow it with export FILE.svg for a picture.",
        example: "plot 10",
    },
    Entry {
        meaning: Meaning::Command(Verb::Goto),
        usage: "goto EXPR",
        summary: "move the explorer's cursor",
        details: "Outside the explorer it shows the card, and the explorer opens there later.",
        example: "goto 10^6",
    },
    Entry {
        meaning: Meaning::Command(Verb::Explore),
        usage: "explore [EXPR]",
        summary: "open the explorer",
        details: "It needs a terminal. The base and the variables go along, and come back.",
        example: "explore 820",
    },
    Entry {
        meaning: Meaning::Command(Verb::History),
        usage: "history",
        summary: "list the commands of this session",
        details: "These are the commands that save would write.",
        example: "history",
    },
    Entry {
        meaning: Meaning::Command(Verb::Save),
        usage: "save FILE",
        summary: "write this session as a script",
        details: "Failed commands are left out. Only save! replaces a file that exists.",
        example: "save work.txt",
    },
    Entry {
        meaning: Meaning::Command(Verb::Replay),
        usage: "replay [--step] [FILE]",
        summary: "run a script, or the previous session",
        details: "replay -2 runs the session before that, and so on. With --step the explorer \
            plays it, one command for each key press.",
        example: "replay work.txt",
    },
    Entry {
        meaning: Meaning::Command(Verb::Export),
        usage: "export FILE",
        summary: "write the last result to a file",
        details: "The ending picks the format: .txt, .json, .csv, .tex, or .svg after plot and \
            hist. A name like b066321.txt gives an OEIS b-file. Only export! replaces a \
            file.",
        example: "export result.json",
    },
    Entry {
        meaning: Meaning::Command(Verb::Tour),
        usage: "tour",
        summary: "walk through the paper",
        details: "On a terminal the explorer plays it step by step. Your base and variables are \
            left as they were.",
        example: "tour",
    },
    Entry {
        meaning: Meaning::Command(Verb::Vars),
        usage: "vars",
        summary: "list the variables and functions",
        details: "Define them as a = 5 and f(x, y) = x*y.",
        example: "vars",
    },
    Entry {
        meaning: Meaning::Command(Verb::Help),
        usage: "help [TOPIC]",
        summary: "explain a command, function or topic",
        details: "Without a topic it lists them all.",
        example: "help hist",
    },
    Entry {
        meaning: Meaning::Command(Verb::Quit),
        usage: "quit",
        summary: "leave; exit does the same",
        details: "In a script it ends the script.",
        example: "quit",
    },
];
