//! Rules in several modes, and modes that no rule enters.

use std::sync::atomic::{AtomicUsize, Ordering};

use lexgen::lexer;
use lexgen_core::toolkit::Lexer;
use lexgen_tests::subject;

subject! {
    #[derive(Clone, Debug, PartialEq)]
    enum Token<'s> {
        mode Type { Dyn = "dyn", Plus = '+' }
        mode Main, Type {
            skip ' ',
            Name(&'s str) = re("[a-z]+"),
            Number(usize) = re("[0-9]+") => |lex| lex.slice().len(),
            Tag(&'s str, u8) = '#' <re("[a-z]+")> <re("[0-9]+")>,
            Less = '<' -> push(Type),
            Sum = '+',
            End = eof,
        }
        Shift = ">>",
        mode Type { Greater = '>' -> pop }
    }
}

#[test]
fn shared_rules_count_in_written_order() {
    let names = "Name Sum Less Dyn Plus Number Less Name Greater Greater Number Shift Less End End";
    let texts = "dyn + < dyn + 1 < b > > 2 >> <  ".split(' ');
    let expected: Vec<_> = names.split(' ').zip(texts).collect();
    SUBJECT.expect("dyn+<dyn + 1<b>> 2>><", &expected);
}

#[test]
fn long_inputs_agree_with_the_plain_dfa() {
    SUBJECT.warm_up();
    let source = "a b #ab12 >> c + d<dyn e + #f1 g h i j k<l>> ".repeat(2000);
    SUBJECT.check(&source, &subject::interpret(&SUBJECT.twin(), &source));
}

#[test]
fn a_shared_action_exists_once() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            mode Main, Other {
                Count(usize) = 'a' -> goto(Other) => |_| {
                    static COUNT: AtomicUsize = AtomicUsize::new(0);
                    COUNT.fetch_add(1, Ordering::Relaxed)
                },
            }
        }
    }
    assert!(Token::lexer("aa").eq([Token::Count(0), Token::Count(1)].map(Ok)));
}

fn faults(body: &str) -> Vec<String> {
    let read = Lexer::read_all(&format!("lexer! {{ enum T {{ {body} }} }}"));
    let faults = read.err().map_or(Vec::new(), |error| error.faults().to_vec());
    faults.into_iter().map(|fault| fault.message).collect()
}

#[test]
fn a_public_mode_and_those_it_leads_to_are_reachable() {
    let modes = "mode A { X = 'x' -> goto(B) } mode B { X = 'x' }";
    assert_eq!(faults(&format!("X = 'x', {modes}")).len(), 2);
    assert_eq!(faults(&format!("X = 'x', pub {modes}")), [""; 0]);
}

#[test]
fn a_fault_in_a_shared_rule_is_reported_once() {
    for (rules, expected) in [
        ("B = typo", "unknown name"),
        ("B = 'b'*", "matches the empty string"),
        ("B = any, C = 'c'", "`C` can never win"),
        ("B = eof, C = eof", "already has an `eof` rule"),
    ] {
        let faults = faults(&format!("pub mode Main, One, Two {{ A = 'a', {rules} }}"));
        assert!(faults.len() == 1 && faults[0].contains(expected), "{faults:?}");
    }
}

#[test]
fn a_parser_enters_a_public_mode() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Steered {
            mode Main, Type { skip ' ', Name = re("[a-z]+") }
            Colon = ':',
            Shift = ">>",
            pub mode Type { Less = '<', Greater = '>' }
        }
    }
    use Steered::*;
    let mut lexer = Steered::lexer(": a<b<c>> d>>e");
    assert_eq!(lexer.next(), Some(Ok(Colon)));
    lexer.push(SteeredMode::Type).unwrap();
    assert!(lexer.by_ref().take(7).eq([Name, Less, Name, Less, Name, Greater, Greater].map(Ok)));
    lexer.pop().unwrap();
    assert!(lexer.eq([Name, Shift, Name].map(Ok)));
}
