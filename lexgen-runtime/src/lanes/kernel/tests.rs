//! Tests each kernel that this machine can run against plain loops, on random states.

use super::*;
use crate::format::code;

fn random_numbers(mut seed: u64) -> impl FnMut(usize) -> usize {
    move |below| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) as usize % below
    }
}

fn check(kernel: Option<impl Vectors>, name: &str) {
    let kernel = kernel.unwrap_or_else(|| panic!("this processor has no {name}"));
    for seed in 0..300 {
        let mut random = random_numbers(seed);
        let (shift, decided_end) = ([0, 5][random(2)], 1 + random(1500));
        let height = (decided_end + 70) << shift;
        let code = |_| [code::UNDECIDED, code::UNMATCHED, 0, 7, 300][random(5)];
        let mut codes: Vec<u16> = (0..decided_end).map(code).collect();
        codes.resize(1 << (16 - shift), code::UNDECIDED);
        let mut bounds = [(); 3].map(|()| random(height) as u16);
        bounds.sort_unstable();
        let (skips, starts_end) = (bounds[0]..bounds[2], bounds[1].max(1));
        let outcomes = Outcomes { starts_end, skips, codes, shift, decided_end, items_end: 8 };
        let mut states: Vec<u16> =
            (0..=32 * (1 + random(20))).map(|_| random(height) as u16).collect();
        states[1] = 0;

        let bytes = states.len() - 1;
        let starts: Vec<usize> = (0..bytes).filter(|&at| states[at + 1] < starts_end).collect();
        let kept = starts.windows(2).filter(|span| !outcomes.skips.contains(&states[span[1]]));
        let expected = kept.map(|span| {
            let code = outcomes.codes[usize::from(states[span[1]] >> shift)];
            (span[0] as u16, span[1] as u16, code, code >= 8)
        });

        let mut arrays = Arrays::with_room();
        arrays.columns_mut()[1][..=bytes].copy_from_slice(&states);
        let len = kernel.extract(&outcomes, &mut arrays, bytes);
        let is_marked = |at: usize| {
            (arrays.specials[at / SPECIALS_PER_WORD] >> (at % SPECIALS_PER_WORD)) & 1 == 1
        };
        let [starts, ends, rules] = arrays.columns();
        let found = (0..len).map(|at| (starts[at], ends[at], rules[at], is_marked(at)));
        assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>(), "{name}, seed {seed}");
        assert!(is_marked(len));
    }
}

#[test]
fn scalar() {
    check(Some(scalar::Scalar), "scalar code");
}

#[cfg(lexgen_sse2)]
#[test]
#[cfg_attr(not(lexgen_host_avx2), ignore = "did not run: this processor has no AVX2")]
fn avx2() {
    check(avx2::Avx2::detect(), "AVX2");
}

#[cfg(lexgen_avx512)]
#[test]
#[cfg_attr(not(lexgen_host_avx512), ignore = "did not run: this processor has no AVX-512")]
fn avx512() {
    check(avx512::Avx512::detect(), "AVX-512");
}

#[cfg(lexgen_neon)]
#[test]
fn neon() {
    check(neon::Neon::detect(), "NEON");
}
