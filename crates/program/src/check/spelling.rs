//! Which name was meant.

/// Longer names are not typed by hand, and are dear to compare.
const LONGEST: usize = 64;

/// Edits, where a swap is one and case is free; `None` if more than `most`.
fn distance(left: &str, right: &str, most: usize) -> Option<usize> {
    let is_near = left.len().max(right.len()) <= LONGEST
        && left.chars().count().abs_diff(right.chars().count()) <= most;
    is_near
        .then(|| strsim::osa_distance(&left.to_lowercase(), &right.to_lowercase()))
        .filter(|&edits| edits <= most)
}

/// A hint that offers the nearest other name, if one is near enough.
pub(crate) fn nearest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<String> {
    /// Bounds the work when a generated program has many faults and many names.
    const MOST_COMPARED: usize = 2000;
    let most = (name.chars().count() + 1) / 3;
    let others = known.take(MOST_COMPARED).filter(|&other| other != name);
    let (_, meant) = others.filter_map(|other| Some((distance(name, other, most)?, other))).min()?;
    Some(format!("did you mean `{meant}`?"))
}

/// Whether two names are one edit apart, and not in the way that `p` and `q` or `step1` and `step2` are.
pub(crate) fn is_slip_of(name: &str, other: &str) -> bool {
    let letters = |name| str::chars(name).filter(|c| !c.is_ascii_digit());
    letters(name).count().max(letters(other).count()) > 2
        && !letters(name).eq(letters(other))
        && distance(name, other, 1).is_some()
}
