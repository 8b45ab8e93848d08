//! Look-ahead of any length, and runs of unmatched input, take linear time.

use lexgen_tests::subject;
use lexgen_tests::subject::Subject;
use lexgen_tests::ways::Way;

use crate::sized;

#[test]
fn context_keeps_time_linear() {
    fn check(subject: &Subject, unit: &str) {
        for way in [Way::Next, Way::Clones, Way::Tokenize, Way::Stream(&[1])] {
            let [small, large] = [1, 8].map(|times| times * sized(400, 2000)).map(|repeats| {
                lexgen_tests::steps::take_steps();
                (subject.whole)(unit.repeat(repeats).as_bytes(), way);
                lexgen_tests::steps::take_steps() / repeats
            });
            assert!(
                large <= small * 3 / 2,
                "{way:?}: {small}, {large} with {}",
                subject.definition
            );
        }
    }
    macro_rules! case {
        ($unit:literal, $($rules:tt)*) => {{
            subject! { #[derive(Clone, Debug)] enum Token { $($rules)* } }
            check(&SUBJECT, $unit);
        }};
    }
    case!("a", A = 'a' followed_by('a'* 'b'), Other = any);
    case!("a", A = 'a' + followed_by('a' * 'b'), Other = any);
    case!("a", A = 'a'+ followed_by("aaa"* 'b'), B = 'a' not_followed_by("aa"* 'c'));
    case!("ab", A = any+ 'a' followed_by(any* 'c'), B = 'b' followed_by(any* 'd'), Rest = _+);
    case!("/* ", Comment = "/*" until("*/"), Text = _+);
}
