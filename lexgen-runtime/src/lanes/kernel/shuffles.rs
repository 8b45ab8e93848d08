//! The byte shuffles by which the AVX2 and NEON kernels compress a vector, since they have no instruction for that.

#[repr(align(16))]
pub struct Shuffle(pub [u8; 16]);

/// For each mask of eight bits, the shuffle that moves the selected words to the front of a vector.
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
