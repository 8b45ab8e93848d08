//! The spellings of logos 0.15, against that version.

use fastrand::Rng;

use crate::old_enums;

/// Defines a [`Run`](crate::Run) that gives only the first item.
#[macro_export]
macro_rules! old_runner {
    () => {
        pub fn run(input: &[u8], _: bool) -> Vec<(String, Span, usize)> {
            let mut lexer = Token::lexer(input);
            vec![(format!("{:?}", lexer.next()), lexer.span(), lexer.extras)]
        }
    };
}

#[allow(unused, clippy::all)]
mod drawn {
    use crate::Pair;
    include!(concat!(env!("OUT_DIR"), "/logos_015.rs"));
}

#[test]
fn tokens_are_the_same() {
    let mut not_utf8 = 0;
    for pair in drawn::PAIRS {
        let mut rng = Rng::with_seed(pair.seed);
        for _ in 0..4000 {
            let input = old_enums::input(&mut rng);
            let [theirs, ours] = [pair.theirs, pair.ours].map(|run| run(&input, false).remove(0));
            // Where an error ends is one of the faults below.
            if theirs.0 != ours.0 || !ours.0.starts_with("Some(Err") {
                let (definition, shown) = (old_enums::definition(pair.seed), input.escape_ascii());
                assert_eq!(theirs, ours, "logos, and we, on {shown} with {definition}");
                not_utf8 += usize::from(std::str::from_utf8(&input[ours.1]).is_err());
            }
        }
    }
    assert!(not_utf8 > 10 * drawn::PAIRS.len());
}

/// Each is listed in the manual.
#[test]
fn the_faults_of_that_version_are_not_kept() {
    macro_rules! first_items {
        ($regex:literal, $input:literal) => {
            [first_items!(logos_015, $regex, $input), first_items!(ours, $regex, $input)]
        };
        ($library:ident, $regex:literal, $input:literal) => {{
            #[derive($library::Logos, Debug)]
            #[logos(crate = ::$library, source = [u8])]
            enum Token {
                #[regex($regex)]
                A,
            }
            let first = <Token as $library::Logos>::lexer($input).spanned().next();
            first.map(|(item, span)| (item.is_ok(), span.end))
        }};
    }
    // It keeps half a round where it would have to go back.
    assert_eq!(first_items!("d(k[^;])+", b"dklk;;;;"), [Some((true, 4)), Some((true, 3))]);
    // It ends without an item, if the rest is shorter than any match.
    assert_eq!(first_items!("a[^;]{2}", b"x"), [None, Some((false, 1))]);
    // An error ends where its code happens to stop reading.
    assert_eq!(first_items!("abc", b"abx;;;;"), [Some((false, 1)), Some((false, 2))]);
}

#[test]
fn the_same_enums_are_refused() {
    for (definition, theirs, ours) in drawn::VERDICTS {
        assert_eq!(theirs, ours, "whether logos, and we, accept {definition}");
    }
    assert!(drawn::PAIRS.len() > drawn::VERDICTS.len() / 2);
}
