//! Compares Groundwork with the definitions on a run of seeds, and shrinks a program on which they differ.
//!
//! `SEEDS=1000..50000` tries other programs than the usual ones.

use std::collections::BTreeSet;
use std::ops::Range;
use std::panic::catch_unwind;

use fastrand::Rng;
use groundwork_protocol::Transformation;
use groundwork_protocol::{EngineChoice, Goal, Language, Settings, Status};

use crate::generate::Generator;
use crate::meaning::{Answer, Model, answer, atom_text};
use crate::print::print;
use crate::product::solve;
use crate::tree::{Head, Rule, Statement};

fn transformations() -> [Transformation; Transformation::NAMED.len()] {
    Transformation::NAMED.map(|(_, transformation)| transformation)
}

/// `must_act` are transformations that some program has to trigger, lest the comparison prove nothing of them.
pub(crate) fn compare(
    language: Language,
    generator: fn(&mut Generator),
    count: u64,
    must_act: &[Transformation],
) {
    let (mut reached, mut with_choice, mut idle) = (0, 0, must_act.to_vec());
    let seeds = seeds(count);
    for seed in seeds.clone() {
        let program = Generator::generate(seed, generator);
        let Ok(expected) = answer(&program, language) else { continue };
        let text = print(&program, language, seed);
        for (settings, goal) in trials(language, seed) {
            let trial = Trial { language, seed, settings, goal };
            if trial.fault(&text, &expected).is_some() {
                trial.report(program);
            }
        }
        if expected.cost.is_none() {
            let check = catch_unwind(|| crate::classroom::check(&text, language, &expected, seed));
            assert!(check.is_ok(), "program {seed}, in the classroom:\n{text}");
        }
        idle.retain(|&transformation| !acts(transformation, &text, language));
        reached += 1;
        with_choice += usize::from(expected.models.len() > 1);
    }
    println!("{reached} programs of {} compared, {with_choice} with several models", seeds.clone().count());
    assert!(reached * 2 > seeds.count(), "most programs are out of the reference's reach");
    assert!(with_choice * 6 > reached, "few programs have several models");
    assert_eq!(idle, [], "no program triggered these");
}

fn seeds(count: u64) -> Range<u64> {
    let Ok(range) = std::env::var("SEEDS") else { return 0..count };
    let (first, end) = range.split_once("..").expect("SEEDS=FIRST..END");
    first.parse().unwrap()..end.parse().unwrap()
}

fn without(switched_off: Vec<Transformation>) -> Settings {
    Settings { switched_off, ..Settings::default() }
}

fn acts(transformation: Transformation, text: &str, language: Language) -> bool {
    let size = |switched_off| {
        let stats = solve(text, language, &without(switched_off), Goal::One).1.stats;
        (stats.atoms, stats.variables, stats.constraints)
    };
    let others: Vec<_> = transformations().into_iter().filter(|&other| other != transformation).collect();
    size(others) != size(transformations().into()) || size(Vec::new()) != size(vec![transformation])
}

/// All transformations, none, one alone, all but one, and a random set; on varying engines.
fn trials(language: Language, seed: u64) -> Vec<(Settings, Goal)> {
    let mut random = Rng::with_seed(seed);
    let mut sets = vec![Vec::new(), Vec::new()];
    if language != Language::ChoiceDatalog {
        let one = transformations()[seed as usize % transformations().len()];
        let except = |keep: &mut dyn FnMut(Transformation) -> bool| {
            transformations().into_iter().filter(|&t| !keep(t)).collect()
        };
        sets = vec![
            Vec::new(),
            transformations().into(),
            vec![one],
            except(&mut |t| t == one),
            except(&mut |_| random.bool()),
        ];
    }
    let mut trials = vec![(Settings::default(), Goal::Count)];
    for (at, switched_off) in sets.into_iter().enumerate() {
        let engines = [EngineChoice::Auto, EngineChoice::Cdcl, EngineChoice::Dpll, EngineChoice::Varisat];
        let is_default = at == 0 || language == Language::ChoiceDatalog;
        let engine = engines[if is_default { 0 } else { random.usize(..engines.len()) }];
        let settings = Settings { engine, seed: seed * at as u64, ..without(switched_off) };
        trials.extend([Goal::Models(None), Goal::One].map(|goal| (settings.clone(), goal)));
    }
    trials
}

struct Trial {
    language: Language,
    seed: u64,
    settings: Settings,
    goal: Goal,
}

const REJECTED: &str = "rejected";

impl Trial {
    fn fault(&self, text: &str, expected: &Answer) -> Option<String> {
        let Ok((models, outcome)) = catch_unwind(|| solve(text, self.language, &self.settings, self.goal))
        else {
            return Some("a panic".into());
        };
        let status = match expected.cost {
            _ if expected.models.is_empty() => Status::Unsatisfiable,
            Some(_) => Status::Optimal,
            None => Status::Satisfiable,
        };
        if outcome.status == Status::Error {
            let error =
                outcome.diagnostics.iter().find(|d| d.severity == groundwork_protocol::Severity::Error);
            return Some(format!("{REJECTED}: {}", error.map_or("", |error| &error.message)));
        }
        if (outcome.status, outcome.cost) != (status, expected.cost) {
            return Some(format!(
                "{:?} at cost {:?}, not {status:?} at {:?}",
                outcome.status, outcome.cost, expected.cost
            ));
        }
        let shown = |model: &groundwork_protocol::Model| -> Model {
            let rows =
                model.relations.iter().flat_map(|relation| relation.rows().map(move |row| (relation, row)));
            rows.map(|(relation, row)| atom_text(&relation.name, row.iter().map(ToString::to_string)))
                .collect()
        };
        let (found, wanted) = (models.iter().map(shown).collect::<BTreeSet<_>>(), &expected.models);
        match self.goal {
            // Broken symmetries may leave any one model.
            Goal::One
                if !wanted.is_empty() && !models.last().is_some_and(|last| wanted.contains(&shown(last))) =>
            {
                Some(format!("{:?} is no model, or not optimal", models.last().map(shown)))
            }
            Goal::One if outcome.complete && wanted.len() > 1 && expected.cost.is_none() => {
                Some("called complete".into())
            }
            Goal::One => None,
            Goal::Models(_) if found != *wanted => Some(format!(
                "missing {:?}, extra {:?}",
                wanted.difference(&found).next(),
                found.difference(wanted).next()
            )),
            _ if outcome.count != wanted.len() as u64 || !outcome.complete => Some(format!(
                "{} models, not {}; complete: {}",
                outcome.count,
                wanted.len(),
                outcome.complete
            )),
            _ => None,
        }
    }

    fn report(&self, mut program: Vec<Statement>) -> ! {
        let fault = |program: &[Statement]| {
            let text = print(program, self.language, self.seed);
            // Dropping a literal can make a program unsafe, which the reference does not expect.
            let expected = catch_unwind(|| answer(program, self.language).ok()).ok()??;
            self.fault(&text, &expected)
        };
        let rejection = |fault: String| fault.starts_with(REJECTED).then_some(fault);
        let kind = fault(&program).map(rejection);
        while let Some(smaller) =
            reductions(&program).into_iter().find(|smaller| fault(smaller).map(rejection) == kind)
        {
            program = smaller;
        }
        let Settings { engine, seed, switched_off, .. } = &self.settings;
        panic!(
            "program {}, {:?} on {engine:?} with seed {seed}, without {switched_off:?}:\n{}\n{}",
            self.seed,
            self.goal,
            print(&program, self.language, self.seed),
            fault(&program).unwrap_or_default(),
        );
    }
}

/// The program less one statement, one tuple or one literal.
fn reductions(program: &[Statement]) -> Vec<Vec<Statement>> {
    fn less_one<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
        (0..items.len()).map(|at| [&items[..at], &items[at + 1..]].concat())
    }
    let mut smaller: Vec<_> = less_one(program).collect();
    for (at, statement) in program.iter().enumerate() {
        let variants: Vec<Statement> = match statement {
            Statement::Data(name, tuples) => {
                less_one(tuples).map(|tuples| Statement::Data(name, tuples)).collect()
            }
            Statement::Rule(rule) => {
                let mut rules: Vec<_> = less_one(&rule.body)
                    .filter(|body| !body.is_empty())
                    .map(|body| Rule { body, ..rule.clone() })
                    .collect();
                if let Head::Either(consequent) = &rule.head {
                    rules.extend(
                        less_one(consequent).map(|rest| Rule { head: Head::Either(rest), ..rule.clone() }),
                    );
                }
                rules.into_iter().map(Statement::Rule).collect()
            }
            _ => continue,
        };
        smaller.extend(
            variants.into_iter().map(|variant| [&program[..at], &[variant], &program[at + 1..]].concat()),
        );
    }
    // A constant must stay while its name is used.
    let constants =
        |program: &[Statement]| program.iter().filter(|s| matches!(s, Statement::Constant { .. })).count();
    smaller.retain(|smaller| constants(smaller) == constants(program));
    smaller
}
