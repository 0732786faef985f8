//! Numbers and names as the page writes them.

use groundwork_protocol::{FileKind, Language};
pub(crate) use groundwork_web_controls::{counted, grouped, sentence};

pub(crate) const LANGUAGES: [Language; 3] = [Language::NpSpec, Language::PsPlus, Language::ChoiceDatalog];

pub(crate) fn duration(seconds: f64) -> String {
    match (seconds * 1000.0) as u64 {
        0 => "<1 ms".into(),
        milliseconds @ ..1000 => format!("{milliseconds} ms"),
        milliseconds => format!("{}.{} s", milliseconds / 1000, milliseconds % 1000 / 100),
    }
}

pub(crate) fn syntax_of(language: Language) -> groundwork_syntax::Language {
    match language {
        Language::NpSpec => groundwork_syntax::Language::NpSpec,
        Language::PsPlus => groundwork_syntax::Language::PsPlus,
        Language::ChoiceDatalog => groundwork_syntax::Language::ChoiceDatalog,
    }
}

pub(crate) fn purpose(language: Language) -> &'static str {
    match language {
        Language::NpSpec => "Guess a structure, and reject the bad guesses.",
        Language::PsPlus => "State clauses, counts and closures that must hold.",
        Language::ChoiceDatalog => "Write a greedy algorithm in a few rules.",
    }
}

/// The name of a kind of file, and its usual extension.
pub(crate) fn describe(kind: &FileKind) -> (&'static str, &'static str) {
    match kind {
        FileKind::Source(language) => (syntax_of(*language).name(), syntax_of(*language).extension()),
        FileKind::Cnf => ("DIMACS CNF", "cnf"),
        FileKind::Graph => ("DIMACS graph", "col"),
        FileKind::Hamiltonian => ("TSPLIB graph", "hcp"),
        FileKind::JobShop => ("Job shop", "jsp"),
        FileKind::Table { .. } => ("Table", "csv"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn durations_read_well() {
        assert_eq!([0.0001, 0.25, 12.34].map(duration), ["<1 ms", "250 ms", "12.3 s"]);
    }
}
