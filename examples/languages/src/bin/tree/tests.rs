use fastrand::Rng;
use rowan::SyntaxNode;

use crate::parser::parse;
use crate::syntax::{Kind, While};

const PROGRAMS: [&str; 4] = [
    include_str!("../../../../while/programs/collatz.while"),
    include_str!("../../../../while/programs/fibonacci.while"),
    include_str!("../../../../while/programs/nested_loops.while"),
    include_str!("../../../../while/programs/primes.while"),
];

/// None of these moves the end of a statement.
const WORDS: [&str; 14] =
    ["", "?", "é", "x", "7", "(", ")", "+", ":=", "if", "else", "do", "write", "skip"];

fn statements(tree: &SyntaxNode<While>) -> impl Iterator<Item = SyntaxNode<While>> {
    tree.descendants().filter(|node| node.kind() == Kind::Statement)
}

#[test]
fn the_samples_have_no_errors() {
    let as_windows_saves_it = |source: &str| format!("\u{feff}{}", source.replace('\n', "\r\n"));
    for source in PROGRAMS.iter().flat_map(|it| [it.to_string(), as_windows_saves_it(it)]) {
        let parsed = parse(&source);
        assert_eq!((parsed.errors, parsed.tree.to_string()), (Vec::new(), source));
    }
}

#[test]
fn each_error_is_reported_once() {
    let source = "a := ;\nb := 1 ? 2 ?;\nwhile do { c := 99999999999999999999; read 1 };\n\
                  d := 1\nif d then { { write \"open;\nskip";
    let errors = parse(source).errors;
    let found: Vec<_> =
        errors.iter().map(|(span, text)| (&source[span.clone()], &**text)).collect();
    let expected = [
        (";", "expected an expression, found `;`"),
        ("?", "unexpected `?`"),
        ("?", "unexpected `?`"),
        ("do", "expected an expression, found `do`"),
        ("99999999999999999999", "invalid number: number too large to fit in target type"),
        ("1", "expected a name, found number"),
        ("if", "expected `;`, found `if`"),
        ("\"open;", "unclosed string"),
        ("", "expected `}` or `;`, found the end of the input"),
    ];
    assert_eq!(found, expected);
}

#[test]
fn one_damaged_statement_leaves_the_others_whole() {
    let (random, mut reported) = (&mut Rng::with_seed(1), 0);
    for source in PROGRAMS.repeat(250) {
        let tree = parse(source).tree;
        let tokens = tree.descendants_with_tokens().filter_map(|it| it.into_token());
        let stays =
            [Kind::Space, Kind::Comment, Kind::Semicolon, Kind::OpenBrace, Kind::CloseBrace];
        let tokens: Vec<_> = tokens.filter(|token| !stays.contains(&token.kind())).collect();
        let token = &tokens[random.usize(..tokens.len())];
        let (start, end) = (token.text_range().start().into(), token.text_range().end().into());
        let (word, end) =
            (WORDS[random.usize(..WORDS.len())], if random.bool() { start } else { end });
        let damaged = format!("{} {word} {}", &source[..start], &source[end..]);

        let parsed = parse(&damaged);
        assert_eq!(parsed.tree.to_string(), damaged);
        assert!(parsed.errors.len() <= 1, "{:?} in\n{damaged}", parsed.errors);
        reported += parsed.errors.len();
        // A statement stands in a list, and holds those of its branches unless they are blocks.
        let list_of = |node: &SyntaxNode<While>| {
            let is_listed = |it: &SyntaxNode<While>| {
                it.parent().is_some_and(|it| matches!(it.kind(), Kind::Block | Kind::Program))
            };
            node.ancestors().find(is_listed)
        };
        let hit = list_of(&token.parent().unwrap());
        let mut found = statements(&parsed.tree);
        for other in statements(&tree) {
            if list_of(&other) != hit && !other.text_range().contains_range(token.text_range()) {
                assert!(
                    found.any(|it| it.green() == other.green()),
                    "`{other}` is gone from\n{damaged}"
                );
            }
        }
    }
    assert!(reported > 700, "only {reported} were errors");
}

#[test]
fn the_tree_spells_any_input() {
    let random = &mut Rng::with_seed(2);
    let pieces = [&WORDS[..], &["{", "}", ";", "\"", "//", " ", "\r\n", "\u{FEFF}"]].concat();
    let damage = |source: &str| {
        let mut chars: Vec<char> = source.chars().collect();
        for _ in 0..random.usize(1..20) {
            let start = random.usize(..=chars.len());
            let end = chars.len().min(start + random.usize(..5));
            chars.splice(start..end, pieces[random.usize(..pieces.len())].chars());
        }
        String::from_iter(chars)
    };
    let deep = ["(", "{", "x := (", "while x do ", "1 + ", "} "].map(|piece| piece.repeat(20_000));
    for source in PROGRAMS.repeat(250).into_iter().map(damage).chain(deep) {
        let parsed = parse(&source);
        assert_eq!(parsed.tree.to_string(), source);
        let starts: Vec<_> = parsed.errors.iter().map(|(span, _)| span.start).collect();
        assert!(starts.is_sorted_by(|a, b| a < b), "{:?} in\n{source}", parsed.errors);
    }
}
