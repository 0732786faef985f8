//! 128-bit fingerprints of sets of tuples, which stand in for the sets when telling models and states apart.
//! Among 2^32 sets, the chance that any two collide is about 2^-65.

use groundwork_program::Value;

/// The SplitMix64 finaliser, applied to a running hash.
#[inline]
pub(super) fn mix(hash: u64, word: u64) -> u64 {
    let mut mixed = (hash ^ word).wrapping_add(0x9E37_79B9_7F4A_7C15);
    mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ (mixed >> 31)
}

/// A set's fingerprint is the exclusive or of its members'.
pub(super) fn of_tuple(relation: usize, tuple: &[Value]) -> u128 {
    let half = |salt| {
        tuple.iter().fold(mix(mix(0, salt), relation as u64), |hash, value| mix(hash, value.bits().into()))
    };
    (u128::from(half(1)) << 64) | u128::from(half(2))
}
