//! `#[cfg]` inside `lexer!`. In these tests `test` holds, and `miri` and `doc` do not.

use lexgen::lexer;
use lexgen_core::toolkit::Lexer;
use lexgen_core::{Cfg, FaultKind, generate, generate_with};
use lexgen_tests::subject;

#[test]
fn it_removes_rules_modes_lets_and_enums() {
    subject! {
        #[cfg(test)] let word = re("[a-z]+");
        #[cfg(not(test))] let word = missing;

        #[cfg(doc)]
        enum Token { Other = 'o' }

        #[cfg(not(doc))]
        #[cfg_attr(test, derive(Debug, PartialEq), cfg_attr(not(miri), lexer(allow_dead_rules)))]
        enum Token {
            #[cfg(any(doc, test))] skip ' ',
            #[cfg(any())] Off = "off",
            #[cfg(all())] On = "on",
            #[cfg_attr(test, cfg(doc))] Gone = "gone",
            #[cfg(all(test, target_os = "none"))] Number(Missing) = '1',
            #[cfg(test)] Number(u8) = '2',
            Word = word,
            Dead = "dead",
            #[cfg(test)] Quote = '"' -> push(Text),
            #[cfg(doc)] mode Text { Never = any }
            #[cfg(test)] mode Text { #[cfg(doc)] Never = 'n', Quote = '"' -> pop, Char = any }
        }
    }
    SUBJECT.expect("on off gone", &[("On", "on"), ("Word", "off"), ("Word", "gone")]);
    SUBJECT.expect(
        "12\"n",
        &[("error", "1"), ("Number", "2"), ("Quote", "\""), ("Char", "n"), ("error", "")],
    );
}

#[test]
fn a_removed_variant_takes_no_discriminant() {
    lexer! {
        #[derive(Clone, Copy)]
        #[repr(u16)]
        enum Syntax {
            Plus = 7,
            Plus = '+',
            #[cfg(any())] Off = "off",
            #[cfg(all())] On = "on",
            Word = re("[a-z]+"),
        }
    }
    assert!(Syntax::lexer("on+off").map(|item| item.unwrap() as u16).eq([8, 7, 9]));
}

#[test]
fn fragments_of_macros_survive_the_further_calls() {
    macro_rules! define {
        ($(#[$attribute:meta])* $visibility:vis, $predicate:meta, $value:expr) => {
            lexer! {
                #[derive(Debug, PartialEq)]
                $visibility enum Token {
                    $(#[$attribute])* A(u8) = 'a' => |_| $value * 2,
                    #[cfg($predicate)] B = 'b',
                }
            }
        };
    }
    define!(#[cfg(test)] pub, doc, 1 + 2);
    assert!(Token::lexer("ab").map(Result::ok).eq([Some(Token::A(6)), None]));
}

#[test]
#[allow(unexpected_cfgs)]
fn many_settings_stay_within_the_recursion_limit() {
    macro_rules! define {
        ($($name:ident)*) => {
            lexer! {
                enum Token {
                    #[cfg(not(any($($name, $name = "1", $name = "2", $name = "3", $name = "4", $name = "5"),*)))]
                    A = 'a',
                }
            }
        };
    }
    define!(a b c d e f g h i j k l m n o p q r s t u v w x y z);
    assert!(matches!(Token::lexer("a").next(), Some(Ok(Token::A))));
}

const GATED: &str = r#"lexgen::lexer! {
    #[cfg(unix)] let end = '\n';
    #[cfg(windows)] let end = "\r\n";
    enum Token { End = end, #[cfg(feature = "plus")] Plus = '+' }
}"#;

#[test]
fn generated_code_has_a_copy_for_each_open_configuration() {
    let copies = |cfg: Cfg| {
        let rust = generate_with(GATED, &cfg).unwrap();
        (rust.matches("enum Token").count(), rust.matches("compile_error").count())
    };
    assert_eq!(copies(Cfg::default()), (4, 4));
    assert_eq!(copies(Cfg::default().with_features(["plus"])), (2, 2));
    assert_eq!(copies(Cfg::default().with_options(["unix"])), (2, 0));
    assert_eq!(copies(Cfg::default().with_options(["unix", "feature=\"plus\""])), (1, 0));
    let head = "#[cfg(not(unix))]\n#[cfg(windows)]\n#[cfg(feature = \"plus\")]\n#[rustfmt::skip]\n\
                enum Token {\n    End,\n    Plus,\n}";
    assert!(generate(GATED).unwrap().contains(head));
}

#[test]
fn too_many_configurations_and_none_that_is_sound_are_errors() {
    let rules: String = (0..5).map(|at| format!("#[cfg(c{at})] V{at} = '{at}',")).collect();
    let error = generate(&format!("lexer! {{ enum T {{ A = 'a', {rules} }} }}")).unwrap_err();
    assert!(error.faults()[0].kind == FaultKind::Ceiling && error.to_string().contains("`--cfg`"));
    let error = generate("lexer! { enum T { A = typo, #[cfg(unix)] B = 'b' } }").unwrap_err();
    assert_eq!(error.faults().len(), 1);
    assert!(generate("lexer! { #[cfg(unix)] enum T { A = typo } }").is_err());
}

#[test]
fn bad_predicates_are_faults() {
    let deep = format!("{}a{}", "not(".repeat(3000), ")".repeat(3000));
    for (predicate, expected) in [
        ("", "expected one predicate"),
        ("not(a, b)", "expected one predicate"),
        ("a b", "expected `,`"),
        ("feature = 1", "expected a string"),
        (&deep, "nests more than 64"),
    ] {
        let source = format!("lexer! {{ enum T {{ #[cfg({predicate})] A = 'a' }} }}");
        let error = Lexer::read_all(&source).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}
