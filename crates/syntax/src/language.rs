//! The input languages.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    NpSpec,
    /// PS+, which includes Datalog with constraints.
    PsPlus,
    ChoiceDatalog,
}
