use logos::Logos;

use super::shown;

#[test]
fn priorities_decide_among_the_longest() {
    #[derive(Logos, Debug)]
    #[logos(skip " ")]
    enum Token {
        #[regex("[a-zé]+")]
        Name,
        #[token("if")]
        If,
        #[regex("[a-z]{3}|abcd+")]
        Three,
        // A token counts its bytes, and a regex its characters.
        #[token("éé")]
        Literal,
        #[regex("é[éa]", priority = 7)]
        Regex,
        #[token("no", priority = 1)]
        Never,
    }
    assert_eq!(
        shown(Token::lexer("if iff abcd iffy éé éa no")),
        "If:if Three:iff Three:abcd Name:iffy Literal:éé Regex:éa Name:no"
    );
}

#[test]
fn an_error_covers_the_attempt_and_a_character_that_it_began() {
    #[derive(Logos, Debug)]
    enum Token {
        #[token("abé")]
        Word,
    }
    assert_eq!(
        shown(Token::lexer("ab?abèabλa")),
        "Err(()):ab Err(()):? Err(()):abè Err(()):ab Err(()):λ Err(()):a"
    );
}

#[test]
fn groups_only_group_and_lazy_repeats_are_greedy() {
    #[derive(Logos, Debug)]
    #[logos(subpattern letter = "[a-z]|_", subpattern two = "(?&letter){2}")]
    enum Token {
        #[regex("<(?<inside>.*?)>")]
        Tag,
        #[regex("x(?&two)", ignore(case))]
        Short,
    }
    assert_eq!(shown(Token::lexer("Xa_xAB<a><b>")), "Short:Xa_ Short:xAB Tag:<a><b>");
}

#[test]
fn anchors_and_boundaries_stand_anywhere() {
    #[derive(Logos, Debug)]
    #[logos(skip " ")]
    enum Token {
        #[regex(r"#[^\n]*(\n|$)")]
        Comment,
        #[regex(r"if(?-u:\b)")]
        If,
        #[regex("[a-z]", priority = 1)]
        Letter,
        #[regex(r"<([a-z]+(?-u:\b)[ a-z]?)+>")]
        Words,
        #[regex(r"(?m);$")]
        Last,
        #[regex(r";\s*(?m:^)!")]
        Fresh,
    }
    assert_eq!(
        shown(Token::lexer("if ifs #a\n#b")),
        r"If:if Letter:i Letter:f Letter:s Comment:#a\n Comment:#b"
    );
    assert_eq!(shown(Token::lexer("<a bc><a  b")), "Words:<a bc> Err(()):<a  Letter:b");
    assert_eq!(shown(Token::lexer(";\n!; !;")), r"Fresh:;\n! Err(()):;  Err(()):! Last:;");
}

#[test]
fn a_byte_lexer_has_unicode_in_strings_and_not_in_byte_strings() {
    #[derive(Logos, Debug)]
    #[logos(utf8 = false)]
    enum Token {
        #[regex("u.")]
        Char,
        #[regex(b"b.")]
        Byte,
    }
    let shown = shown(Token::lexer("uébé".as_bytes()));
    assert_eq!(shown, "Char:[117, 195, 169] Byte:[98, 195] Err(()):[169]");
}

#[test]
fn the_spellings_of_earlier_versions() {
    #[derive(Logos, Debug)]
    #[logos(source = str, skip "//.*")]
    enum Text {
        #[token("ké", ignore(ascii_case))]
        #[regex("[s-t]+", ignore(ascii_case))]
        Word,
    }
    assert_eq!(
        shown(Text::lexer("KéSt\u{212A}KÉ// a")),
        "Word:Ké Word:St Err(()):\u{212A} Err(()):KÉ"
    );

    #[derive(Logos, Debug)]
    #[logos(source = [u8])]
    enum Declared {
        #[token("a")]
        A,
    }
    #[derive(Logos, Debug)]
    enum Implied {
        #[token(b"\xFF")]
        High,
    }
    assert_eq!(shown(Declared::lexer(b"a")) + &shown(Implied::lexer(b"\xFF")), "A:[97]High:[255]");
}

/// As logos did before 0.16.
#[test]
fn a_skip_that_may_be_empty_takes_what_is_not() {
    #[derive(Logos, Debug)]
    #[logos(skip "(--)?")]
    enum Token {
        #[regex(r"\s*", logos::skip)]
        #[token("a")]
        A,
    }
    assert_eq!(shown(Token::lexer("a \n--a-? ")), "A:a A:a Err(()):- Err(()):?");
}

#[test]
fn swapped_greed_changes_nothing() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("(?U)<[a-z]+>")]
        #[regex("(?U:a+?)b+")]
        #[regex("(?Ui)c+(?-U)d*")]
        A,
    }
    assert_eq!(shown(Token::lexer("<xy>aabbCcDd")), "A:<xy> A:aabb A:CcDd");
}

#[test]
fn a_byte_lexer_in_an_old_spelling_takes_latin_1() {
    macro_rules! ends {
        ($(#[$setting:meta])? $other:literal) => {{
            #[derive(Logos)]
            $(#[$setting])?
            enum Token {
                #[regex(";[^\n]*")]
                #[token($other)]
                Any,
            }
            Token::lexer(b";\xE9t\xE9\n").spanned().map(|(_, span)| span.end).collect::<Vec<_>>()
        }};
    }
    assert_eq!(
        ends!(
            #[logos(source = [u8])]
            "\n"
        ),
        [4, 5]
    );
    assert_eq!(ends!(b"\xFF"), [4, 5]);
    assert_eq!(
        ends!(
            #[logos(utf8 = false)]
            "\n"
        ),
        [1, 2, 3, 4, 5]
    );
}

#[test]
fn old_repeats_that_double_at_each_level_end_in_a_limit() {
    let regex = "(".repeat(60) + "[^a]" + &"b)+".repeat(60);
    let item =
        format!("#[logos(source = [u8], max_work = 1000000)] enum T {{ #[regex({regex:?})] A }}");
    let code = lexgen_core::derive_logos(item.parse().unwrap()).to_string();
    assert!(code.contains("nest fewer of them"), "{code}");
}
