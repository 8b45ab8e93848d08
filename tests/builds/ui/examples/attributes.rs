use lexgen::lexer;

lexer! {
    #[cfg(unix, windows)]
    let digit = '0'..='9';

    #[lexer(byte, bytes, bytes, max_states = 0, error, max_nesting = 9999)]
    enum Token {
        #[cfg(feature = plus)]
        Plus = '+',
        Minus(#[cfg_attr(unix, cfg(windows))] u8) = '-',
        #[lexer(bytes)]
        Digit = digit,
        #[inline]
        skip ' ',
    }
}

fn main() {}
