//! Runs every program in README.md, docs/ and the page's references.
//!
//! A program is a block fenced as `nps`, `psp` or `dl`, and the rest of the fence's line says what to expect:
//! `models=N`, `cost=N`, `error`, `error=LINE`, `limit` or `warning=LINE`. With an objective, `models` counts
//! the optimal ones. Words from the first `-` on are flags, as in `nps models=4 -c n=6`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::cases::Case;
use crate::support::repository;

fn pages(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found = paths.flat_map(|path| if path.is_dir() { pages(&path) } else { vec![path] });
    found.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

fn programs(page: &Path) -> Vec<Case> {
    let (name, text) = (page.file_stem().unwrap().to_string_lossy(), fs::read_to_string(page).unwrap());
    let mut lines = text.lines().zip(1..);
    let mut cases = Vec::new();
    while let Some((line, number)) = lines.next() {
        let Some(info) = line.trim_start().strip_prefix("```") else { continue };
        let block = lines.by_ref().map(|(line, _)| line).take_while(|line| line.trim() != "```");
        let program: String = block.flat_map(|line| [line, "\n"]).collect();
        let (info, flags) = info.split_at(info.find(" -").unwrap_or(info.len()));
        let mut words = info.split_whitespace();
        if let Some(language @ ("nps" | "psp" | "dl")) = words.next() {
            let expectations = words.map(|word| word.split_once('=').unwrap_or((word, "")));
            cases.push(Case {
                files: vec![(format!("{name}-line-{number}.{language}"), program)],
                flags: flags.into(),
                expectations: expectations.map(|(kind, value)| (kind.into(), value.into())).collect(),
            });
        }
    }
    cases
}

#[test]
fn every_program_in_the_manual_does_what_its_fence_says() {
    let mut pages = pages(&repository().join("docs"));
    pages.extend(self::pages(&repository().join("web/references")));
    pages.extend(Some(repository().join("README.md")).filter(|readme| readme.exists()));
    let cases: Vec<_> = pages.iter().flat_map(|page| programs(page)).collect();
    assert!(!cases.is_empty());
    let faults: Vec<_> = cases.iter().filter_map(|case| case.fault("")).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
