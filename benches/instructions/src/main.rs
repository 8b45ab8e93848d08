//! Lexes one text a given number of times, for an emulator to count the instructions. The
//! difference between two counts leaves out starting up. It prints the bytes in one round.

use std::hint::black_box;

#[path = "../../../examples/while/token.rs"]
#[allow(dead_code, reason = "the example uses the rest")]
mod token;

use token::Token;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [way, rounds] = &arguments[..] else { return Err("usage: next|tokenize ROUNDS".into()) };
    let text = include_str!("../../../examples/while/programs/primes.while").repeat(200);
    for _ in 0..rounds.parse()? {
        black_box(match way.as_str() {
            "next" => Token::lexer(black_box(&text)).count(),
            "tokenize" => Token::tokenize(black_box(&text)).len(),
            _ => return Err(format!("unknown way `{way}`").into()),
        });
    }
    println!("{}", text.len());
    Ok(())
}
