//! Takes anchors and ASCII word boundaries out of a regex, wherever they stand. `logos::rules` makes a rule of each
//! resulting `Case`.
//!
//! Such a *look* asks only what is on either side of one offset. Call a pair of answers a *gap*.
//! A regex then means a matrix: for each gap at its start and each at its end, the strings that
//! lead from the one to the other. A look is the empty string on the gaps where it holds, and a
//! part without looks has to begin and end as the gaps say. Sequence, choice and repeat become
//! product, sum and closure, as in any Kleene algebra.
//!
//! What is left of all looks is the gap at the very end, whose far side lies outside the match. So
//! the result is one regex for each kind of character that may follow.

use regex_syntax::hir::{Hir, HirKind, Look};

use crate::diagnostic::{FaultKind, Problem};
use crate::limits::Budget;
use crate::regex::{CharSet, Encoding, Regex, RegexKind};

/// An example of each thing that looks tell apart: a word character, LF, CR, any other character,
/// and the end of the input.
pub const SIDES: [Side; 5] = [Some(b'a'), Some(b'\n'), Some(b'\r'), Some(b' '), None];

type Side = Option<u8>;

/// What a regex matches where `next` follows it, or whatever follows if `next` is `None`.
pub struct Case {
    pub regex: Regex,
    pub next: Option<Next>,
}

pub struct Next {
    pub chars: CharSet,
    pub or_end: bool,
}

/// A function that gives the meaning of a part without looks.
pub type Lower<'a> = &'a dyn Fn(&Hir, &mut Budget) -> Result<Regex, Problem>;

/// Splits `hir` into cases without looks. If one case applies whatever follows, it comes first.
pub fn cases(
    hir: &Hir,
    encoding: Encoding,
    lower: Lower<'_>,
    budget: &mut Budget,
) -> Result<Vec<Case>, Problem> {
    let looks: Vec<Look> = hir.properties().look_set().iter().collect();
    if looks.is_empty() {
        return Ok(vec![Case { regex: lower(hir, budget)?, next: None }]);
    } else if hir.properties().look_set().contains_word_unicode() {
        return Err("a word boundary is one of ASCII here, as in logos; write `(?-u:\\b)`".into());
    } else if opens_by_looking_behind(hir) {
        return Err("a pattern cannot look at what comes before its match, as in logos; remove \
                    the `^` or `\\b` at its start, since every match starts where the last one \
                    ended"
            .into());
    }
    let verdicts = |pairs: [(Side, Side); 5]| -> Vec<bool> {
        let of_look = |&look| pairs.map(|(before, after)| holds(look, before, after));
        looks.iter().flat_map(of_look).collect()
    };
    // A look is never at the start of the input, since some of the match comes before it.
    let befores = alike(&SIDES[..4], |side| verdicts(SIDES.map(|after| (side, after))));
    let afters = alike(&SIDES, |side| verdicts(SIDES.map(|before| (before, side))));
    let mut gaps = MatrixBuilder { befores, afters, encoding, lower, budget };
    let matrix = gaps.of(hir)?;

    let by_next: Vec<Entry> = (0..gaps.afters.len())
        .map(|after| {
            let ends = || (0..gaps.len()).filter(|&end| gaps.after(end) == after);
            // Nothing depends on what comes before, so the first kind stands for all.
            let rows = &matrix[..gaps.afters.len()];
            either(rows.iter().flat_map(|row| ends().map(|end| row[end].clone())))
        })
        .collect();
    let anywhere: Option<Vec<Regex>> = by_next.iter().cloned().collect();
    let anywhere = anywhere.map(|all| Case { regex: Regex::new(RegexKind::Both(all)), next: None });
    let some = by_next.into_iter().zip(&gaps.afters).filter(|_| gaps.afters.len() > 1);
    let some = some.filter_map(|(regex, sides)| {
        let next = Next { chars: chars(sides, encoding), or_end: sides.contains(&None) };
        Some(Case { regex: regex?, next: Some(next) })
    });
    Ok(anywhere.into_iter().chain(some).collect())
}

fn holds(look: Look, before: Side, after: Side) -> bool {
    let [lf, cr] = [Some(b'\n'), Some(b'\r')];
    let [after_word, before_word] = [before, after].map(|side| side == SIDES[0]);
    let is_inside_crlf = (before, after) == (cr, lf);
    match look {
        Look::Start => before.is_none(),
        Look::End => after.is_none(),
        Look::StartLF => [None, lf].contains(&before),
        Look::EndLF => [None, lf].contains(&after),
        Look::StartCRLF => [None, lf, cr].contains(&before) && !is_inside_crlf,
        Look::EndCRLF => [None, lf, cr].contains(&after) && !is_inside_crlf,
        Look::WordAscii | Look::WordUnicode => after_word != before_word,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => after_word == before_word,
        Look::WordStartAscii | Look::WordStartUnicode => !after_word && before_word,
        Look::WordEndAscii | Look::WordEndUnicode => after_word && !before_word,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !after_word,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !before_word,
    }
}

/// Whether `hir` can begin with a look at what precedes the match. Recursion is safe: the parser has limited the depth.
fn opens_by_looking_behind(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Look(look) => !matches!(look, Look::End | Look::EndLF | Look::WordEndHalfAscii),
        HirKind::Concat(parts) => {
            let empty = parts.iter().take_while(|part| part.properties().minimum_len() == Some(0));
            parts.iter().take(empty.count() + 1).any(opens_by_looking_behind)
        }
        other => other.subs().iter().any(opens_by_looking_behind),
    }
}

/// `sides`, grouped by their `verdicts`.
fn alike(sides: &[Side], verdicts: impl Fn(Side) -> Vec<bool>) -> Vec<Vec<Side>> {
    let mut groups: Vec<Vec<Side>> = Vec::new();
    for &side in sides {
        match groups.iter_mut().find(|group| verdicts(group[0]) == verdicts(side)) {
            Some(group) => group.push(side),
            None => groups.push(vec![side]),
        }
    }
    groups
}

/// The characters that `sides` are examples of.
fn chars(sides: &[Side], encoding: Encoding) -> CharSet {
    let side_of = |byte: u8| match byte {
        b'\n' | b'\r' => Some(byte),
        _ if byte == b'_' || byte.is_ascii_alphanumeric() => SIDES[0],
        _ => SIDES[3],
    };
    let has_others = sides.contains(&SIDES[3]);
    let listed = (0..0x80).filter(|&byte| sides.contains(&side_of(byte)) != has_others);
    let listed = CharSet::new(listed.map(|byte| (byte.into(), byte.into())));
    if has_others { listed.complement(encoding) } else { listed }
}

/// An entry of a matrix. `None` stands for no strings.
type Entry = Option<Regex>;
type Matrix = Vec<Vec<Entry>>;

/// Builds the matrices over all gaps. Gaps are numbered by their group in `befores`, and then by their group in
/// `afters`.
struct MatrixBuilder<'a> {
    befores: Vec<Vec<Side>>,
    afters: Vec<Vec<Side>>,
    encoding: Encoding,
    lower: Lower<'a>,
    budget: &'a mut Budget,
}

impl MatrixBuilder<'_> {
    fn len(&self) -> usize {
        self.befores.len() * self.afters.len()
    }

    fn before(&self, gap: usize) -> usize {
        gap / self.afters.len()
    }

    fn after(&self, gap: usize) -> usize {
        gap % self.afters.len()
    }

    fn of(&mut self, hir: &Hir) -> Result<Matrix, Problem> {
        let has_looks = |hir: &Hir| !hir.properties().look_set().is_empty();
        match hir.kind() {
            HirKind::Look(look) => Ok(self.staying(|gap| {
                holds(*look, self.befores[self.before(gap)][0], self.afters[self.after(gap)][0])
            })),
            HirKind::Capture(group) => self.of(&group.sub),
            HirKind::Concat(parts) if has_looks(hir) => {
                let mut product = self.staying(|_| true);
                for run in parts.chunk_by(|a, b| !has_looks(a) && !has_looks(b)) {
                    let factor = self.of(&Hir::concat(run.to_vec()))?;
                    product = self.product(&product, &factor)?;
                }
                Ok(product)
            }
            HirKind::Alternation(choices) if has_looks(hir) => {
                let choices: Result<Vec<_>, _> = choices.iter().map(|one| self.of(one)).collect();
                self.sum(&choices?)
            }
            HirKind::Repetition(repeat) if has_looks(hir) => {
                let body = self.of(&repeat.sub)?;
                let optional = self.sum(&[self.staying(|_| true), body.clone()])?;
                let more = match repeat.max {
                    Some(max) => self.power(&optional, max - repeat.min)?,
                    None => self.closure(optional)?,
                };
                let least = self.power(&body, repeat.min)?;
                self.product(&least, &more)
            }
            _ => self.without_looks(hir),
        }
    }

    fn without_looks(&mut self, hir: &Hir) -> Result<Matrix, Problem> {
        let regex = (self.lower)(hir, self.budget)?;
        let is_nullable = hir.properties().minimum_len() == Some(0);
        let one_of = |sides: &Vec<Side>| Regex::set(chars(sides, self.encoding));
        let entry = |from: usize, to: usize| {
            let (first, last) = (&self.afters[self.after(from)], &self.befores[self.before(to)]);
            let opening = Regex::new(RegexKind::Sequence(vec![one_of(first), Regex::all()]));
            let closing = Regex::new(RegexKind::Sequence(vec![Regex::all(), one_of(last)]));
            let moving = Regex::new(RegexKind::Both(vec![regex.clone(), opening, closing]));
            either([first[0].map(|_| moving), (is_nullable && from == to).then(empty)])
        };
        let entries = self.table(entry);
        self.checked(entries, self.len())
    }

    /// The matrix that has the empty string from each allowed gap to itself, and nothing else.
    fn staying(&self, is_allowed: impl Fn(usize) -> bool) -> Matrix {
        self.table(|from, to| (from == to && is_allowed(from)).then(empty))
    }

    fn sum(&mut self, terms: &[Matrix]) -> Result<Matrix, Problem> {
        let sum = self.table(|from, to| either(terms.iter().map(|term| term[from][to].clone())));
        self.checked(sum, terms.len())
    }

    fn product(&mut self, a: &Matrix, b: &Matrix) -> Result<Matrix, Problem> {
        let product = self.table(|from, to| {
            either((0..self.len()).map(|via| sequence(&[&a[from][via], &b[via][to]])))
        });
        self.checked(product, self.len())
    }

    fn power(&mut self, base: &Matrix, count: u32) -> Result<Matrix, Problem> {
        if count == 0 {
            return Ok(self.staying(|_| true));
        }
        let half = self.power(base, count / 2)?;
        let even = self.product(&half, &half)?;
        if count % 2 == 0 { Ok(even) } else { self.product(&even, base) }
    }

    /// Kleene's algorithm: each round lets the paths go through one more gap.
    fn closure(&mut self, mut paths: Matrix) -> Result<Matrix, Problem> {
        for via in 0..self.len() {
            let around = paths[via][via].clone().map(|cycle| cycle.repeat(0, None));
            let longer = self.table(|from, to| {
                let through = sequence(&[&paths[from][via], &around, &paths[via][to]]);
                either([paths[from][to].clone(), through])
            });
            paths = self.checked(longer, 1)?;
        }
        Ok(paths)
    }

    fn table(&self, entry: impl Fn(usize, usize) -> Entry) -> Matrix {
        (0..self.len()).map(|from| (0..self.len()).map(|to| entry(from, to)).collect()).collect()
    }

    /// Charges `steps` for each entry, and keeps the depth within what later stages can recurse.
    fn checked(&mut self, matrix: Matrix, steps: usize) -> Result<Matrix, Problem> {
        let fix = "use fewer, or check them in a callback";
        self.budget.spend(steps * self.len() * self.len()).map_err(|limit| {
            Problem::new(limit, format!("reading the anchors and boundaries {limit}; {fix}"))
        })?;
        let max_depth = self.budget.limits().nesting();
        if matrix.iter().flatten().flatten().any(|regex| regex.depth() > max_depth) {
            let cause = format!("the anchors and boundaries nest more than {max_depth} deep");
            return Err(Problem::new(FaultKind::MaxNesting, format!("{cause}; {fix}")));
        }
        Ok(matrix)
    }
}

fn empty() -> Regex {
    Regex::new(RegexKind::Sequence(Vec::new()))
}

fn either(choices: impl IntoIterator<Item = Entry>) -> Entry {
    let choices: Vec<Regex> = choices.into_iter().flatten().collect();
    (!choices.is_empty()).then(|| Regex::new(RegexKind::Either(choices)))
}

fn sequence(parts: &[&Entry]) -> Entry {
    let parts: Option<Vec<Regex>> = parts.iter().map(|&part| part.clone()).collect();
    let is_empty =
        |part: &Regex| matches!(part.kind(), RegexKind::Sequence(none) if none.is_empty());
    Some(Regex::new(RegexKind::Sequence(
        parts?.into_iter().filter(|part| !is_empty(part)).collect(),
    )))
}
