//! Attempts, and which failure an error blames.

use lexgen::{Cursor, Unexpected};

lexgen::lexer! {
    #[lexer(kind = Kind)]
    enum Token { skip ' ', Name = re("[a-z]+"), Open = '(', Close = ')', Comma = ',', Plus = '+', Arrow = "=>" }
}

type Parsed<T> = Result<T, Unexpected<Kind>>;

fn lambda(cursor: &mut Cursor<Token>) -> Parsed<()> {
    cursor.expect(Kind::Open)?;
    cursor.expect(Kind::Name)?;
    while cursor.eat(Kind::Comma) {
        cursor.expect(Kind::Name)?;
    }
    cursor.expect(Kind::Close)?;
    cursor.expect(Kind::Arrow).map(drop)
}

fn parse(source: &str) -> Parsed<&'static str> {
    let mut cursor = Token::lexer(source).cursor();
    if cursor.attempt(lambda).is_ok() {
        return Ok("lambda");
    }
    cursor.expect(Kind::Open)?;
    cursor.expect(Kind::Name)?;
    while cursor.eat(Kind::Plus) {
        cursor.expect(Kind::Name)?;
    }
    cursor.expect(Kind::Close)?;
    cursor.expect_end().map(|()| "sum")
}

#[test]
fn the_furthest_failure_wins() {
    assert_eq!((parse("(a, b) =>"), parse("(a + b)")), (Ok("lambda"), Ok("sum")));
    let failure =
        |source| parse(source).map_err(|error| (error.span(), error.to_string())).unwrap_err();

    // The attempt got further, as far, and less far.
    assert_eq!(failure("(a, b) +"), (7..8, "expected `=>`, found `+`".into()));
    assert_eq!(failure("(a b"), (3..4, "expected `)`, `,` or `+`, found Name".into()));
    assert_eq!(failure("(a + )"), (5..6, "expected Name, found `)`".into()));

    // What had been asked for before an attempt still counts.
    let mut cursor = Token::lexer("a b").cursor();
    assert!(!cursor.at(Kind::Plus) && cursor.attempt(lambda).is_err());
    assert_eq!(
        cursor.expect(Kind::Comma).unwrap_err().expected(),
        [Kind::Open, Kind::Comma, Kind::Plus]
    );
}

#[test]
fn labels_outlast_nested_attempts_and_a_failure_is_forgotten_once_passed() {
    let mut cursor = Token::lexer("a b c").cursor();
    let start = cursor.mark();
    cursor.at_text("outer");
    let failed = cursor.attempt(|cursor| {
        cursor.attempt(|cursor| cursor.expect(Kind::Name).map(|_| cursor.at_text("inner")))?;
        Err::<(), _>(cursor.expected("more"))
    });
    assert_eq!(cursor.unexpected(), failed.unwrap_err());
    assert_eq!(cursor.take_unexpected().labels(), ["`inner`", "more"]);
    assert_eq!(cursor.unexpected().to_string(), "unexpected Name");

    assert!(!cursor.at_text("outer") && cursor.attempt(|cursor| cursor.expect_end()).is_err());
    assert_eq!(cursor.unexpected().labels(), ["`outer`", "the end of the input"]);
    cursor.bump();
    cursor.reset(&start);
    assert_eq!(cursor.unexpected().to_string(), "unexpected Name");
}
