//! What a host asks for.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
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
pub struct Settings {
    pub engine: EngineChoice,
    pub seed: u64,
    /// Seconds.
    pub time_limit: Option<f64>,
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
    /// Up to so many models; all of them without a number.
    Models(Option<u64>),
    Count,
}
