//! Memory, shown by counting what each test's own thread allocates.

mod generator_work;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::collections::VecDeque;
use std::io::Read;

use lexgen::{Storage, lexer};

lexer! {
    #[derive(Clone, Debug, PartialEq)]
    enum Token<'s> {
        skip re(r"[ \n]+"),
        skip "/*" until("*/"),
        Slash = '/', Star = '*',
        Name(&'s str) = re("[a-z]+"),
        Int(u64) = re("[0-9]+"),
        Open = '<' -> push(Main), Close = '>' -> pop,
    }
}

#[derive(Clone, Copy, Default)]
struct Usage {
    allocations: usize,
    /// All that was ever asked for.
    bytes: usize,
    live: isize,
    peak: isize,
}

thread_local!(static USAGE: Cell<Usage> = const { Cell::new(Usage { allocations: 0, bytes: 0, live: 0, peak: 0 }) });

struct Counting;

fn count(allocations: usize, bytes: isize) {
    let old = USAGE.get();
    USAGE.set(Usage {
        allocations: old.allocations + allocations,
        bytes: old.bytes + bytes.max(0) as usize,
        live: old.live + bytes,
        peak: old.peak.max(old.live + bytes),
    });
}

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(1, layout.size() as isize);
        // SAFETY: the caller's duties are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(0, -(layout.size() as isize));
        // SAFETY: the caller's duties are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn usage_of<R>(work: impl FnOnce() -> R) -> (R, Usage) {
    USAGE.take();
    (work(), USAGE.get())
}

#[test]
fn iterating_allocates_nothing_even_after_long_failures() {
    let input = "name <12> @ /* ".repeat(1000);
    let (items, usage) = usage_of(|| {
        let mut lexer = Token::lexer(&input);
        std::iter::from_fn(|| lexer.peek().cloned().and(lexer.next()).map(|_| lexer.line_column()))
            .count()
    });
    assert_eq!((items, usage.allocations), (7000, 0));
}

#[test]
fn a_fence_allocates_nothing() {
    lexgen::lexer! { enum Fenced<'s> { Text(&'s str) = <tag: re("[a-z]+")> ':' capture_until(':' tag) } }
    let input = format!("{0}:text:a:{0}", "ab".repeat(1000)).repeat(10);
    let text_len = |item| if let Ok(Fenced::Text(text)) = item { text.len() } else { 0 };
    let (len, usage) = usage_of(|| Fenced::lexer(&input).map(text_len).sum::<usize>());
    assert_eq!((len, usage.allocations), (60, 0));
}

#[test]
fn a_lexer_of_code_takes_memory_only_on_a_long_input_and_the_same_for_any() {
    lexer! {
        enum Code {
            skip ' ',
            Name = re("[a-z]+"),
            Pair = re("AA|BB|CC|DD|EE|FF|GG|HH|II|JJ|KK|LL|MM|NN|OO|PP|QQ|RR|SS|TT|UU"),
        }
    }
    fn is_send(_: impl Send) {}
    let input = "name AA ".repeat(100_000);
    let usage = |items| usage_of(|| Code::lexer(&input).take(items).count()).1;
    assert_eq!(usage(100).allocations, 0);
    let first = usage(usize::MAX);
    assert!(first.allocations > 0 && first.peak < 100 << 10, "{}", first.peak);
    // The table and the block are kept, so only the feed itself is new.
    assert_eq!((usage(usize::MAX).allocations, usage(usize::MAX).live), (1, 0));
    is_send(Code::lexer(&input));
}

#[test]
fn an_item_takes_ten_bytes_and_storage_is_used_again() {
    let input = "name 12 <@> /* note */ *".repeat(10_000);
    let storage = Token::lexer(&input).tokenize_in(Storage::default()).into_storage();
    let (tokens, usage) = usage_of(|| Token::tokenize(&input));
    assert_eq!((tokens.len(), usage.live), (60_000, 600_000));
    let (tokens, usage) = usage_of(|| Token::lexer(&input).tokenize_in(storage));
    assert_eq!((tokens.len(), usage.allocations), (60_000, 0));
}

#[test]
fn a_cursor_on_one_line_allocates_nothing() {
    let (items, usage) = usage_of(|| Token::lexer("name <12> @ /* ").cursor().count());
    assert_eq!((items, usage.allocations), (7, 0));
}

#[test]
fn failed_attempts_allocate_no_more_than_marks() {
    let input = "name <12> @ /* c */ ".repeat(20);
    let allocations = |come_back: for<'s> fn(&mut lexgen::Cursor<'s, Token<'s>>)| {
        let mut cursor = Token::lexer(&input).cursor();
        usage_of(|| {
            while {
                come_back(&mut cursor);
                cursor.next().is_some()
            } {}
        })
        .1
        .allocations
    };
    let with_marks = allocations(|cursor| {
        let mark = cursor.mark();
        cursor.nth(2);
        cursor.reset(&mark);
    });
    let with_attempts =
        allocations(|cursor| _ = cursor.attempt(|it| Err::<(), _>(it.nth(2).is_some())));
    assert!(with_attempts == with_marks && with_marks < 20, "{with_attempts} and {with_marks}");
}

#[test]
fn nested_attempts_allocate_no_more_on_a_longer_input() {
    fn fail<'s>(cursor: &mut lexgen::Cursor<'s, Token<'s>>, depth: usize) {
        _ = cursor.attempt(|cursor| {
            cursor.bump();
            if depth > 1 {
                fail(cursor, depth - 1);
            }
            Err::<(), ()>(())
        });
    }
    let [_, short, long] = [100_000, 10_000, 100_000].map(|len| {
        let input = "name ".repeat(len);
        let mut cursor = Token::lexer(&input).cursor();
        let parse = || {
            while !cursor.is_at_end() {
                fail(&mut cursor, 3);
                cursor.bump();
            }
        };
        usage_of(parse).1.allocations
    });
    assert!(long <= short + 2, "{short} and {long}");
}

#[test]
fn trivia_labels_and_steering_take_the_same_memory_for_any_length() {
    lexer! {
        #[lexer(kind = Kind)]
        #[derive(Clone)]
        enum Lossless {
            #[lexer(trivia)] Space = ' ' => |_| (),
            Name = re("[a-z]+"),
            more '(' -> push(Inside),
            mode Inside { #[lexer(trivia)] Comment = ')' -> pop, more any }
        }
    }
    let peak = |repeats: usize| {
        let input = "name (note) ".repeat(repeats) + "(" + &"long ".repeat(repeats) + ")";
        let work = || {
            let mut cursor = Lossless::lexer(&input).cursor();
            while !cursor.is_at_end() {
                cursor.goto_after(LosslessMode::Main).unwrap();
                cursor
                    .attempt(|it| {
                        it.expect(Kind::Name).map(|span| it.at_text(span.start.to_le_bytes()))
                    })
                    .unwrap();
            }
        };
        usage_of(work).1.peak
    };
    let [_, short, long] = [20_000, 2_000, 20_000].map(peak);
    assert!(long <= short && short < 32 << 10, "{short} and {long} bytes");
}

#[test]
fn a_cursor_keeps_only_what_follows_its_oldest_mark() {
    lexer! {
        #[lexer(kind = Kind)]
        #[derive(Clone)]
        enum Acting { pub mode Main, Other { skip ' ', Star = '*', Name = re("[a-z]+") => |_| () } }
    }
    let peak = |repeats: usize| {
        let input = "* name * ".repeat(repeats);
        let work = || {
            let (mut cursor, mut marks) = (Acting::lexer(&input).cursor(), VecDeque::new());
            while !cursor.is_at_end() {
                marks.push_back(cursor.mark());
                marks.drain(..marks.len().saturating_sub(5));
                cursor.relex(ActingMode::Other).unwrap();
                cursor.kind_at(4);
                cursor.reset(&marks[marks.len() - 1]);
                cursor.nth(2);
            }
        };
        usage_of(work).1.peak
    };
    // The first run makes what the program keeps for all.
    let [_, short, long] = [20_000, 2_000, 20_000].map(peak);
    assert!(long <= short && short < 32 << 10, "{short} and {long} bytes");
}

/// One line over and over.
struct Lines(Vec<u8>, usize);

impl Read for Lines {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let len = (&self.0[self.1..]).read(buffer)?;
        self.1 = (self.1 + len) % self.0.len();
        Ok(len)
    }
}

fn peak_of_streaming(bytes: u64) -> isize {
    let line = format!("{:<999}\n", "name /* a comment */ 12345").repeat(30);
    let (items, usage) = usage_of(|| {
        let mut reader = Token::reader(Lines(line.into_bytes(), 0).take(bytes));
        std::iter::from_fn(|| reader.next_with(|item, _| assert!(item.is_ok()))).count()
    });
    assert_eq!(items as u64, bytes / 500);
    usage.peak
}

#[test]
fn a_stream_takes_the_same_memory_for_any_length() {
    assert_eq!(peak_of_streaming(1_000_000), peak_of_streaming(10_000_000));
}

#[test]
#[ignore = "takes a minute unless optimised; `.ci/run` runs it"]
fn a_gigabyte_streams_in_constant_memory() {
    assert!(peak_of_streaming(1_000_000_000) < 256 << 10);
}

#[test]
fn items_and_lexers_are_small() {
    lexer! { enum Plain { skip ' ', Name = re("[a-z]+"), Str = '"' until('"') } }
    let word = size_of::<usize>();
    assert!(size_of::<Option<Result<Token, lexgen::Error>>>() <= 48);
    assert!(size_of::<lexgen::Lexer<Plain>>() <= 400);
    assert!(size_of::<lexgen::Lexer<Token>>() <= 420 + 64 * (word + 3));
}

#[test]
fn no_rules_make_a_lexer_large() {
    lexer! {
        enum Counted { Key = re(r#""[ !#-~]{0,2000}" *:"#), A = 'a', B = 'b' followed_by(('c'{900})+ 'd') }
        enum Other { Long = ('a'{2000})+ 'b' }
    }
    assert!(size_of::<lexgen::Lexer<Counted>>() <= 8 << 10);
    let (items, usage) = usage_of(|| Counted::lexer("a\"a\" a").count());
    assert_eq!((items, usage.allocations), (6, 0));
    assert_eq!(Other::lexer("a").count(), 1);
}

#[test]
fn a_row_of_trivia_that_needs_the_table_takes_no_memory() {
    lexer! {
        #[lexer(kind = Kind)]
        enum Spaced {
            #[lexer(trivia)] Space = ' ',
            #[lexer(trivia)] Tab = '\t' followed_by(re("[ \t_]*a")),
            skip '_',
            Newline = (' ' | '\t' | '_')* '\n',
            Name = 'a',
        }
    }
    let input = " \t_".repeat(100_000) + "a";
    let (cursor, usage) = usage_of(|| Spaced::lexer(&input).cursor());
    assert!(usage.peak < 200_000, "{}", usage.peak);
    let pair = |at| [(Kind::Space, at..at + 1), (Kind::Tab, at + 1..at + 2)];
    assert!(cursor.trivia().eq((0..300_000).step_by(3).flat_map(pair)));
}

#[test]
fn a_stray_closer_takes_about_75_bytes() {
    let input = ">".repeat(1 << 16);
    assert_eq!(usage_of(|| Token::tokenize(&input)).1.live >> 16, 75);
}

#[test]
fn deep_modes_take_linear_memory_under_a_mark_and_in_clones() {
    let peak = |depth: usize| {
        let input = "<".repeat(depth) + &">".repeat(depth);
        let (mut lexer, mut cursor) = (Token::lexer(&input), Token::lexer(&input).cursor());
        let clones = std::iter::from_fn(|| lexer.next().map(|_| lexer.clone()));
        usage_of(|| (cursor.mark(), cursor.by_ref().count(), Vec::from_iter(clones))).1.peak
    };
    assert!(peak(8_000) < 5 * peak(2_000));
}
