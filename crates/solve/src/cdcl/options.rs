//! The engine's settings. They change the speed and which model comes first, never the set of models.

/// The default has every technique on.
#[derive(Clone, Copy, Debug)]
pub struct CdclOptions {
    pub seed: u64,
    /// Alternate between frequent restarts and long runs towards a target assignment.
    pub mode_switching: bool,
    /// Replace a learnt clause's literals of one level by a single one.
    pub shrinking: bool,
    /// Look for a model by local search, and let the search follow it.
    pub local_search: bool,
    /// Prune with the linear relaxation.
    pub relaxation: bool,
    /// On small theories, run a search that looks ahead beside the one that learns.
    pub lookahead: bool,
    /// While loading, merge equivalent variables and resolve away others.
    pub elimination: bool,
    /// While loading, count clauses against the at-most-one constraints that hold their literals.
    pub pigeonhole: bool,
    /// Makes everything periodic happen every few conflicts, so that small theories exercise it.
    pub hurried: bool,
}

impl Default for CdclOptions {
    fn default() -> Self {
        Self {
            seed: 0,
            mode_switching: true,
            shrinking: true,
            local_search: true,
            relaxation: true,
            lookahead: true,
            elimination: true,
            pigeonhole: true,
            hurried: false,
        }
    }
}

impl CdclOptions {
    /// The length of a period that is usually this long.
    pub(super) fn interval(&self, usual: u64) -> u64 {
        if self.hurried { 1 + usual / 400 } else { usual }
    }
}
