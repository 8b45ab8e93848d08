// The rules that `format_2_ends.rs` was generated from: what format 2 gained for the two ends of the
// input, for closers, and for many captures.

lexgen::lexer! {
    let digits = re("[0-9]+");

    #[lexer(skip_bom)]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token {
        skip ' ',
        Heading = line_start '#',
        Close = '}' -> pop,
        skip "/*" until("*/"),
        error("unclosed comment") "/*",
        skip '"' -> goto(Quoted),
        End = eof,
        mode Quoted { Text = re("[a-z]+"), Unclosed = eof -> goto(Main) }

        Pair(u8, u8) = 'A' <digits> ',' <digits>, Pair = 'B' <digits> ',' <digits>,
        Pair = 'C' <digits> ',' <digits>, Pair = 'D' <digits> ',' <digits>,
        Pair = 'E' <digits> ',' <digits>, Pair = 'F' <digits> ',' <digits>,
        Pair = 'G' <digits> ',' <digits>, Pair = 'H' <digits> ',' <digits>,
        Pair = 'I' <digits> ',' <digits>, Pair = 'J' <digits> ',' <digits>,
        Pair = 'K' <digits> ',' <digits>, Pair = 'L' <digits> ',' <digits>,
        Pair = 'M' <digits> ',' <digits>, Pair = 'N' <digits> ',' <digits>,
        Pair = 'O' <digits> ',' <digits>, Pair = 'P' <digits> ',' <digits>,
        Pair = 'Q' <digits> ',' <digits>, Pair = 'R' <digits> ',' <digits>,
        Pair = 'S' <digits> ',' <digits>, Pair = 'T' <digits> ',' <digits>,
        Pair = 'U' <digits> ',' <digits>, Pair = 'V' <digits> ',' <digits>,
        Pair = 'W' <digits> ',' <digits>, Pair = 'X' <digits> ',' <digits>,
        Pair = 'Y' <digits> ',' <digits>, Pair = 'Z' <digits> ',' <digits>,
    }
}
