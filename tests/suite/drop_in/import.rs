use lexgen_core::toolkit::{Lexer, import};
use logos::Logos;

mod before {
    include!("import_before.rs");
}

#[allow(deprecated, reason = "as in the original, one number may fail to parse")]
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

#[allow(clippy::let_and_return, clippy::useless_format, reason = "people write callbacks so")]
mod carried {
    use lexgen_core::toolkit::import_each;

    #[derive(Debug, Default, PartialEq)]
    pub struct Seen<'s> {
        words: Vec<&'s str>,
        lines: usize,
        depth: usize,
    }

    mod before {
        use super::Seen;
        include!("carried_before.rs");
    }

    mod after {
        use super::Seen;
        include!("carried_after.rs");
    }

    #[test]
    fn the_result_needs_no_hand_and_no_logos() {
        let imports =
            import_each(include_str!("carried_before.rs"), &Default::default(), None).unwrap();
        let imports: Vec<_> = imports.into_iter().map(Result::unwrap).collect();
        let rust = imports.iter().map(|it| it.rust.as_str()).collect::<Vec<_>>().join("\n");
        assert_eq!(rust, include_str!("carried_after.rs").replace("\r\n", "\n"));
        assert!(!rust.contains("logos") && !rust.contains("TODO"));
        assert_eq!(
            imports[0].replaced,
            ["word", "quoted", "number", "comment", "attribute", "close", "len"]
        );
    }

    #[test]
    fn payloads_and_state_are_the_same_on_the_projects_own_files() {
        use logos::Logos;
        let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
        let folders = ["suite", "support", "../docs"].map(|it| root.join(it).read_dir().unwrap());
        let files = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
        let mut kinds = std::collections::BTreeSet::new();
        for input in files.filter_map(|path| std::fs::read_to_string(path).ok()) {
            let (mut old, mut new) =
                (before::Code::lexer(&input), after::Code::lexer(&input, Seen::default()));
            while let Some(item) = old.next() {
                let item = format!("{:?}", item.ok());
                assert_eq!(item, format!("{:?}", new.next().unwrap().ok()));
                assert_eq!(old.span(), new.span());
                kinds.extend(item.split(['(', ')']).nth(1).map(str::to_owned));
            }
            assert!(new.next().is_none() && &old.extras == new.state());

            let errors = |error: lexgen::Error<_>| match error.kind() {
                lexgen::ErrorKind::Custom(span) => Option::clone(span),
                _ => None,
            };
            let new = after::Prose::lexer(&input, 0).map(|it| format!("{:?}", it.map_err(errors)));
            assert!(before::Prose::lexer(&input).map(|it| format!("{it:?}")).eq(new));
        }
        // All variants but the one that is skipped.
        assert_eq!(kinds.len(), 13, "{kinds:?}");
    }

    #[test]
    fn what_needs_more_than_a_context_is_marked_with_the_reason() {
        for (callback, items, reason) in [
            ("|lex| lex.source().len()", "", "uses `source`"),
            ("|lex| elsewhere(lex)", "", "for a function of this module"),
            ("other::count", "fn count(lex: &mut Lexer<T>) -> usize { 0 }", "not in this module"),
            (
                "a",
                "fn a(l: &mut Lexer<T>) -> usize { b(l) } fn b(l: &Lexer<T>) -> usize { l.clone().count() }",
                "uses `clone`",
            ),
            ("|lex| Inner::lexer(lex.slice()).count()", "", "starts another lexer"),
            (
                "a",
                "fn a<'s, T: logos::Logos<'s, Extras = ()>>(lex: &mut Lexer<'s, T>) -> usize { 0 }",
                "uses `Logos`",
            ),
        ] {
            let source = format!(
                "{items} #[derive(Logos)] enum T {{ #[token(\"a\", {callback})] A(usize) }}"
            );
            let import =
                import_each(&source, &Default::default(), None).unwrap().remove(0).unwrap();
            assert!(import.marks == 1 && import.rust.contains(reason), "{}", import.rust);
            assert!(import.replaced.is_empty() && import.rust.ends_with("    }\n}\n"));
        }
    }

    #[test]
    fn a_cut_of_no_fixed_length_stays_code() {
        for (regex, pattern) in [
            ("a+b", r#"re("a+b") => |lex|"#),
            (".b", r#"re(r"[^\n]b") => |lex|"#),
            ("[ab]c+", r#"re("[ab]") <re("c+")>,"#),
        ] {
            let source = format!(
                "#[derive(Logos)] enum T<'s> {{ #[regex({regex:?}, |lex| &lex.slice()[1..])] A(&'s str) }}"
            );
            let import =
                import_each(&source, &Default::default(), None).unwrap().remove(0).unwrap();
            assert!(import.rust.contains(pattern), "{}", import.rust);
        }
    }

    #[test]
    fn a_variant_of_the_users_may_be_called_none() {
        let source = r#"#[derive(Logos)] enum T { #[token("a", |_| Value::None)] A(Value) }"#;
        let import = import_each(source, &Default::default(), None).unwrap().remove(0).unwrap();
        assert!(import.rust.contains("=> |_| Value::None,"), "{}", import.rust);
    }

    #[test]
    fn damaged_files_cause_no_panic() {
        let words: Vec<&str> = include_str!("carried_before.rs")
            .split_inclusive(|it: char| !it.is_alphanumeric())
            .collect();
        let (mut rng, mut imported) = (fastrand::Rng::with_seed(1), 0);
        // Only the callbacks are of interest, and Unicode classes take long.
        for _ in 0..30 {
            let is_kept =
                |word: &&str| word.contains(|it| "()[]{}\"'\\#".contains(it)) || rng.u8(..200) > 0;
            let source =
                words.iter().copied().filter(is_kept).collect::<String>().replace(r"\p{L}", "x");
            let imports = import_each(&source, &Default::default(), None).unwrap_or_default();
            imported += imports.iter().flatten().count();
        }
        assert!(imported > 10);
    }
}
