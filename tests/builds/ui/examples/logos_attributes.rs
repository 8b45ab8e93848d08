use logos::Logos;

#[derive(Logos)]
struct NoEnum;

#[derive(Logos)]
#[logos(extra = u8, utf8 = 1, source = String)]
#[logos(error = u8, error(u16), skip, export_dir = "a", export_dir = "b")]
enum Settings {}

#[derive(Logos)]
enum Rules {
    #[error]
    Error,
    #[token('a')]
    #[token]
    #[token("b", |_| (), |_| ())]
    #[token("c", priority = high)]
    #[token("d", priorty = 1)]
    #[token("e", ignore(accents))]
    Unit,
    #[token("f")]
    Pair(u8, u8),
}

#[derive(Logos)]
enum Lifetimes<'a, 'b> {
    Both(&'a &'b u8),
}

#[derive(Logos)]
#[logos(lifetime = 's)]
enum Unknown<'a> {
    One(&'a u8),
}

#[derive(Logos)]
enum Open<T> {
    One(T),
}

#[derive(Logos)]
#[logos(type T = u8)]
enum Closed {}

fn main() {
    let _ = Rules::lexer("");
}
