//! Any text as the inside of a `lexer!` gives faults with places, or a lexer that both roads agree on.
//!
//! `cargo +nightly fuzz run definition -- -dict=fuzz/definition.dict` knows the language's words.

#![no_main]

use lexgen_core::toolkit::Lexer;

/// Low, so that the time goes into many cases.
const LIMITS: &str = "#[lexer(max_states = 200, max_work = 50000)]";

libfuzzer_sys::fuzz_target!(|text: &str| {
    // `proc-macro2` keeps the text of every call until its thread ends.
    std::thread::scope(|scope| _ = scope.spawn(|| check(text)));
});

fn check(text: &str) {
    let source = match text.split_once('§') {
        Some((before, after)) => format!("lexer! {{ {before} {LIMITS} {after} }}"),
        None => format!("lexer! {{ let name = 'n'; {LIMITS} enum T<'s> {{ {text} }} }}"),
    };
    match Lexer::read_all(&source) {
        Ok(lexers) => {
            for lexer in lexers {
                assert_ne!(lexer.verify(), Ok(false));
                assert_eq!(
                    lexer.items(text.as_bytes()).map(|item| item.span.len()).sum::<usize>(),
                    text.len()
                );
                _ = (lexer.overlaps(), lexer.long_fallbacks(), lexer.graph());
            }
            // Only the user's own tokens can make the output invalid.
            _ = lexgen_core::generate(&source);
        }
        Err(error) => assert!(
            error
                .faults()
                .iter()
                .flat_map(|fault| &fault.span)
                .all(|span| source.get(span.clone()).is_some())
        ),
    }
}
