//! Patterns, payloads and error items, by example.

use lexgen::{ErrorKind, lexer};
use lexgen_tests::subject;

#[test]
fn operators_bind_as_documented() {
    subject! {
        let ab = "a" | "b";
        #[derive(Debug)]
        enum Token {
            skip ' ',
            Named = '1' ab '1',
            NotStar = '2' (~"a"* & re("[ab]*")) '2',
            #[lexer(allow(idle_operator))]
            Minus = '3' 'x' - '3' 'y' | '4',
            Both = re("[x-z]+") & any* 'z' - "z",
        }
    }
    SUBJECT.expect(
        "1b1 2ab2 3x 4 xyz",
        &[("Named", "1b1"), ("NotStar", "2ab2"), ("Minus", "3x"), ("Minus", "4"), ("Both", "xyz")],
    );
    SUBJECT.expect("2a2z", &[("error", "2"), ("error", "a"), ("error", "2"), ("error", "z")]);
}

#[test]
fn until_stops_at_the_first_end() {
    subject! { #[derive(Debug)] enum Token { Long = "[[" until("]]"), Close = ']', Comment = "/*" ~(any* "*/" any*) "*/" } }
    SUBJECT.expect(
        "[[a]]]/*é**//**/",
        &[("Long", "[[a]]"), ("Close", "]"), ("Comment", "/*é**/"), ("Comment", "/**/")],
    );
}

#[test]
fn a_string_is_never_a_regex() {
    subject! { #[derive(Debug)] enum Token { Text = "a.*[", Quoted = "\"`\\{}*/\u{202E}\n" } }
    SUBJECT
        .expect("a.*[\"`\\{}*/\u{202E}\n", &[("Text", "a.*["), ("Quoted", "\"`\\{}*/\u{202E}\n")]);
}

#[test]
fn nocase_folds_unicode_and_reaches_into_names() {
    subject! {
        let greek = "σοφός";
        #[derive(Debug)]
        enum Token { skip ' ', Select = nocase("select"), Greek = nocase(greek), Other = nocase('#' re("[^a]")), Name = re("[a-zA-Z]+") }
    }
    SUBJECT.expect(
        "SeLeCt selects ΣΟΦΌΣ #b",
        &[("Select", "SeLeCt"), ("Name", "selects"), ("Greek", "ΣΟΦΌΣ"), ("Other", "#b")],
    );
    SUBJECT.expect("#A", &[("error", "#"), ("Name", "A")]);
}

#[test]
fn the_utf8_tables_are_right_for_every_character() {
    subject! { #[derive(Debug)] enum Token { Upper = re(r"\p{Lu}"), Start = re(r"\p{XID_Start}"), Part = re(r"\p{XID_Continue}") } }
    let classes = [r"\p{Lu}", r"\p{XID_Start}", r"\p{XID_Continue}"].map(|class| {
        match lexgen_core::toolkit::Pattern::from_regex(class, Default::default())
            .unwrap()
            .regex()
            .kind()
        {
            lexgen_core::toolkit::RegexKind::Set(set) => set.clone(),
            _ => unreachable!(),
        }
    });
    let all: String = ('\0'..=char::MAX).collect();
    assert_eq!(Token::lexer(&all).count(), all.chars().count());
    for (item, char) in Token::lexer(&all).zip(all.chars()) {
        assert_eq!(
            item.ok().map(|token| token as usize),
            classes.iter().position(|set| set.contains(char.into())),
            "{char:?}"
        );
    }
    SUBJECT.expect("Éé9", &[("Upper", "É"), ("Start", "é"), ("Part", "9")]);
}

#[test]
fn keywords_of_every_length_and_near_misses() {
    subject! {
        #[derive(Debug)]
        enum Token {
            skip ' ',
            One = "a", Eight = "abcdefgh", Nine = "abcdefghi", Sixteen = "abcdefghijklmnop", Long = "abcdefghijklmnopq", Longer = "abcdefghijklmnopqr",
            Upper = "Self", Lower = "self", Either = "on" | "off", Bang = re("[a-zA-Z_\0]+!"),
            Name = re("[a-zA-Z_\0]+"),
        }
    }
    let twin = SUBJECT.twin();
    assert_eq!(twin.sizes().hashed_keywords, 9);
    let words =
        ["abcdefghijklmnopqrs", "ABCDEFGHIJKLMNOPQR", "Self_", "self!", "offs", "on\0", "a\0"];
    let prefixes = words.iter().flat_map(|word| (1..=word.len()).map(|len| &word[..len]));
    for input in prefixes.flat_map(|word| [word.to_owned(), format!("{word}{:20}", "")]) {
        SUBJECT.check(&input, &subject::interpret(&twin, &input));
    }
}

#[test]
fn a_dfa_too_large_for_code_goes_on_in_the_table() {
    subject! { #[derive(Debug)] enum Token { skip ' ', Window = re("[01]*1[01]{9}"), Long = 'x'{100}, Bit = '0' | '1' } }
    let sizes = SUBJECT.twin().sizes();
    assert!(sizes.states > 1000 && sizes.code_states <= 450, "{sizes:?}");
    let random = &mut fastrand::Rng::with_seed(1);
    let input: String = (0..2000)
        .map(|_| ["0", "1", "0", "1", "011", " ", &"x".repeat(50)][random.usize(..7)].to_owned())
        .collect();
    SUBJECT.check(&input, &subject::interpret(&SUBJECT.twin(), &input));
}

#[test]
fn a_ragged_set_is_scanned() {
    subject! { #[derive(Debug)] enum Token { Odd = re("[acegikmoqsuwy13579]+"), Other = any } }
    SUBJECT.expect(
        "acegikmoqsuwy13579b9",
        &[("Odd", "acegikmoqsuwy13579"), ("Other", "b"), ("Odd", "9")],
    );
}

#[test]
fn look_ahead_is_not_consumed_and_does_not_count() {
    subject! {
        let digit = '0'..='9';
        let end = '\n' | eof;
        #[derive(Debug)]
        enum Token {
            skip re("[ \n]"),
            Float = digit+ "." not_followed_by("."), Int = digit+, Range = "..",
            Call = "f" followed_by("oo(" | '('), Fo = "fo", Last = "z" followed_by(end), Letter = 'a'..='z',
            Heading = line_start '#', Hash = '#',
        }
    }
    SUBJECT.expect("3..9 3.", &[("Int", "3"), ("Range", ".."), ("Int", "9"), ("Float", "3.")]);
    SUBJECT.expect("z\nzz", &[("Last", "z"), ("Letter", "z"), ("Last", "z")]);
    SUBJECT.expect("##\n# #", &[("Heading", "#"), ("Hash", "#"), ("Heading", "#"), ("Hash", "#")]);
    SUBJECT.expect(
        "foo(f(",
        &[("Fo", "fo"), ("Letter", "o"), ("error", "("), ("Call", "f"), ("error", "(")],
    );
}

#[test]
fn payloads_are_lexemes_or_parsed() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'s> {
            skip ' ',
            Float(f64) = re(r"[0-9]+\.[0-9]+"), Small(u8) = re("[0-9]+"), Bool(bool) = "true" | "false",
            Text(&'s str) = re("[a-z]+"), Raw(&'s [u8]) = '#', Owned(String) = re("[A-Z]+"), Text = '_',
        }
    }
    let items: Vec<_> = Token::lexer("1.5 255 true abc # XY _").map(Result::unwrap).collect();
    assert_eq!(
        items,
        [
            Token::Float(1.5),
            Token::Small(255),
            Token::Bool(true),
            Token::Text("abc"),
            Token::Raw(b"#"),
            Token::Owned("XY".into()),
            Token::Text("_")
        ]
    );

    let mut lexer = Token::lexer("256 7");
    assert_eq!(
        lexer.next().unwrap().unwrap_err().to_string(),
        "invalid Small: number too large to fit in target type at bytes 0..3"
    );
    assert_eq!(lexer.next(), Some(Ok(Token::Small(7))));
}

#[test]
fn byte_lexers() {
    lexer! {
        #[lexer(bytes)]
        #[derive(Debug, PartialEq)]
        enum Token<'s> { Magic = b"\x89P", High(&'s [u8]) = re(r"\xFF+"), Text(&'s str) = b'<' until(b'>'), Int(u8) = (b'0'..=b'9')+, Accent = "é", Word = nocase(b"ok") }
    }
    let items: Vec<_> = Token::lexer(b"\x89P\xFF\xFF<a>12\xC3\xA9oK<\xFF>\xC3")
        .map(|item| item.map_err(|error| error.to_string()))
        .collect();
    let expected = [
        Token::Magic,
        Token::High(b"\xFF\xFF"),
        Token::Text("<a>"),
        Token::Int(12),
        Token::Accent,
        Token::Word,
    ]
    .map(Ok);
    assert_eq!(items[..6], expected);
    assert_eq!(
        items[6..],
        [
            Err("invalid Text: not UTF-8 at bytes 13..16".to_owned()),
            Err("no rule matches at bytes 16..17".to_owned())
        ]
    );
}

#[test]
fn an_error_covers_one_character_and_tells_how_far_it_got() {
    lexer! { #[derive(Debug)] enum Token { Str = '"' re("[a-zé]*") '"', Raw = "\"a#", Str = "\"abcd!", error("no tabs") '\t' } }
    let source = "\"aé🦀\t\"a";
    let errors: Vec<_> = Token::lexer(source).map(Result::unwrap_err).collect();
    assert_eq!(
        errors.iter().map(|error| error.span()).collect::<Vec<_>>(),
        [0..1, 1..2, 2..4, 4..8, 8..9, 9..10, 10..11]
    );
    let attempt = |index: usize| {
        errors[index].attempt(source).map(|attempt| {
            (attempt.span(), attempt.reached_end_of_input(), attempt.rules().collect::<Vec<_>>())
        })
    };
    assert_eq!(attempt(0), Some((0..4, false, vec!["Str"])));
    assert_eq!(attempt(3), Some((4..4, false, vec![])));
    assert_eq!((errors[4].kind(), attempt(4)), (&ErrorKind::Rejected("no tabs"), None));
    assert_eq!(attempt(5), Some((9..11, true, vec!["Str", "Raw"])));
    assert!(errors[5].attempt("short").is_none());
    let _: Box<dyn std::error::Error + Send + Sync> = errors[0].clone().into();
}

#[test]
fn a_catch_all_replaces_every_error() {
    subject! {
        #[derive(Debug, PartialEq)]
        enum Token<'s> { Unknown(&'s str) = _, Small(u8) = re("[0-9]+"), Open = '(' -> push(Inner), Close = ')' -> pop, mode Inner { Close = ')' -> pop } }
    }
    SUBJECT.expect(
        "999é(1))",
        &[
            ("Unknown", "999"),
            ("Unknown", "é"),
            ("Open", "("),
            ("Unknown", "1"),
            ("Close", ")"),
            ("Unknown", ")"),
        ],
    );
    assert_eq!(Token::lexer("é").next(), Some(Ok(Token::Unknown("é"))));
}
