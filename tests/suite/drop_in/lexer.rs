use lexgen_tests::steps::take_steps;
use logos::source::Chunk;
use logos::{Lexer, Logos, Source};

use super::shown;

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " +", extras = u8)]
enum Outer<'a> {
    #[regex("[a-zé]+")]
    Word(&'a str),
    #[token("/")]
    Slash,
    #[token("*")]
    Star,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
    Comment,
    #[token("...")]
    Dots,
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = u32)]
enum Inner {
    #[regex("(?s).")]
    Char,
}

#[test]
fn spans_slices_and_bumps() {
    let mut lexer = Outer::lexer("ab é/ ");
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..0, "", "ab é/ "));
    assert_eq!(lexer.next(), Some(Ok(Outer::Word("ab"))));
    lexer.bump(3);
    assert_eq!((lexer.slice(), lexer.remainder(), lexer.source()), ("ab é", "/ ", "ab é/ "));
    let mut spanned = lexer.spanned();
    spanned.extras = 4;
    assert_eq!(spanned.clone().next(), Some((Ok(Outer::Slash), 5..6)));
    assert_eq!((spanned.by_ref().count(), spanned.span()), (1, 7..7));
    assert_eq!(format!("{:?}", *spanned), r#"Lexer { source: "ab é/ ", extras: 4, .. }"#);
}

#[test]
fn a_bad_bump_panics_and_changes_nothing() {
    for (bytes, cause) in
        [(1, "inside a character"), (3, "past the end"), (usize::MAX, "past the end")]
    {
        let mut lexer = Outer::lexer("/é");
        lexer.next();
        let bump = std::panic::AssertUnwindSafe(|| lexer.bump(bytes));
        let message = std::panic::catch_unwind(bump).unwrap_err().downcast::<String>().unwrap();
        assert!(message.contains(cause), "{message}");
        assert_eq!(lexer.slice(), "/");
    }
}

#[test]
fn the_hidden_trait_moves_the_lexer_both_ways() {
    use logos::internal::LexerInternal;

    let source = "é /* /* ab";
    let all: Vec<_> = Outer::lexer(source).spanned().collect();
    let mut lexer = Outer::lexer(source);
    assert_eq!((lexer.nth(3), lexer.offset()), (Some(Ok(Outer::Slash)), 6));
    assert_eq!((lexer.read(3), lexer.read::<&[u8; 2]>(10)), (Some(b'/'), None));
    lexer.end_to_boundary(1);
    lexer.trivia();
    assert_eq!((lexer.span(), lexer.is_prefix()), (2..2, false));
    assert_eq!(lexer.spanned().collect::<Vec<_>>(), all[1..]);
}

#[test]
fn lex_starts_where_the_span_does() {
    let mut lexer = Outer::lexer("ab /");
    for expected in [(Outer::Word("ab"), 0..2), (Outer::Slash, 3..4)] {
        lexer.next();
        assert_eq!((Outer::lex(&mut lexer).unwrap().unwrap(), lexer.span()), expected);
    }
}

#[test]
fn each_morph_keeps_the_span() {
    let mut outer = Outer::lexer_with_extras("ab c", 3);
    outer.next();
    let inners: [Lexer<'_, Inner>; 4] = [
        outer.clone().morph(),
        outer.clone().morph_with_extras(4),
        outer.clone().morph_map_extras(|old| u32::from(old) + 2),
        outer.morph_default_extras(),
    ];
    assert_eq!(inners.clone().map(|it| it.extras), [3, 4, 5, 0]);
    for inner in inners {
        assert_eq!((inner.span(), shown(inner)), (0..2, "Char:  Char:c".to_owned()));
    }
}

#[test]
fn a_partial_lexer_stops_where_more_input_matters() {
    for (input, items, rest) in [
        ("ab cd", "Word(\"ab\"):ab", 3),
        ("ab   ", "Word(\"ab\"):ab", 2),
        ("* ...", "Star:* Dots:...", 5),
        ("* ..", "Star:*", 2),
        ("..?/* a", "Err(()):.. Err(()):?", 3),
    ] {
        let mut lexer = Lexer::<Outer<'_>>::new_partial(input);
        assert_eq!(shown(lexer.clone()), items);
        lexer.by_ref().for_each(drop);
        assert_eq!((lexer.next(), lexer.span()), (None, rest..rest), "{input}");
    }
}

#[test]
#[cfg_attr(not(feature = "count-steps"), ignore = "counts steps")]
fn time_is_linear_across_morphs_and_clones() {
    let steps_for_each_byte = |count: usize| {
        let input = "/* ".repeat(count);
        let mut lexer = Outer::lexer(&input);
        take_steps();
        while lexer.next().is_some() {
            let mut inner = lexer.clone().morph::<Inner>();
            inner.nth(1);
            lexer = inner.morph_default_extras();
        }
        take_steps() / input.len()
    };
    assert!(steps_for_each_byte(20_000) <= steps_for_each_byte(200) + 1);
}

#[test]
#[cfg_attr(not(feature = "count-steps"), ignore = "counts steps")]
fn time_is_linear_with_many_attempts_at_once() {
    #[derive(Logos)]
    enum Token {
        #[token("a")]
        #[regex("(a{23})+b")]
        A,
    }
    let steps_for_each_byte = |len: usize| {
        take_steps();
        assert_eq!(Token::lexer(&"a".repeat(len)).flatten().count(), len);
        take_steps() / len
    };
    assert!(steps_for_each_byte(40_000) <= steps_for_each_byte(4_000) * 3 / 2);
}

#[test]
fn the_trait_can_be_implemented_by_hand() {
    #[derive(Debug)]
    struct Pair;
    impl<'s> Logos<'s> for Pair {
        type Extras = ();
        type Source = [u8];
        type Error = ();

        fn lex(lexer: &mut Lexer<'s, Pair>) -> Option<Result<Pair, ()>> {
            lexer.remainder().get(1)?;
            lexer.bump(2);
            Some(Ok(Pair))
        }
    }
    assert_eq!(shown(Pair::lexer(&[1, 2, 3, 4, 5])), "Pair:[1, 2] Pair:[3, 4]");
}

#[test]
fn a_lexer_is_send_and_sync() {
    fn length<T: Iterator + Send + Sync>(lexer: T) -> usize {
        lexer.count()
    }
    assert_eq!(length(Outer::lexer("")), 0);
}

#[test]
fn sources() {
    let text = String::from("aéb");
    assert_eq!((text.read::<u8>(3), text.read::<u8>(4)), (Some(b'b'), None));
    assert_eq!((text.read(1), text.read::<&[u8; 2]>(usize::MAX)), (Some(&[0xC3, 0xA9]), None));
    assert_eq!((text.slice(1..3), text.slice(1..2), Source::len(&text)), (Some("é"), None, 4));
    assert_eq!([1, 2, 4].map(|at| text.find_boundary(at)), [1, 3, 4]);
    assert_eq!([2, 4, 5].map(|at| text.as_bytes().is_boundary(at)), [true, true, false]);
    assert_eq!(<&[u8; 3]>::SIZE, 3);
}
