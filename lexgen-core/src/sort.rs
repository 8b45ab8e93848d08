//! One sort for all that is not hot. Each item type and each key gives std's sorts another copy,
//! about a hundredth of this crate's code, which every user builds.

use std::cmp::Ordering;

/// A stable sort.
pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    apply(order(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b]))), items);
}

/// A stable sort.
pub fn ascending<T: Ord>(items: &mut [T]) {
    apply(order(items.len(), &|a, b| items[a].cmp(&items[b])), items);
}

fn order(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..len).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Moves the item at `order[place]` to `place`, one cycle after another.
fn apply<T>(mut order: Vec<usize>, items: &mut [T]) {
    for first in 0..order.len() {
        let mut place = first;
        loop {
            let from = std::mem::replace(&mut order[place], place);
            if from == first || from == place {
                break;
            }
            items.swap(place, from);
            place = from;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorts_every_short_list_as_std_does() {
        for code in 0..4_usize.pow(7) {
            let mut ours: Vec<_> = (0..code % 8).map(|at| (code >> (2 * at) & 3, at)).collect();
            let (mut stable, mut whole) = (ours.clone(), ours.clone());
            stable.sort_by_key(|item| item.0);
            super::by_key(&mut ours, |item| item.0);
            super::ascending(&mut whole);
            assert_eq!((&ours, &whole), (&stable, &stable));
        }
    }
}
