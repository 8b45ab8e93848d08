use fastrand::Rng;
use lexgen_core::toolkit::{ItemKind, Lexer, import};
use lexgen_tests::logos_enums::{self, Callbacks};
use logos::Logos;

mod before {
    include!("import_before.rs");
}

mod after {
    include!("import_after.rs");
}

#[test]
fn the_result_compiles_and_gives_the_same_items() {
    let imports = import(include_str!("import_before.rs"), &Default::default()).unwrap();
    assert_eq!(imports[0].rust, include_str!("import_after.rs").replace("\r\n", "\n"));
    assert_eq!(imports[0].marks, 3);

    let input = "if iffy SELECT 12 1e5 300 true \"a\\\"b\" .. ? // c\nif// d";
    let old = before::Token::lexer(input)
        .spanned()
        .map(|(item, span)| format!("{:?} {span:?}", item.ok()));
    let new = after::Token::lexer(input, 0)
        .spanned()
        .map(|(item, span)| format!("{:?} {span:?}", item.ok()));
    assert_eq!(old.collect::<Vec<_>>(), new.collect::<Vec<_>>());
}

#[test]
fn random_enums_are_imported_with_the_same_tokens() {
    let mut imported = 0;
    for seed in 0..80 {
        let drawn = logos_enums::lexer(seed, Callbacks::Some);
        let source = format!("#[derive(Logos)] {}", drawn.definition);
        let Ok(old) = Lexer::read_derived(&source, &Default::default()) else { continue };
        let rust = import(&source, &Default::default())
            .unwrap_or_else(|error| panic!("{error}\n{source}"));
        let new = Lexer::read_all(&rust[0].rust).unwrap();
        let rng = &mut Rng::with_seed(seed);
        for _ in 0..40 {
            let input = drawn.damaged_input(rng);
            let items = |lexer: &Lexer| {
                let items = lexer.items(&input).filter(|it| it.kind != ItemKind::Skip);
                items.map(|it| (it.name.to_owned(), it.span)).collect::<Vec<_>>()
            };
            assert_eq!(items(&old[0]), items(&new[0]), "{source}\n{}", rust[0].rust);
        }
        imported += 1;
    }
    assert!(imported > 50);
}

#[test]
fn a_skip_that_may_be_empty_is_imported() {
    let source = r#"#[derive(Logos)] #[logos(skip " *")] enum Token { #[token("a")] A }"#;
    let lexers = Lexer::read_all(&import(source, &Default::default()).unwrap()[0].rust).unwrap();
    let spans: Vec<_> = lexers[0].items(b"  a").map(|it| it.span).collect();
    assert_eq!(spans, [0..2, 2..3]);
}

#[test]
fn a_skip_of_the_files_own_is_a_callback() {
    let marks = |items: &str| {
        let source = format!("{items} #[derive(Logos)] enum T {{ #[token(\"#\", skip)] Hash }}");
        import(&source, &Default::default()).unwrap()[0].marks
    };
    assert_eq!(marks("fn skip<'s>(lex: &mut Lexer<'s, T>) { lex.bump(1) }"), 1);
    assert_eq!(marks("use logos::Logos; use crate::helpers::{other, skip};"), 1);
    assert_eq!(marks("use logos::{Logos, skip}; impl Parser { fn skip(&mut self) {} }"), 0);
}

#[test]
fn variants_may_be_named_as_rules_start() {
    let source = r#"#[derive(Logos)] enum T { #[token("a")] skip, #[token("b")] error, mode }"#;
    let rust = &import(source, &Default::default()).unwrap()[0].rust;
    assert!(rust.contains("r#skip = \"a\",") && rust.contains("r#error = \"b\","), "{rust}");
}
