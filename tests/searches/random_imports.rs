//! Random enums with `#[derive(Logos)]`, beside the `lexer!` that each is imported as.

use fastrand::Rng;
use lexgen_core::toolkit::{ItemKind, Lexer, import};
use lexgen_tests::logos_enums::{self, Callbacks};

use crate::sized;

#[test]
fn random_enums_are_imported_with_the_same_tokens() {
    let mut imported = 0;
    for seed in 0..sized(12, 80) as u64 {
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
    assert!(imported > sized(6, 50));
}
