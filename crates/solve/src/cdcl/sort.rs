//! One sort for all the engine's orders. Each type that is sorted directly adds kilobytes to the wasm.

/// Stable, lowest rank first.
pub(super) fn sort_by_rank<T: Copy>(items: &mut Vec<T>, rank: impl Fn(T) -> i128) {
    let mut ranked: Vec<(i128, u32)> = items.iter().map(|&item| rank(item)).zip(0..).collect();
    ranked.sort_unstable();
    *items = ranked.into_iter().map(|(_, place)| items[place as usize]).collect();
}
