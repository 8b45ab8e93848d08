//! Any closure is an action, and means what it does in Rust.

use lexgen::lexer;

#[test]
fn an_action_ends_at_its_own_comma() {
    type Left<A, B> = <(A, B) as Pair>::Left;
    trait Pair {
        type Left;
        const SIZE: u8 = 2;
    }
    impl<A, B> Pair for (A, B) {
        type Left = A;
    }
    const SEVEN: u8 = 7;
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            Flag(bool) = 'a' => |lex| lex.slice().len() as u32 <= 3,
            Flag = 'b' => |lex| (lex.slice().len() as u32) < 1,
            Flag = 'c' => |lex| lex.slice().len() as Left<u8, u16> < 2,
            Flag = 'd' => |lex| lex.slice().as_ptr() as *const Left<i8, u16> > std::ptr::null(),
            Flag = 'e' => |_| matches!(SEVEN, 7) && SEVEN < <(u8, u8) as Pair>::SIZE,
            Small(u8) = 'f' => |lex| lex.slice().len() as Left<u8, u16> << 2,
            Small = 'g' => |_| 'found: { break 'found <Left<(u8, u8), ()>>::SIZE },
            Small = 'h' => |_| -> Left<u8, ()> { 5 },
            Small = 'i' => #[inline] |_| #[allow(unused_unsafe)] { 6 },
            Size(usize) = 'j' => |_| u8::reverse_bits as fn(u8) -> Left<u8, ()> as usize & 0xF0 & size_of::<Left<u8, ()>>(),
        }
    }
    use Token::*;
    let flags = [true, false, true, true, false].map(Flag);
    let expected = flags.into_iter().chain([4, 2, 5, 6].map(Small)).chain([Size(0)]);
    assert!(Token::lexer("abcdefghij").eq(expected.map(Ok)));
}

#[test]
fn fragments_keep_their_grouping() {
    #[derive(Debug, PartialEq)]
    struct Wide<T, const N: usize>(T);
    macro_rules! define {
        ($sum:expr, $minus:literal, $number:ty, $shown:ty, $make:path, $odd:pat, $body:block, $life:lifetime) => {
            define!(@with $sum, $minus, $number, $shown, $make, $odd, $body, $life, |_| $sum * 5);
        };
        (@with $sum:expr, $minus:literal, $number:ty, $shown:ty, $make:path, $odd:pat, $body:block, $life:lifetime, $action:expr) => {
            lexer! {
                #[lexer(state = (&$life $shown, [u8; $sum * 2]))]
                #[derive(Debug)]
                #[allow(dead_code)]
                enum Token {
                    N(usize) = 'a' => |_| $sum * 2,
                    N = 'b' => |_| { let product = [$sum * 3]; product[0] },
                    N = 'c' => $action,
                    N = 'd' => |_| $minus.unsigned_abs(),
                    N = 'e' => |lex| if lex.state.1.len() as $number < 5 { lex.state.1.len() } else { 0 },
                    N = 'f' => |_| if let Some(3) | Some($odd) = Some($sum + 7) { 1 } else { 0 },
                    N = 'g' => |_| -> usize $body,
                    Shown(&'static $shown) = 'h' => |_| &3 as &$shown,
                    Made(Wide<$number, $sum>) = 'i' => |_| $make(8),
                    Array([u8; $sum * 2]) = 'j' => |lex| lex.state.1,
                }
            }
        };
    }
    define!(1 + 1, -3_isize, u32, dyn std::fmt::Debug + Sync, Wide<u32, 2>, 7 | 9, { 11 }, 'kept);
    let tokens: Vec<_> = Token::lexer("abcdefghij", (&(), [1; 4])).map(Result::unwrap).collect();
    assert_eq!(
        format!("{tokens:?}"),
        "[N(4), N(6), N(10), N(3), N(4), N(1), N(11), Shown(3), Made(Wide(8)), Array([1, 1, 1, 1])]"
    );
}
