//! Times the sides of one contest, after checking that they find the same.

use std::hint::black_box;
use std::time::{Duration, Instant};

use uses::{Outcome, Way};

use crate::contests::Contest;
use crate::tables::Table;

const MIN_ROUNDS: usize = if cfg!(debug_assertions) { 2 } else { 6 };
const MAX_ROUNDS: usize = 500;
/// Long enough to outlast most slow spells of a shared machine.
const ENOUGH: Duration = Duration::from_millis(1500);

/// Speeds are in megabytes a second.
pub struct Row {
    pub table: Table,
    pub name: String,
    pub is_real: bool,
    pub ours: f64,
    pub baseline: f64,
    pub others: Vec<(String, f64)>,
}

impl Row {
    pub fn ratio(&self) -> f64 {
        self.ours / self.baseline
    }

    pub fn other(&self, heading: &str) -> Option<f64> {
        self.others.iter().find(|other| other.0 == heading).map(|other| other.1)
    }
}

pub fn run(table: Table, contest: Contest, rounds: Option<usize>) -> Result<Row, String> {
    let Contest { input, repeated_to, ours, baselines, others } = contest;
    let texts = match repeated_to {
        Some(len) => {
            let text = input.texts.join("\n") + "\n";
            vec![&*text.repeat(len.div_ceil(text.len())).leak()]
        }
        None => input.texts,
    };
    let mut ways = [&[ours], &baselines[..]].concat();
    ways.extend(others.iter().map(|other| other.1));
    check(&ways, &texts).map_err(|cause| format!("{}: {}: {cause}", table.title(), input.name))?;

    let speeds = race(&ways, &texts, rounds);
    Ok(Row {
        table,
        name: input.name,
        is_real: input.is_real,
        ours: speeds[0],
        baseline: speeds[1..=baselines.len()].iter().copied().fold(0.0, f64::max),
        others: others
            .iter()
            .map(|other| other.0.to_owned())
            .zip(speeds[1 + baselines.len()..].iter().copied())
            .collect(),
    })
}

fn check(ways: &[Way], texts: &[&'static str]) -> Result<(), String> {
    let label = |way: &Way| format!("`{}::{}` of {}", way.lexer, way.name, way.generator);
    if texts.is_empty() {
        return Err("there is no text".to_owned());
    }
    for text in texts {
        let expected = (ways[0].run)(text);
        if let Outcome::Rejected(offset) = expected {
            return Err(format!("{} rejects the text at byte {offset}", label(&ways[0])));
        }
        let mut comparable = ways[1..].iter().filter(|way| way.generator != uses::RUSTC);
        if let Some(way) = comparable.find(|way| (way.run)(text) != expected) {
            let start: String = text.chars().take(80).collect();
            return Err(format!("{} and {} differ on {start:?}…", label(&ways[0]), label(way)));
        }
    }
    Ok(())
}

/// The best speed of each. They take turns, so that a slow spell of the machine hits all alike, and
/// in a new order each round, so that none always finds the caches as a certain other left them.
fn race(ways: &[Way], texts: &[&'static str], rounds: Option<usize>) -> Vec<f64> {
    let (mut order, mut random) = (Vec::from_iter(0..ways.len()), fastrand::Rng::with_seed(1));
    let (mut best, began) = (vec![Duration::MAX; ways.len()], Instant::now());
    for round in 0..rounds.unwrap_or(MAX_ROUNDS) {
        if rounds.is_none() && round >= MIN_ROUNDS && began.elapsed() > ENOUGH {
            break;
        }
        random.shuffle(&mut order);
        for &index in &order {
            best[index] = best[index].min(time(&ways[index], texts));
        }
    }
    let bytes: usize = texts.iter().map(|text| text.len()).sum();
    best.iter().map(|time| bytes as f64 / 1e6 / time.as_secs_f64()).collect()
}

fn time(way: &Way, texts: &[&'static str]) -> Duration {
    let (start, mut outcome) = (Instant::now(), None);
    for text in texts {
        outcome = Some((way.run)(black_box(text)));
    }
    let elapsed = start.elapsed();
    // Freeing a tree is not parsing.
    drop(black_box(outcome));
    elapsed
}
