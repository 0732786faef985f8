//! The words that the editor completes and explains.

use groundwork_protocol::{Analysis, PredicateRole, PredicateSummary, Scene};
use groundwork_syntax::{DIRECTIVES, Language};
use serde::Serialize;

use crate::wording::counted;

#[derive(Serialize)]
pub(super) struct Word {
    label: String,
    detail: String,
    about: String,
}

/// `scene` is that of the program as it stands, if it has been grounded.
pub(super) fn words(language: Language, analysis: &Analysis, scene: Option<&Scene>) -> Vec<Word> {
    let mut words = Vec::new();
    let mut add = |label: &str, detail, about| words.push(Word { label: label.into(), detail, about });
    for predicate in &analysis.predicates {
        add(&predicate.name, format!("/{}", predicate.arity), about(predicate, scene));
    }
    for constant in &analysis.constants {
        add(&constant.name, format!(" = {}", constant.value), "constant".into());
    }
    for keyword in language.keywords().iter().chain(DIRECTIVES) {
        add(keyword, String::new(), String::new());
    }
    words
}

fn about(predicate: &PredicateSummary, scene: Option<&Scene>) -> String {
    let role = match predicate.role {
        PredicateRole::Data => "data",
        PredicateRole::Subset => "guessed, as a subset",
        PredicateRole::Permutation => "guessed, as a permutation",
        PredicateRole::Partition => "guessed, as a partition",
        PredicateRole::Function => "guessed, as a function",
        PredicateRole::Free => "guessed",
        PredicateRole::Defined => "defined by rules",
    };
    let grounded = scene.and_then(|scene| scene.predicates.iter().find(|other| other.name == predicate.name));
    match (predicate.size, grounded) {
        (Some(size), _) => format!("{role} · {}", counted(size as u64, "tuple")),
        (None, Some(info)) if info.fixed.is_some() => {
            format!("{role} · {}", counted(info.size as u64, "tuple"))
        }
        (None, Some(info)) if info.size > 0 => {
            format!("{role} · {}", counted(info.size as u64, "possible tuple"))
        }
        _ => role.into(),
    }
}
