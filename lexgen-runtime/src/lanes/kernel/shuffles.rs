//! Compressing by a shuffle of bytes, for instruction sets that cannot do it directly.

#[repr(align(16))]
pub struct Shuffle(pub [u8; 16]);

/// For each mask of eight words, the indexes of the bytes of those that it has bits for.
pub static SHUFFLES: [Shuffle; 256] = {
    let mut shuffles = [const { Shuffle([0; 16]) }; 256];
    let mut mask = 0;
    while mask < 256 {
        let (mut rest, mut at) = (mask, 0);
        while rest != 0 {
            shuffles[mask].0[at] = 2 * rest.trailing_zeros() as u8;
            shuffles[mask].0[at + 1] = shuffles[mask].0[at] + 1;
            rest &= rest - 1;
            at += 2;
        }
        mask += 1;
    }
    shuffles
};
