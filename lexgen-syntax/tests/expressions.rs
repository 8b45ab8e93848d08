//! Where an action ends, against `syn` on generated expressions.

use fastrand::Rng;
use lexgen_syntax::tokens::{Cursor, expression};
use proc_macro2::{Span, TokenStream};
use syn::parse::{ParseStream, Parser};

/// `E`, `P` and `T` stand for an expression, a pattern and a type. The first five of each have none.
const EXPRESSIONS: &str = "a; 1; a::<u8, u8>(); <u8 as A<u8, u8>>::b; (a, b); E | E; E || E; E < E; \
    E > E; E << E; E >> E; E <= E; E >= E; E <<= E; E |= E; E = E; E == E; E & E; E && E; E * E; E - E; \
    E .. E; E ..; .. E; E ..= E; ..; - E; ! E; * E; & E; & mut E; & raw const E; E ?; E . b; E . await; \
    E . 0; E . b::<T, T>(); E (); E [0]; E as T; | P | E; | P , P | E; | P : T , P | E; || E; \
    move | P , P | E; async | P , P | E; async move | P , P | E; static | P , P | E; const | P , P | E; \
    for<'a, 'b> | P , P | E; | P | -> T {}; #[a] E; if E {}; if E {} else {}; if E {} else if E {}; \
    if let P = E {}; if let | P | P = E {}; if let P | P = E && E {}; while E {}; while let P | P = E {}; \
    for P in E {}; for P | P in E {}; 'a: for P in E {}; 'a: {}; loop {}; match E {}; unsafe {}; async {}; \
    const {}; {}; A {}; A::<T, T> {}; a!(); a! {}; return; return E; break; break E; break 'a; break 'a E; \
    continue; continue 'a; yield E; < T >::b; < T as A<T, T> >::b::<T, T>; r#in; r#as; _";
const PATTERNS: &str = "a; _; 1; (a, b); A::<u8, u8>::B; 5 ..; .. 5; ..= 5; 1 ..= 5; - 1 ..; a @ P; & P; \
    & mut P; ref mut a; A {}; A::<T, T> {}; A::<T, T>(a); < T as A<T, T> >::B; < T >::B ..; a!()";
const TYPES: &str = "u8; _; (u8, u8); A<u8, u8>; [u8]; A<T, T>; A::<T, T>; A<T, B = T>; A<'a, {}>; & T; \
    && T; & 'a mut T; * const T; fn(); fn() -> T; unsafe extern \"C\" fn() -> T; for<'a, 'b> fn() -> T; \
    dyn A<T, T>; impl A<T, T>; dyn Fn() -> T; < T as A<T, T> >::B; A<T, T>::B<T, T>; ::a::B; !; a!()";

fn generate(random: &mut Rng, forms: &str, depth: usize) -> String {
    let forms: Vec<&str> = forms.split("; ").collect();
    let form = forms[random.usize(..if depth == 0 { 5 } else { forms.len() })];
    let mut filled = String::new();
    for char in form.chars() {
        match [('E', EXPRESSIONS), ('P', PATTERNS), ('T', TYPES)].iter().find(|it| it.0 == char) {
            Some((_, forms)) => {
                let depth = random.usize(..depth);
                filled += &format!(" {} ", generate(random, forms, depth));
            }
            None => filled.push(char),
        }
    }
    filled
}

#[test]
fn an_expression_ends_where_syn_says() {
    let (random, mut valid) = (&mut Rng::with_seed(0), 0);
    for _ in 0..30_000 {
        let expression = generate(random, EXPRESSIONS, 5);
        let tokens: TokenStream = format!("{expression}, A = b | c, D = <e> f").parse().unwrap();
        let rest_by_syn = |input: ParseStream| {
            input.parse::<syn::Expr>()?;
            Ok(input.parse::<TokenStream>()?.to_string())
        };
        if rest_by_syn.parse2(tokens.clone()).is_ok_and(|rest| rest.starts_with(", A = b")) {
            let mut cursor = Cursor::new(tokens, Span::call_site());
            let excess = expression::skip(&mut cursor);
            let len = expression.parse::<TokenStream>().unwrap().into_iter().count();
            assert!(cursor.at == len && excess.is_none(), "{expression}");
            valid += 1;
        }
    }
    assert!(valid > 20_000, "only {valid} expressions were valid");
}
