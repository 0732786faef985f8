//! What a host asks for.

use serde::{Deserialize, Serialize};

use crate::Limits;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Job {
    /// Programs and data, in any order.
    pub files: Vec<File>,
    /// Overrides, as `-c NAME=VALUE` gives them.
    pub constants: Vec<(String, String)>,
    pub settings: Settings,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct File {
    pub name: String,
    /// Already decoded.
    pub text: String,
    pub kind: FileKind,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FileKind {
    Source(Language),
    /// DIMACS CNF, solved as it stands.
    Cnf,
    /// DIMACS `.col`.
    Graph,
    /// TSPLIB `.hcp`.
    Hamiltonian,
    /// OR-Library `.jsp`.
    JobShop,
    /// CSV or TSV. Without `header`, the reader decides and says when it had to guess.
    Table {
        relation: String,
        header: Option<bool>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Language {
    NpSpec,
    PsPlus,
    ChoiceDatalog,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub engine: EngineChoice,
    pub seed: u64,
    /// Seconds.
    pub time_limit: Option<f64>,
    pub limits: Limits,
    pub switched_off: Vec<Transformation>,
}

impl Settings {
    pub fn allows(&self, transformation: Transformation) -> bool {
        !self.switched_off.contains(&transformation)
    }
}

/// An optimisation that changes no answer, and can be switched off to show or measure what it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Transformation {
    /// A PS+ program predicate ranges over what its typing clauses allow.
    Domains,
    /// Units are propagated while grounding.
    Units,
    /// A rule that is its own mirror image is grounded in one direction.
    Mirrors,
    /// The few values that an atom allows stand for the many that it excludes.
    Support,
    /// Pairwise exclusions become at-most-one constraints.
    AtMostOne,
    /// Comparisons between guessed integers go through an order encoding.
    OrderEncoding,
    /// Interchangeable values are put in order.
    Symmetry,
    /// Local search proposes phases.
    LocalSearch,
    /// The linear relaxation prunes the search.
    Relaxation,
    /// Equivalent variables are merged, and some that occur only in clauses are resolved away.
    Preprocessing,
    /// A search that looks ahead shares the work on small theories of clauses.
    Lookahead,
    /// A definition that only names a number is put in the place of its uses.
    Unfolding,
    /// The arguments of a guessed atom that its rule ignores are projected away.
    Projection,
    /// Clauses are counted against the at-most-one constraints that hold their literals.
    Pigeonhole,
}

impl Transformation {
    /// All of them. Links store these names and `--without` takes them, so none may change.
    pub const NAMED: [(&str, Self); 14] = [
        ("domains", Self::Domains),
        ("units", Self::Units),
        ("mirrors", Self::Mirrors),
        ("support", Self::Support),
        ("at-most-one", Self::AtMostOne),
        ("order-encoding", Self::OrderEncoding),
        ("symmetry", Self::Symmetry),
        ("local-search", Self::LocalSearch),
        ("relaxation", Self::Relaxation),
        ("preprocessing", Self::Preprocessing),
        ("lookahead", Self::Lookahead),
        ("unfolding", Self::Unfolding),
        ("projection", Self::Projection),
        ("pigeonhole", Self::Pigeonhole),
    ];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum EngineChoice {
    #[default]
    Auto,
    Cdcl,
    Dpll,
    Varisat,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Goal {
    /// One model, or an optimal one if there is an objective. Only this goal may break symmetries.
    #[default]
    One,
    /// Up to so many models; all of them without a number. With an objective, only optimal ones.
    Models(Option<u64>),
    /// As `Models(None)`, with no model reported.
    Count,
}
