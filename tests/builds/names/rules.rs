// The user's items, with every name that generated code would like to use.
// This line makes bytes and characters count differently: größe, 名.

const source: u8 = 1;
static rule: u8 = 2;
const payload: u8 = 3;
const lexgen_context: u8 = 4;
const lexeme: usize = 1;
struct input;
struct state;
struct threads;
struct failure;
struct token;
struct mode;
struct id;
struct lexgen_rule;
struct lexgen_payload;
struct LexgenInput;

mod lexgen_rt {
    pub const FIVE: u8 = 5;
}

fn lexgen_scanner() -> u8 {
    6
}

macro_rules! hidden {
    () => {
        source + rule
    };
}

trait Everywhere: Sized {
    fn settle(self) {}
    fn into_kind(self) {}
    fn tokenize(self) {}
    fn tokenize_parallel(self) {}
    fn reading(self) {}
    fn slice(self) {}
    fn map_err(self) {}
}

impl<T> Everywhere for T {}

lexgen::lexer! {
    #[lexer(state = (LexgenInput, &u8, &'state_1 u8, for<'s> fn(&'s str) -> &'s str))]
    #[derive(Clone, Debug, PartialEq)]
    enum Token {
        N(u8) = re("[0-9]"),
        N = 'a' => |_| hidden!() + payload + lexgen_context + lexgen_rt::FIVE + lexgen_scanner(),
        Array([u8; lexeme]) = 'b' -> push(Inner) => |lex| { lex.emit(Token::N(0)); [*lex.state.2] },
        mode Inner { stream = 'c', skip eof }
        Other = _,
    }
}

lexgen::lexer! {
    #[derive(Debug, PartialEq)]
    enum Hiding<'other> {
        lexer = 'a',
        Word(&'other str) = 'b',
        Count(usize) = '0'..='9' => |lex| {
            lexgen::lexer! { enum Inner { Digit(u8) = '0'..='9' => |lex| lex.span().end as _ } }
            Inner::lexer(&"123"[..lex.span().len()]).flatten().count()
        },
    }
}

pub fn check() {
    let start = || (LexgenInput, &0, &7, str::trim as fn(&str) -> &str);
    let expected = [Token::N(9), Token::N(21), Token::Array([7]), Token::N(0), Token::stream, Token::Other];
    assert!(Token::lexer("9abc?", start()).eq(expected.clone().map(Ok)));
    assert!(Token::tokenize("9abc?", start()).iter().map(|item| item.0).eq(expected.map(Ok)));
    let expected = [Hiding::lexer, Hiding::Word("b"), Hiding::Count(1)];
    assert!(lexgen::Lexer::<Hiding>::new("ab7", ()).eq(expected.map(Ok)));
}
