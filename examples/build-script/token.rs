//! The rules. Only the build script reads this file.

use lexgen::lexer;

lexer! {
    #[derive(Debug, PartialEq)]
    enum Token<'s> {
        skip re(r"\s+"),
        Equals = '=',
        Key(&'s str) = re("[a-z]+"),
        Value(u32) = re("[0-9]+"),
    }
}
