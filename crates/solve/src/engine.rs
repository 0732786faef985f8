//! What every engine offers. Checking, optimisation, cores and consequences are built on this alone.

use groundwork_slices::Meter;

use crate::Lit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Model,
    /// No model is left under the current assumptions.
    Exhausted,
    /// The slice is used up; nothing is known yet.
    Paused,
}

/// The engine could not go on. Says nothing about the theory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EngineFault(pub String);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SearchStats {
    pub decisions: u64,
    pub conflicts: u64,
    pub propagations: u64,
    pub restarts: u64,
}

/// An engine starts with an open question that assumes nothing. [`Engine::assume`], [`Engine::add_clause`]
/// and [`Engine::require_cost_below`] may be called at any time; each starts the enumeration afresh, and
/// the last two keep the assumptions.
pub trait Engine {
    fn assume(&mut self, assumptions: &[Lit]);

    /// Permanent. Over the theory's variables, none twice.
    fn add_clause(&mut self, clause: &[Lit]);

    /// Permanent. The cost includes the objective's offset.
    fn require_cost_below(&mut self, cost: i64);

    /// Looks for a model that differs, on the shown variables, from all those since the enumeration began.
    /// Makes some progress however little is left on the meter.
    fn search(&mut self, meter: &Meter) -> Result<Answer, EngineFault>;

    /// After [`Answer::Model`]: a value for each variable of the theory.
    fn model(&self) -> &[bool];

    /// After [`Answer::Exhausted`] with no model since the enumeration began: assumptions that cannot all
    /// hold. Not necessarily minimal.
    fn failed_assumptions(&self) -> &[Lit];

    fn stats(&self) -> SearchStats;
}
