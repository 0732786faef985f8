//! Runs the case files in tests/cases, whose README gives the format.

use std::collections::HashSet;
use std::fs;

use groundwork_protocol::Transformation;
use serde_json::{Value, json};

use crate::support::{Folder, has_cadical, list, repository};

/// An outside solver is run once for each model.
const MOST_MODELS_FROM_OUTSIDE: usize = 12;

#[derive(Default)]
pub(crate) struct Case {
    pub(crate) files: Vec<(String, String)>,
    pub(crate) flags: String,
    /// Each a word and what follows it.
    pub(crate) expectations: Vec<(String, String)>,
}

fn read_cases() -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    let paths = fs::read_dir(repository().join("tests/cases")).unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "cases")) {
        for line in fs::read_to_string(path).unwrap().lines() {
            let between = |mark: &str| Some(line.strip_prefix(mark)?.strip_suffix(mark)?.trim());
            if let Some(title) = between("---") {
                let (name, flags) = first_word(title);
                cases.push(Case { files: vec![(name, String::new())], flags, ..Case::default() });
                continue;
            }
            let case = cases.last_mut().unwrap();
            if let Some(name) = between("+++") {
                case.files.push((name.into(), String::new()));
            } else if let Some(expectation) = line.strip_prefix("=> ") {
                case.expectations.push(first_word(expectation));
            } else if case.expectations.is_empty() {
                case.files.last_mut().unwrap().1 += &(expand(line) + "\n");
            }
        }
    }
    cases
}

fn first_word(text: &str) -> (String, String) {
    let (word, rest) = text.split_once(' ').unwrap_or((text, ""));
    (word.into(), rest.into())
}

fn expand(line: &str) -> String {
    let Some((before, rest)) = line.split_once("{{") else { return line.into() };
    let (count, rest) = rest.split_once('*').unwrap();
    let (piece, after) = rest.split_once("}}").unwrap();
    let copies = (1..=count.parse().unwrap()).map(|number: u32| piece.replace("$i", &number.to_string()));
    format!("{before}{}{}", String::from_iter(copies), expand(after))
}

macro_rules! require {
    ($actual:expr, $wanted:expr) => {
        let (actual, wanted) = (json!($actual), json!($wanted));
        if actual != wanted {
            return Err(format!("{} is {actual}, not {wanted}", stringify!($actual)));
        }
    };
}

impl Case {
    /// What is wrong with the answers when `variation` is added to the flags.
    pub(crate) fn fault(&self, variation: &str) -> Option<String> {
        let folder = Folder::with(&[]);
        self.files.iter().for_each(|(name, text)| folder.write(name, text));
        let names: Vec<_> = self.files.iter().map(|(name, _)| &**name).collect();
        let patience = if self.flags.contains("--time-limit") { "" } else { "--time-limit 100" };
        let command =
            format!("solve {} {} {variation} {patience} --format json", names.join(" "), self.flags);
        let solve = |goal: &str| {
            let ran = folder.run(&format!("{command} {goal}"));
            (ran.status, serde_json::from_str(&ran.out).unwrap_or_else(|_| json!({"diagnostics": ran.err})))
        };
        let first = solve("");
        assert!(!self.expectations.is_empty(), "{} expects nothing", names[0]);
        let fault =
            self.expectations.iter().find_map(|(kind, value)| check(kind, value, &first, &solve).err())?;
        let report = format!("{} {variation}: {fault}; diagnostics: {}", names[0], first.1["diagnostics"]);
        Some(report.chars().take(700).collect())
    }

    fn is_searched(&self) -> bool {
        let is_answered = self.expectations.iter().all(|(kind, _)| kind != "error" && kind != "limit");
        is_answered && !self.files[0].0.ends_with(".dl")
    }
}

type Answer = (i32, Value);

fn check(kind: &str, value: &str, first: &Answer, solve: &dyn Fn(&str) -> Answer) -> Result<(), String> {
    let (status, result) = first;
    let diagnostics = list(&result["diagnostics"]);
    let lines = |severity| {
        diagnostics.iter().filter(move |each| each["severity"] == severity).map(|each| &each["line"])
    };
    let number = value.parse::<i64>().ok();
    match kind {
        "models" => return check_models(value.parse().unwrap(), first, solve),
        "only" => {
            require!(result["models"], [serde_json::from_str::<Value>(value).unwrap()]);
            return check_models(1, first, solve);
        }
        "cost" => {
            require!((status, &result["status"], &result["cost"]), (0, "optimal", number));
            let (status, again) = solve("-n 1");
            require!((status, &again["status"], &again["cost"], &again["count"]), (0, "optimal", number, 1));
        }
        "error" => {
            require!((status, &result["status"]), (1, "error"));
            require!(lines("error").next().filter(|_| number.is_some()), number);
        }
        "limit" => {
            require!((status, &result["status"], &result["complete"]), (3, "unknown", false));
            require!(diagnostics.last().map(|last| &last["line"]).filter(|_| number.is_some()), number);
        }
        "warning" => {
            require!(lines("warning").any(|line| line.as_i64() == number), true);
        }
        "says" => {
            require!(diagnostics.iter().any(|each| each.to_string().contains(value)), true);
        }
        _ => panic!("`{kind}` is no expectation"),
    }
    Ok(())
}

fn check_models(count: usize, first: &Answer, solve: &dyn Fn(&str) -> Answer) -> Result<(), String> {
    let verdict = match count {
        0 => "unsatisfiable",
        _ if first.1.get("cost").is_some() => "optimal",
        _ => "satisfiable",
    };
    require!((first.0, &first.1["status"]), (0, verdict));
    let (status, all) = solve("--all");
    let models = list(&all["models"]);
    let distinct: HashSet<_> = models.iter().collect();
    require!((status, &all["status"], &all["complete"], &all["count"]), (0, verdict, true, count));
    require!((models.len(), distinct.len()), (count, count));
    require!(list(&first.1["models"]).last().is_some_and(|model| distinct.contains(model)), count > 0);
    if count > 1 {
        let (status, counted) = solve("--count");
        require!(
            (status, &counted["count"], &counted["complete"], &counted["models"]),
            (0, count, true, [0; 0])
        );
    }
    Ok(())
}

fn run_cases(variation: &str, applies: impl Fn(&Case) -> bool) {
    let cases: Vec<_> = read_cases().into_iter().filter(applies).collect();
    assert!(cases.len() > 30, "the case files were not found");
    let faults: Vec<_> = cases.iter().filter_map(|case| case.fault(variation)).collect();
    assert!(faults.is_empty(), "{} of {} cases fail:\n{}", faults.len(), cases.len(), faults.join("\n"));
}

#[test]
fn by_default() {
    run_cases("", |_| true);
}

#[test]
fn with_cdcl_and_another_seed() {
    run_cases("--engine cdcl --seed 7", Case::is_searched);
}

#[test]
fn with_dpll() {
    run_cases("--engine dpll", Case::is_searched);
}

#[test]
fn with_varisat() {
    run_cases("--engine varisat", Case::is_searched);
}

#[test]
fn without_optimisations() {
    let all = Transformation::NAMED.map(|(name, _)| name).join(",");
    run_cases(&format!("--without {all}"), Case::is_searched);
}

#[test]
fn with_cadical() {
    let is_many = |(kind, value): &(String, String)| {
        kind == "models" && value.parse::<usize>().unwrap() > MOST_MODELS_FROM_OUTSIDE
    };
    if has_cadical() {
        run_cases("--solver cadical", |case| case.is_searched() && !case.expectations.iter().any(is_many));
    }
}
