//! What a caller sets before grounding, and what it can watch meanwhile.

use std::cell::Cell;

use groundwork_program::StatementId;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub limits: Limits,
    pub transformations: Transformations,
    /// Gives each instance an origin of its own, and ends a slice between statements so that a host can
    /// time them. Of the transformations only `infer_domains` applies, since the others merge instances.
    pub record_instances: bool,
    /// SPEC2SAT's own constraints for the metapredicates. Only `infer_domains` applies.
    pub paper: bool,
}

impl Options {
    /// Whether every instance must stand in the theory as it was written.
    pub(crate) fn is_verbatim(&self) -> bool {
        self.record_instances || self.paper
    }

    pub(crate) fn applied(&self) -> Transformations {
        if self.is_verbatim() {
            Transformations { infer_domains: self.transformations.infer_domains, ..Transformations::NONE }
        } else {
            self.transformations
        }
    }
}

/// All but `break_symmetry` keep the set of models as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transformations {
    /// Reads the domain of a PS+ program predicate from its typing clauses.
    pub infer_domains: bool,
    /// Puts a definition that only names a number in the place of its uses. If it is not shown, the
    /// dictionary may then lack its atoms.
    pub unfold: bool,
    /// Projects away the arguments of a guessed atom that its rule ignores.
    pub project: bool,
    /// Reduces the theory to its ground core.
    pub propagate_units: bool,
    /// Turns a rule that excludes every pair of a group into one at-most-one constraint a group.
    pub merge_exclusions: bool,
    /// Compares the values of guessed functions through "at least" variables.
    pub order_encoding: bool,
    /// Lists the few values that an atom allows in place of the many that it excludes.
    pub support_clauses: bool,
    /// Grounds a rule that is its own mirror image in one direction only.
    pub skip_mirrored: bool,
    /// Keeps fewer renamings of interchangeable values. Preserves only satisfiability and the optimum.
    pub break_symmetry: bool,
}

impl Transformations {
    pub const NONE: Self = Self {
        infer_domains: false,
        unfold: false,
        project: false,
        propagate_units: false,
        merge_exclusions: false,
        order_encoding: false,
        support_clauses: false,
        skip_mirrored: false,
        break_symmetry: false,
    };
}

impl Default for Transformations {
    fn default() -> Self {
        Self {
            infer_domains: true,
            unfold: true,
            project: true,
            propagate_units: true,
            merge_exclusions: true,
            order_encoding: true,
            support_clauses: true,
            skip_mirrored: true,
            break_symmetry: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Literals in constraints plus values in tuples, with a little more for each constraint and tuple.
    /// Facts do not count.
    pub size: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { size: 100_000_000 }
    }
}

/// Up to date whenever a slice ends.
#[derive(Debug, Default)]
pub struct Progress {
    pub statement: Cell<Option<StatementId>>,
    pub tuples: Cell<usize>,
    pub constraints: Cell<usize>,
}
