//! Writes bytes and sets of bytes as Rust literals, patterns and tables, for `scanner`, `runs` and `splits`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::plan::scanner::ByteSet;

/// A literal for `byte`, spelled so that the compiler and `proc-macro2` print it alike.
pub fn literal(byte: u8) -> Literal {
    let text = match byte {
        b'"' => "b'\"'".to_owned(),
        b'\t' | b'\n' | b'\r' | b' '..=b'~' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("0x{byte:02X}"),
    };
    text.parse().unwrap_or_else(|_| Literal::u8_unsuffixed(byte))
}

pub fn pattern(bytes: &ByteSet) -> TokenStream {
    let ranges = bytes.0.iter().map(|&(low, high)| {
        let (first, last) = (literal(low), literal(high));
        match high - low {
            0 => quote!(#first),
            1 => quote!(#first | #last),
            _ => quote!(#first..=#last),
        }
    });
    quote!(#(#ranges)|*)
}

/// An array with an entry for each byte, filled at compile time from match arms.
pub fn table(arms: &TokenStream, otherwise: &TokenStream) -> TokenStream {
    quote! {{
        let mut table = [const { #otherwise }; 256];
        let mut byte = 0;
        while byte < 256 {
            table[byte] = match byte as u8 { #arms _ => #otherwise };
            byte += 1;
        }
        table
    }}
}

/// A reference to an array of the ranges, as the library's scans take it.
pub fn ranges(set: &ByteSet) -> TokenStream {
    let (lows, highs): (Vec<_>, Vec<_>) =
        set.0.iter().map(|&(low, high)| (literal(low), literal(high))).unzip();
    quote!(&[#((#lows, #highs)),*])
}
