//! Sets of characters, and the `Encoding` that says what a character is. A `CharSet` is the leaf of a `Regex` and of a
//! `Term`.

const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

/// What a character is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// A Unicode scalar value; input is UTF-8.
    Text,
    /// A byte.
    Bytes,
}

impl Encoding {
    pub(crate) fn all(self) -> CharSet {
        CharSet::new([(0, if self == Encoding::Text { char::MAX as u32 } else { 0xFF })])
    }

    /// The input that consists of `chars`.
    pub(crate) fn encode(self, chars: &[u32]) -> Vec<u8> {
        match self {
            Encoding::Text => chars
                .iter()
                .filter_map(|&unit| char::from_u32(unit))
                .collect::<String>()
                .into_bytes(),
            Encoding::Bytes => chars.iter().map(|&unit| unit as u8).collect(),
        }
    }

    /// `input` as a Rust literal.
    pub(crate) fn quote(self, input: &[u8]) -> String {
        match self {
            Encoding::Text => format!("{:?}", String::from_utf8_lossy(input)),
            Encoding::Bytes => format!("b\"{}\"", input.escape_ascii()),
        }
    }
}

/// A set of code points or of bytes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CharSet {
    /// The ranges are sorted, never touch or overlap, and hold no surrogates, so that equal sets are equal lists.
    ranges: Vec<(u32, u32)>,
}

impl CharSet {
    pub(crate) fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> CharSet {
        let mut sorted: Vec<(u32, u32)> = ranges.into_iter().collect();
        sorted.sort_unstable();
        let mut set = CharSet::default();
        for (low, high) in sorted {
            if low < SURROGATES.0 {
                set.append(low, high.min(SURROGATES.0 - 1));
            }
            if high > SURROGATES.1 {
                set.append(low.max(SURROGATES.1 + 1), high);
            }
        }
        set
    }

    pub(crate) fn of(chars: &str) -> CharSet {
        CharSet::new(chars.chars().map(|char| (char.into(), char.into())))
    }

    pub(crate) fn complement(&self, encoding: Encoding) -> CharSet {
        let end = encoding.all().ranges.last().map_or(0, |last| last.1 + 1);
        let firsts = [0].into_iter().chain(self.ranges.iter().map(|range| range.1 + 1));
        let ends = self.ranges.iter().map(|range| range.0).chain([end]);
        let gaps = firsts.zip(ends).filter(|(first, end)| first < end);
        CharSet::new(gaps.map(|(first, end)| (first, end - 1)))
    }

    /// Whether the two have a member in common.
    pub(crate) fn meets(&self, other: &CharSet) -> bool {
        let starts_in =
            |one: &CharSet, other: &CharSet| one.ranges.iter().any(|it| other.contains(it.0));
        starts_in(self, other) || starts_in(other, self)
    }

    fn append(&mut self, low: u32, high: u32) {
        match self.ranges.last_mut() {
            Some(last) if low <= last.1 + 1 => last.1 = last.1.max(high),
            _ => self.ranges.push((low, high)),
        }
    }

    /// The first and last member of each run, in order.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    /// Whether `char` is a member.
    pub fn contains(&self, char: u32) -> bool {
        // Written out: unoptimised, the library's search is several times slower, and this is hot.
        let ranges: &[(u32, u32)] = &self.ranges;
        let (mut low, mut high) = (0, ranges.len());
        while low < high {
            let middle = (low + high) / 2;
            if char < ranges[middle].0 {
                high = middle;
            } else if char > ranges[middle].1 {
                low = middle + 1;
            } else {
                return true;
            }
        }
        false
    }
}

impl std::hash::Hash for CharSet {
    // Every range counts, or sets that differ in one would all be compared with each other. They
    // are summed by hand, since a Unicode class has hundreds and this runs unoptimised.
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        let (ranges, mut sum, mut at): (&[(u32, u32)], u64, usize) = (&self.ranges, 0, 0);
        while at < ranges.len() {
            let range = (ranges[at].0 as u64) << 32 | ranges[at].1 as u64;
            sum = (sum ^ range).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(23);
            at += 1;
        }
        state.write_u64(sum);
    }
}
