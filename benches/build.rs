//! Writes our lexer for each grammar, and the list of them all.

use grammars::print;

const DRIVERS: &str = "
    fn digest<'s>(tokens: lexgen::Tokens<'s, TOKEN>) -> grammars::Digest {
        let mut digest = grammars::Digest::default();
        tokens.iter().for_each(|(item, span)| digest.add(item.map_or(grammars::Digest::ERROR, |token| kind(&token)), span));
        digest
    }
    pub const LEXER: super::Ours = super::Ours {
        grammar: NAME,
        iterate,
        tokenize: |source, threads| std::hint::black_box(Token::tokenize_parallel(source, threads)).len(),
        tokenize_and_read: |source, threads| digest(Token::tokenize_parallel(source, threads)),
        spans: |source| Token::tokenize(source).iter().map(|(_, span)| span).collect(),
    };";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let (mut modules, mut list) = (String::new(), String::new());
    for grammar in grammars::all() {
        let drivers = DRIVERS
            .replace("NAME", &format!("{:?}", grammar.name))
            .replace("TOKEN", print::token_type(&grammar));
        modules += &format!(
            "mod {} {{ {}{}{drivers} }}\n",
            grammar.name,
            print::lexgen(&grammar),
            print::iterate(&grammar)
        );
        list += &format!("{}::LEXER,", grammar.name);
    }
    let file = std::path::Path::new(&std::env::var("OUT_DIR")?).join("ours.rs");
    Ok(std::fs::write(file, format!("{modules}const LEXERS: &[Ours] = &[{list}];"))?)
}
