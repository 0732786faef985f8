//! The library as a whole: its ids, its files and its search.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use groundwork_examples::{EXAMPLES, find};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples")
}

fn names_in(subfolder: &str) -> BTreeSet<String> {
    let entries = fs::read_dir(folder().join(subfolder)).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

#[test]
fn ids_are_distinct_and_need_no_escaping_in_a_url() {
    for example in EXAMPLES {
        assert!(std::ptr::eq(find(example.id).unwrap(), example), "{}", example.id);
        assert!(example.id.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-'), "{}", example.id);
    }
}

#[test]
fn thumbnails_and_examples_go_one_to_one() {
    assert_eq!(
        names_in("thumbnails"),
        EXAMPLES.iter().map(|example| format!("{}.svg", example.id)).collect()
    );
}

#[test]
fn every_program_and_data_file_is_in_the_catalogue() {
    let files = EXAMPLES
        .iter()
        .flat_map(|example| example.steps.iter().flat_map(|step| step.files).chain(example.files));
    let stored = ["np-spec", "ps-plus", "choice", "lessons", "data"].into_iter().flat_map(names_in);
    assert_eq!(files.map(|file| file.name.to_string()).collect::<BTreeSet<_>>(), stored.collect());
}

#[test]
fn every_text_is_there_and_closes_its_code() {
    for example in EXAMPLES {
        let steps = example.steps.iter().map(|step| step.text);
        for text in steps.chain([example.summary, example.explanation, example.try_this]) {
            assert!(text.len() > 20 && text.matches('`').count() % 2 == 0, "{}: {text}", example.id);
        }
    }
}

#[test]
fn a_search_needs_every_word_in_any_case() {
    let found = |query: &str| {
        Vec::from_iter(EXAMPLES.iter().filter(|example| example.matches(query)).map(|example| example.id))
    };
    assert_eq!(found("TSP"), ["salesman", "greedy-salesman"]);
    assert_eq!(found(" datalog  knapsack beginner "), [""; 0]);
    assert_eq!(found("np-spec knapsack"), ["knapsack"]);
    assert_eq!(found("tutorial").len(), 5);
    assert_eq!(found("").len(), EXAMPLES.len());
}
