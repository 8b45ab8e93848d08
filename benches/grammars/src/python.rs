//! The two modes of the example Python lexer, as one enum each for logos.

use crate::languages::UNICODE_NAME;
use crate::{Gives, Grammar};

const COMMENT: &str = r"#[^\r\n]*";
const NEWLINE: &str = r"\r?\n";
const NUMBER: &str = concat!(
    "0[xX](_?[0-9a-fA-F])+|0[bB](_?[01])+|0[oO](_?[0-7])+|0(_?0)*|[1-9](_?[0-9])*",
    r"|([0-9](_?[0-9])*\.([0-9](_?[0-9])*)?|\.[0-9](_?[0-9])*)([eE][+-]?[0-9](_?[0-9])*)?[jJ]?",
    "|[0-9](_?[0-9])*([eE][+-]?[0-9](_?[0-9])*[jJ]?|[jJ])",
);
const STRING: &str = concat!(
    "([rRuUbBfF]|[bBfF][rR]|[rR][bBfF])?(",
    r"'([^'\\\n]|\\(.|\r?\n))*'",
    r#"|"([^"\\\n]|\\(.|\r?\n))*""#,
    r"|'''('{0,2}([^'\\]|\\(.|\r?\n)))*'''",
    r#"|"""("{0,2}([^"\\]|\\(.|\r?\n)))*""")"#,
);
const OPERATOR: &str = r"([-+*/%&|^@<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[~,;.]";

pub fn modes() -> [Grammar; 2] {
    let margin = Grammar::new("python_margin").named_regexes(
        Gives::Token,
        &[("Blanks", r"[ \t\x0C]+"), ("Comment", COMMENT), ("Newline", NEWLINE)],
    );
    let statement = Grammar::new("python_statement")
        .regexes(Gives::Nothing, &[r"[ \t\x0C]+", r"\\\r?\n"])
        .named_regexes(
            Gives::Token,
            &[
                ("Comment", COMMENT),
                ("Newline", NEWLINE),
                ("Name", UNICODE_NAME),
                ("Number", NUMBER),
                ("String", STRING),
                ("Open", r"[(\[{]"),
                ("Close", r"[)\]}]"),
                ("Op", OPERATOR),
            ],
        );
    [margin, statement]
}
