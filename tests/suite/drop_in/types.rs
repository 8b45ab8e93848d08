use std::collections::BTreeMap;

use logos::Logos;

use super::shown;

#[test]
fn the_inputs_lifetime_is_called_s() {
    #[derive(Logos, Debug)]
    #[logos(extras = BTreeMap<&'s str, usize>, type S = (&str, u8), error = Option<&'s str>)]
    enum Token<'a, S> {
        #[regex("[a-z]", |lex| { let next = lex.extras.len(); *lex.extras.entry(lex.slice()).or_insert(next) })]
        Name(usize),
        #[token("?")]
        Text(&'a str),
        #[token("!", |lex| (lex.remainder(), 1))]
        Rest(S),
    }
    assert_eq!(
        shown(Token::lexer("aba?!-")),
        r#"Name(0):a Name(1):b Name(0):a Text("?"):? Rest(("-", 1)):! Err(None):-"#
    );
}

#[test]
fn the_inputs_lifetime_can_be_chosen() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = 'input, extras = &'table [u8])]
    enum Two<'table, 'input: 'table, const N: usize> {
        #[regex("[0-9]", |lex| &lex.extras[N])]
        Entry(&'table u8),
        #[regex("[a-z]")]
        Name(&'input str),
    }
    assert_eq!(shown(Two::<1>::lexer_with_extras("0a", &[5, 6])), "Entry(6):0 Name(\"a\"):a");

    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none)]
    enum Fresh<'s> {
        #[token("a", |_| "kept")]
        A(&'s str),
    }
    let token: Fresh<'static> = Fresh::lexer(&String::from("a")).next().unwrap().unwrap();
    assert_eq!(token, Fresh::A("kept"));
}

#[test]
fn what_else_an_enum_may_have() {
    #[derive(Logos, Clone, Copy, Debug)]
    #[repr(u8)]
    enum Token {
        #[token("a")]
        Error = 1 << 2,
        #[cfg(any())]
        #[token("a")]
        Off,
        #[cfg_attr(all(), token("b"))]
        Source,
        Pair(u8, u8) = 9,
        Named {
            field: u8,
        },
    }
    assert_eq!(shown(Token::lexer("ab")), "Error:a Source:b");

    #[derive(Logos, Debug)]
    enum Empty {}
    assert_eq!(shown(Empty::lexer("é")), "Err(()):é");
}

pub mod vendored {
    pub use logos as inner;
}

macro_rules! with_crate {
    ($(#[$attribute:meta])* $visibility:vis $name:ident<$lifetime:lifetime>, $text:literal, $callback:expr, $($path:tt)*) => {
        #[derive(Logos, Debug)]
        #[logos(crate = $($path)*)]
        $(#[$attribute])*
        $visibility enum $name<$lifetime> {
            #[token($text, $callback)]
            A(&$lifetime str),
        }
    };
}

#[test]
fn any_path_to_the_crate_from_inside_a_macro() {
    with_crate!(#[logos(skip " ")] pub Relative<'a>, "a", |lex| lex.slice(), vendored::inner);
    with_crate!(#[logos(skip " ")] Own<'a>, "a", |lex| lex.slice(), self::vendored::inner);
    with_crate!(#[logos(skip " ")] Above<'b>, "a", |lex| lex.slice(), super::types::vendored::inner);
    with_crate!(#[logos(skip " ")] Root<'s>, "a", |lex| lex.slice(), crate::drop_in::types::vendored::inner);
    with_crate!(#[logos(skip " ")] Extern<'a>, "a", |lex| lex.slice(), logos);
    let all = [
        shown(Relative::lexer(" a")),
        shown(Own::lexer(" a")),
        shown(Above::lexer(" a")),
        shown(Root::lexer(" a")),
        shown(Extern::lexer(" a")),
    ];
    assert_eq!(all, ["A(\"a\"):a"; 5]);
}

#[test]
#[cfg(not(feature = "forbid-unsafe"))]
fn a_chunk_needs_only_what_logos_asks_for() {
    #[derive(Clone, Copy, PartialEq, Eq, Debug)]
    struct Pair([u8; 2]);

    impl logos::source::Chunk<'_> for Pair {
        const SIZE: usize = 2;

        unsafe fn from_ptr(ptr: *const u8) -> Pair {
            // SAFETY: the caller promises two bytes.
            Pair(unsafe { *ptr.cast() })
        }
    }
    assert_eq!([1, 2].map(|at| logos::Source::read("abc", at)), [Some(Pair(*b"bc")), None]);
}

#[test]
fn the_crate_may_have_an_alias_in_a_function() {
    use logos as local;

    #[derive(local::Logos, Debug, PartialEq)]
    #[logos(crate = local)]
    enum Token {
        #[regex("a+")]
        A,
    }
    assert!(Token::lexer("aa").eq([Ok(Token::A)]));
}
