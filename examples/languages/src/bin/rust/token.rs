//! The tokens of Rust, cut as rustc's lexer cuts them: keywords are names, and punctuation comes
//! one character at a time.

use lexgen::{Context, lexer};

lexer! {
    let name_start = re(r"[\p{XID_Start}_]");
    let name = name_start re(r"\p{XID_Continue}*");
    let digits = re("[0-9][0-9_]*");
    let exponent = re("[eE][+-]?[0-9_]*");
    let integer = digits | re("0[bo][0-9_]*|0x[0-9a-fA-F_]*");
    let quoted = '"' re(r#"(?s)([^"\\]|\\.)*"#) '"';

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Token {
        Whitespace = re(r"\p{Pattern_White_Space}+"),
        // It takes the CR of a CRLF, as in rustc's lexer. A lone CR ends no line in Rust.
        LineComment = "//" re(r"[^\n]*"),
        more "/*" -> push(Outer),
        mode Outer { BlockComment = "*/" -> pop, error("unclosed comment") eof }
        mode Inner { more "*/" -> pop }
        mode Outer, Inner { more "/*" -> push(Inner), more re("[^*/]+") | any }

        Name = "r#"? name,
        Lifetime = '\'' "r#"? name,
        Char = 'b'? '\'' re(r"[^'\\]|\\.[^'\n]*") '\'' name?,
        Str = ('b' | 'c')? quoted name?,
        RawStr = ('b' | 'c')? 'r' <hashes: '#'*> '"' until('"' hashes) => take_suffix,

        Float = digits ('.' digits exponent? | exponent) name?,
        // Neither `1..2` nor `1.max(2)` begins with a float.
        Float = digits '.' not_followed_by('.' | name_start),
        Integer = integer name?,

        /// Reserved for guarded strings.
        Reserved = "##" | "#\"",
        Punctuation = re(r"[[:punct:]&&[^_\\`'\x22]]"),
    }
}

/// A fence ends its rule, so the name that may follow takes an action.
fn take_suffix(lex: &mut Context<Token>) {
    if let Some((Ok(Suffix::Name), span)) = Suffix::lexer(lex.remainder()).spanned().next() {
        lex.bump(span.end);
    }
}

lexer! {
    enum Suffix { Name = re(r"[\p{XID_Start}_]\p{XID_Continue}*") }
}
