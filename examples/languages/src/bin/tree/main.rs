//! Builds a lossless rowan tree of S-expressions: spaces, comments and mistakes stay in it.

use rowan::{GreenNodeBuilder, Language, SyntaxNode};

lexgen::lexer! {
    /// Tokens and nodes alike, as rowan wants them.
    #[lexer(kind = Kind)]
    #[repr(u16)]
    #[expect(dead_code, reason = "the nodes are used only as kinds")]
    enum Syntax {
        Space = re(r"\s+"),
        Comment = re(";.*"),
        Open = '(',
        Close = ')',
        Text = re(r#""([^"\\]|\\.)*""#),
        Atom = re(r#"[^\s();"]+"#),
        Unknown = _,

        List,
        Stray,
        Root,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Lisp {}

impl Language for Lisp {
    type Kind = Kind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Kind {
        Kind::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Kind) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}

/// rowan recurses when it drops a tree, so a `(` below this depth is a stray one.
const MAX_DEPTH: usize = 500;

fn parse(source: &str) -> SyntaxNode<Lisp> {
    let (mut tree, mut depth) = (GreenNodeBuilder::new(), 0);
    tree.start_node(Lisp::kind_to_raw(Kind::Root));
    let mut cursor = Syntax::lexer(source).cursor();
    // With a catch-all, only the end has no kind.
    while let Some(kind) = cursor.kind() {
        let (opens, closes) = match kind {
            Kind::Open if depth < MAX_DEPTH => (Some(Kind::List), false),
            Kind::Close if depth > 0 => (None, true),
            Kind::Open | Kind::Close | Kind::Unknown => (Some(Kind::Stray), true),
            _ => (None, false),
        };
        if let Some(node) = opens {
            tree.start_node(Lisp::kind_to_raw(node));
            depth += 1;
        }
        tree.token(Lisp::kind_to_raw(kind), cursor.slice());
        cursor.bump();
        if closes {
            tree.finish_node();
            depth -= 1;
        }
    }
    // The lists that were left open, and the root.
    (0..=depth).for_each(|_| tree.finish_node());
    SyntaxNode::new_root(tree.finish())
}

fn main() {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    print!("{:#?}", parse(&words.join(" ")));
}

#[test]
fn lists_nest() {
    let tree = parse("(a (b)) ; c\n) (d");
    let nodes: Vec<_> = tree.descendants().map(|node| format!("{} {node}", node.kind())).collect();
    assert_eq!(nodes[1..], ["List (a (b))", "List (b)", "Stray )", "List (d"]);
}

#[test]
fn the_text_of_the_tree_is_the_input() {
    let pieces = ["(", ")", " ", "\r\n", ";", "\"", "\\", "é", "atom"];
    let mut random = fastrand::Rng::with_seed(1);
    let inputs =
        (0..300).map(|len| (0..len).map(|_| pieces[random.usize(..pieces.len())]).collect());
    for source in inputs.chain(["(".repeat(100_000)]) {
        assert_eq!(parse(&source).to_string(), source);
    }
}
