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
