//! Times a crate from the registry on `lexgen-logos` and on logos. `src/drop_in.rs` builds this with
//! two copies of the crate, which have got two more functions, and gives it a file for each row. A
//! NUL ends each text in a file.

use std::any::Any;
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 60;

/// The hash of all items, or the tree if there is one.
type Way = fn(&'static str) -> Option<Box<dyn Any>>;

fn main() -> std::io::Result<()> {
    let lexers: [Way; 2] = [
        |text| Some(Box::new(ours::hash_of_items(text))),
        |text| Some(Box::new(theirs::hash_of_items(text))),
    ];
    let parsers: [Way; 2] = [ours::tree, theirs::tree];
    for file in std::env::args().skip(1) {
        let all = std::fs::read_to_string(&file)?.leak().split_terminator('\0');
        let texts: Vec<&str> = all.filter(|text| theirs::tree(text).is_some()).collect();
        assert!(!texts.is_empty(), "the crate parses nothing of {file}");
        for text in &texts {
            let is_same = ours::hash_of_items(text) == theirs::hash_of_items(text);
            assert!(is_same && ours::tree(text).is_some(), "the two differ on {file}");
        }
        println!("{:?}", [lexers, parsers].map(|ways| race(ways, &texts)));
    }
    Ok(())
}

/// The best speed of each, in megabytes a second. They take turns at going first.
fn race(ways: [Way; 2], texts: &[&'static str]) -> [f64; 2] {
    let bytes: usize = texts.iter().map(|text| text.len()).sum();
    let mut best = [0.0_f64; 2];
    for side in (0..ROUNDS).flat_map(|round| [round % 2, 1 - round % 2]) {
        let start = Instant::now();
        let results: Vec<_> = texts.iter().map(|text| ways[side](black_box(text))).collect();
        best[side] = best[side].max(bytes as f64 / 1e6 / start.elapsed().as_secs_f64());
        drop(black_box(results));
    }
    best
}
