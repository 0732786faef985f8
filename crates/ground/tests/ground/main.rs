//! The shape and size of what the grounder makes. That its answers are right is tested against the
//! reference evaluator.

mod choice;
mod shortcuts;
mod sizeable;
mod theory;

use std::rc::Rc;

use groundwork_ground::{Grounding, Options, ground};
use groundwork_program::{Data, Program, Source, compile};
use groundwork_slices::Task;
use groundwork_solve::Theory;
use groundwork_syntax::{Diagnostic, Language};

fn program(language: Language, text: &str) -> Rc<Program> {
    let compiled = compile(language, &[Source { file: 0, text }], Data::default(), &[], &Default::default());
    Rc::new(compiled.program.unwrap_or_else(|| panic!("{:?}", compiled.diagnostics)))
}

fn task(text: &str, options: Options) -> Task<'static, Result<Grounding, Diagnostic>> {
    let language = if text.contains("SPECIFICATION") { Language::NpSpec } else { Language::PsPlus };
    let program = program(language, text);
    Task::new(|meter| ground(program, options, Rc::default(), meter))
}

fn theory(text: &str) -> Theory {
    task(text, Options::default()).finish().unwrap().theory
}

fn literals(theory: &Theory) -> usize {
    let in_sums: usize = theory.sums.iter().map(|sum| sum.lits.len()).sum();
    theory.clauses().total_literals()
        + in_sums
        + theory.rules().map(|(_, body, _)| body.len() + 1).sum::<usize>()
}

/// How many slices of `budget` units the task takes.
fn slices<T>(mut task: Task<T>, budget: u64) -> (u64, T) {
    (1..).find_map(|count| task.step(budget).map(|result| (count, result))).unwrap()
}
