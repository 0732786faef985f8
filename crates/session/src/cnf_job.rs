//! A DIMACS CNF as a program: one free predicate `x/1` over the variables' numbers.
//!
//! To be solved, the clauses go straight into the theory. To be explained, each becomes a statement.

use std::rc::Rc;

use groundwork_ground::Grounding;
use groundwork_import::{Cnf, Input, read_cnf};
use groundwork_program::{
    Atom, Head, Limits, Literal, Predicate, Program, Role, Rule, Table, Term, Value, Values,
};
use groundwork_slices::Meter;
use groundwork_solve::{Lit, Origin};
use groundwork_syntax::{Diagnostic, Language, Span};

use crate::reading::Reading;

pub(crate) fn read(text: &str, limits: &Limits) -> Result<Reading, Diagnostic> {
    let mut cnf = read_cnf(Input { file: 0, text }, limits)?;
    limits.check_ground(cnf.variables.into(), Span::default())?;
    let mut values = Values::default();
    let written_values = (1..=cnf.variables).map(|number| values.integer(number.into())).collect();
    let atoms = Predicate {
        name: "x".into(),
        arity: 1,
        role: Role::Free,
        facts: Table::new(1),
        shown: true,
        hidden: false,
        span: None,
    };
    let program = Program {
        language: Language::PsPlus,
        values,
        predicates: vec![atoms],
        statements: Vec::new(),
        guesses: Vec::new(),
        rules: Vec::new(),
        objective: None,
        written_values,
        views: Vec::new(),
    };
    let diagnostics = std::mem::take(&mut cnf.warnings);
    Ok(Reading { program: Some(Rc::new(program)), cnf: Some(cnf), diagnostics, ..Reading::default() })
}

pub(crate) fn clauses(cnf: &Cnf) -> impl Iterator<Item = &[i32]> {
    cnf.literals.split_inclusive(|&literal| literal == 0).map(|clause| &clause[..clause.len() - 1])
}

/// From the clause's start to the next clause's, or to the end of its line if that comes first.
pub(crate) fn clause_span(cnf: &Cnf, text: &str, clause: usize) -> Span {
    let start = cnf.clause_starts[clause];
    let next = cnf.clause_starts.get(clause + 1).map_or(text.len(), |&next| next as usize);
    let written = text[start as usize..next].lines().next().unwrap_or_default().trim_end();
    Span { file: 0, start, end: start + written.len() as u32 }
}

fn variable(program: &Program, literal: i32) -> Value {
    program.written_values[literal.unsigned_abs() as usize - 1]
}

pub(crate) fn with_statements(atoms_only: &Program, cnf: &Cnf, text: &str) -> Program {
    let mut program = atoms_only.clone();
    for (statement, clause) in clauses(cnf).enumerate() {
        let span = clause_span(cnf, text, statement);
        let fails = |&literal: &i32| Literal::Atom {
            atom: Atom { predicate: 0, arguments: vec![Term::Value(variable(atoms_only, literal))], span },
            negated: literal > 0,
        };
        let body = clause.iter().map(fails).collect();
        program.statements.push(span);
        program.rules.push(Rule {
            statement,
            head: Head::Fail,
            body,
            choices: Vec::new(),
            variables: Vec::new(),
        });
    }
    program
}

/// `grounding` is that of the program with only the atoms. The clauses' origins name no statement.
pub(crate) async fn add_clauses(grounding: &mut Grounding, program: &Program, cnf: &Cnf, meter: &Meter) {
    let dictionary = &grounding.dictionary;
    let atom = |value: &Value| dictionary.find(0, &[*value]).and_then(|row| dictionary.truth(0, row).lit());
    let atoms: Vec<Lit> =
        program.written_values.iter().map(|value| atom(value).expect("an atom in no rule is free")).collect();
    let mut lits = Vec::new();
    for clause in clauses(cnf) {
        lits.clear();
        lits.extend(clause.iter().map(|&literal| {
            let atom = atoms[literal.unsigned_abs() as usize - 1];
            if literal > 0 { atom } else { !atom }
        }));
        lits.sort_unstable();
        lits.dedup();
        if !lits.windows(2).any(|pair| pair[0] == !pair[1]) {
            grounding.theory.add_clause(&lits, Origin(0));
        }
        meter.spend(1 + clause.len() as u64).await;
    }
}
