//! Times every lexer on one input, after checking that they find the same tokens.

use std::hint::black_box;
use std::time::{Duration, Instant};

use grammars::Contender;

use crate::ours;

/// Megabytes a second.
pub struct Speeds {
    pub next: f64,
    pub tokenize: f64,
    pub tokenize_and_read: f64,
    /// Not a speed, but how many times as fast `tokenize` is on two threads as on one.
    pub thread_gain: f64,
    /// Of the faster back end.
    pub logos_next: f64,
    pub logos_collect: f64,
    pub others: Vec<(&'static str, f64)>,
}

type Run<'a> = Box<dyn Fn(&str) + 'a>;

/// Each of `texts` is lexed by itself. Of the peers, only logos runs unless `with_others`.
pub fn measure(grammar: &str, texts: &[&str], with_others: bool) -> Result<Speeds, String> {
    let ours = ours::lexer(grammar);
    let (logos, mut others): (Vec<Contender>, Vec<Contender>) = peers::contenders()
        .into_iter()
        .filter(|peer| peer.grammar == grammar)
        .partition(|peer| peer.collect.is_some());
    others.retain(|_| with_others);
    for text in texts {
        let expected = (ours.iterate)(text);
        let ours = [
            ("tokenize", (ours.tokenize_and_read)(text, 1)),
            ("two threads", (ours.tokenize_and_read)(text, 2)),
        ];
        let peers = logos
            .iter()
            .chain(&others)
            .filter(|peer| peer.generator != peers::RUSTC)
            .map(|peer| (peer.generator, (peer.iterate)(text)));
        if let Some((name, found)) = peers.chain(ours).find(|(_, found)| *found != expected) {
            return Err(format!(
                "{name} finds other tokens than next(): {found:?}, not {expected:?}"
            ));
        }
    }

    let mut runs = vec![
        run(ours.iterate),
        run(|text| (ours.tokenize)(text, 1)),
        run(|text| (ours.tokenize_and_read)(text, 1)),
    ];
    runs.extend(logos.iter().map(|peer| run(peer.iterate)));
    runs.extend(logos.iter().filter_map(|peer| peer.collect).map(run));
    runs.extend(others.iter().map(|peer| run(peer.iterate)));
    let by_threads =
        race(&[1, 2].map(|threads| run(move |text| (ours.tokenize)(text, threads))), texts);
    let mut speeds = race(&runs, texts).into_iter();
    let mut best_of = |count: usize| speeds.by_ref().take(count).fold(0.0, f64::max);
    Ok(Speeds {
        next: best_of(1),
        tokenize: best_of(1),
        tokenize_and_read: best_of(1),
        thread_gain: by_threads[1] / by_threads[0],
        logos_next: best_of(logos.len()),
        logos_collect: best_of(logos.len()),
        others: others.iter().map(|peer| (peer.generator, best_of(1))).collect(),
    })
}

fn run<'a, R>(lex: impl Fn(&str) -> R + 'a) -> Run<'a> {
    Box::new(move |text| _ = black_box(lex(black_box(text))))
}

/// The best speed of each. They take turns, so that a slow spell of the machine hits all alike.
fn race(runs: &[Run<'_>], texts: &[&str]) -> Vec<f64> {
    let bytes: usize = texts.iter().map(|text| text.len()).sum();
    let mut best = vec![Duration::MAX; runs.len()];
    for _round in 0..(50_000_000 / bytes.max(1)).clamp(6, 40) {
        for (run, best) in runs.iter().zip(&mut best) {
            let start = Instant::now();
            texts.iter().for_each(|text| run(text));
            *best = start.elapsed().min(*best);
        }
    }
    best.iter().map(|time| bytes as f64 / 1e6 / time.as_secs_f64()).collect()
}
