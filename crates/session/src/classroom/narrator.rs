//! Turns the dpll engine's reports into steps of one sentence each.
//!
//! Assignments that one statement forces for the same cause make one step. Helper variables are never named:
//! where one is a cause, its own causes stand in for it.

use groundwork_ground::Truth;
use groundwork_program::{Head, StatementId};
use groundwork_protocol::Atom;
use groundwork_protocol::classroom::{Line, Step, StepKind};
use groundwork_solve::{self as solve, Lit, Reason, Var};
use rustc_hash::FxHashMap;

use super::causes::{Assignment, describe};
use super::glossary::Glossary;
use super::phrases::{counted, list, sentence};
use crate::grounded::shown;

/// A step that assigns nothing.
pub(super) fn remark(kind: StepKind, text: String, keep: usize, depth: u32) -> Step {
    let line = Line { text, number: depth, ..Line::default() };
    Step { kind, line, keep: keep as u32, assigned: Vec::new(), queue: Vec::new(), dropped: Vec::new() }
}

/// What the assignments of one step have in common.
#[derive(Clone, PartialEq)]
struct Theme {
    manner: Manner,
    value: bool,
    statement: Option<StatementId>,
    causes: Vec<Lit>,
}

#[derive(Clone, Copy, PartialEq)]
enum Manner {
    Pinned,
    Forced,
    Derived,
    Needed,
    Underivable,
    Circular,
    Foreseen,
}

struct Guess {
    trail_position: usize,
    /// Of its node in the search tree.
    depth: u32,
    sum: Option<usize>,
}

pub(super) struct Narrator<'a> {
    glossary: &'a Glossary,
    assignment: Assignment<'a>,
    /// For each literal on the trail, the number of atoms in force before it.
    atoms_before: Vec<usize>,
    in_force: usize,
    guesses: Vec<Guess>,
    depth: u32,
    /// The count of which a case has just failed. Its next case takes over that node of the tree.
    failed_case_of: Option<usize>,
    /// Whether the last thing met was a model, not a dead end.
    after_model: bool,
    statement_defining: FxHashMap<usize, StatementId>,
    open: Option<(Theme, Vec<(Atom, bool)>)>,
    steps: Vec<Step>,
}

impl<'a> Narrator<'a> {
    pub(super) fn new(glossary: &'a Glossary) -> Self {
        let grounded = &*glossary.grounded;
        let heads = grounded.program.rules.iter().rev().filter_map(|rule| match &rule.head {
            Head::Atom(head) => Some((head.predicate, rule.statement)),
            _ => None,
        });
        let mut this = Self {
            glossary,
            assignment: Assignment::new(glossary),
            atoms_before: Vec::new(),
            in_force: 0,
            guesses: Vec::new(),
            depth: 0,
            failed_case_of: None,
            after_model: false,
            statement_defining: heads.collect(),
            open: None,
            steps: Vec::new(),
        };
        let atoms = (0..grounded.theory.variables() as u32).filter(|&var| glossary.entry(Var(var)).is_some());
        let text = format!("The search starts with {} to settle.", counted(atoms.count(), "atom"));
        let open_predicates =
            shown(&grounded.program).into_iter().filter(|&(id, _)| !grounded.dictionary.is_fixed(id));
        let rows = open_predicates
            .flat_map(|(id, _)| (0..grounded.dictionary.tuples(id).len()).map(move |row| (id, row)));
        let facts = rows.filter(|&(id, row)| grounded.dictionary.truth(id, row) == Truth::TRUE);
        let facts: Vec<_> = facts.map(|(id, row)| (grounded.atom(id, row), true)).collect();
        this.in_force = facts.len();
        this.push(StepKind::Start, text, None, facts);
        this
    }

    /// `reports` end where a round of propagation does.
    pub(super) fn tell(&mut self, reports: &[solve::Step]) -> Vec<Step> {
        for (position, &report) in reports.iter().enumerate() {
            match report {
                solve::Step::Assign(lit, Reason::Decision { sum }) => self.guess(lit, sum),
                solve::Step::Assign(lit, Reason::OtherBranch) => self.other_branch(lit),
                solve::Step::Assign(lit, reason) => self.propagate(lit, reason),
                solve::Step::Conflict(reason) => self.conflict(reason),
                solve::Step::Backtrack { keep } => {
                    let flips = matches!(
                        reports.get(position + 1),
                        Some(solve::Step::Assign(_, Reason::OtherBranch))
                    );
                    self.backtrack(keep, flips);
                }
                solve::Step::Model => {}
            }
        }
        self.close();
        std::mem::take(&mut self.steps)
    }

    pub(super) fn model(&mut self, number: usize, cost: Option<i64>) -> Step {
        self.after_model = true;
        let cost = cost.map_or_else(String::new, |cost| format!(", with cost {cost}"));
        let text = format!("Every atom is settled and nothing is broken: this is model {number}{cost}.");
        remark(StepKind::Model, text, self.in_force, self.depth)
    }

    /// The atoms of `assigned` are the last ones in force.
    fn push(
        &mut self,
        kind: StepKind,
        text: String,
        statement: Option<StatementId>,
        assigned: Vec<(Atom, bool)>,
    ) -> &mut Line {
        let mut step = remark(kind, text, self.in_force - assigned.len(), self.depth);
        step.line.place = statement.map(|statement| self.glossary.line_of(statement).0);
        let position = self.steps.len();
        self.steps.push(Step { assigned, ..step });
        &mut self.steps[position].line
    }

    fn assign(&mut self, lit: Lit, causes: &[Lit]) -> Vec<(Atom, bool)> {
        self.assignment.assign(lit, causes);
        self.atoms_before.push(self.in_force);
        let atom = Vec::from_iter(self.glossary.atom(lit));
        self.in_force += atom.len();
        atom
    }

    fn statement(&self, reason: Reason) -> Option<StatementId> {
        let (theory, instances) = (&self.glossary.grounded.theory, &self.glossary.grounded.instances);
        Some(instances.statement(match reason {
            Reason::Clause(clause) => theory.clause_origin(clause),
            Reason::Sum(sum) | Reason::Decision { sum: Some(sum) } => theory.sums[sum].origin,
            Reason::Rule(rule) | Reason::LastRule(rule) => theory.rule(rule).2,
            Reason::NoRule(var) | Reason::Unfounded(var) => {
                return self.statement_defining.get(&self.glossary.entry(var)?.0).copied();
            }
            _ => return None,
        }))
    }

    /// `line 5`. Of the reasons that are spoken of so, only the bound has no statement.
    fn subject(&self, statement: Option<StatementId>) -> String {
        statement
            .map_or_else(|| "the bound on the cost".into(), |statement| self.glossary.line_of(statement).1)
    }

    fn guess(&mut self, lit: Lit, sum: Option<usize>) {
        self.close();
        if self.failed_case_of.take().is_none_or(|failed| Some(failed) != sum) {
            self.depth += 1;
        }
        self.guesses.push(Guess { trail_position: self.atoms_before.len(), depth: self.depth, sum });
        let (statement, label) = (self.statement(Reason::Decision { sum }), self.glossary.literal(lit));
        let text = match sum {
            Some(sum) => {
                let cases = self.assignment.free_among(&self.glossary.grounded.theory.sums[sum].lits);
                format!("Try {label}, one of {cases} ways left to satisfy {}.", self.subject(statement))
            }
            None => format!("Nothing more is forced, so guess that {}.", describe(self.glossary, &[lit])),
        };
        let assigned = self.assign(lit, &[]);
        self.push(StepKind::Decide, text, statement, assigned).note = label;
    }

    fn backtrack(&mut self, keep: usize, flips: bool) {
        self.close();
        self.assignment.truncate(keep);
        self.in_force = self.atoms_before.get(keep).copied().unwrap_or(self.in_force);
        self.atoms_before.truncate(keep);
        while let Some(guess) = self.guesses.pop_if(|guess| guess.trail_position >= keep) {
            (self.depth, self.failed_case_of) = (guess.depth, guess.sum);
        }
        if !flips {
            (self.depth, self.failed_case_of) = (1, None);
            let text = "Start again, and from now on allow only a better cost.".into();
            self.push(StepKind::Backtrack, text, None, Vec::new()).note = "better".into();
        }
    }

    fn other_branch(&mut self, lit: Lit) {
        let (guess, opposite) = (self.glossary.literal(!lit), describe(self.glossary, &[lit]));
        let text = if self.after_model {
            format!(
                "To find another model, back up to the guess {guess} and suppose instead that {opposite}."
            )
        } else {
            format!("Back up: nothing more lies under the guess {guess}, so {opposite}.")
        };
        let assigned = self.assign(lit, &[]);
        self.push(StepKind::Backtrack, text, None, assigned).note = self.glossary.literal(lit);
    }

    fn conflict(&mut self, reason: Reason) {
        self.close();
        (self.after_model, self.failed_case_of) = (false, None);
        let (statement, causes) = (self.statement(reason), self.assignment.causes(reason, None));
        let (subject, state) = (self.subject(statement), describe(self.glossary, &causes));
        let text = match reason {
            Reason::Assumption => "Dead end: the pins contradict each other.".into(),
            Reason::NoRule(var) | Reason::Unfounded(var) => {
                format!(
                    "Dead end: {} must be true, but can no longer be derived.",
                    self.glossary.name(var.positive())
                )
            }
            _ if causes.is_empty() => format!("Dead end: {subject} cannot be satisfied."),
            _ => format!("Dead end: {state}, which breaks {subject}."),
        };
        self.push(StepKind::Conflict, text, statement, Vec::new()).atoms = self.atoms(&causes);
    }

    fn atoms(&self, lits: &[Lit]) -> Vec<Atom> {
        lits.iter().filter_map(|&lit| Some(self.glossary.atom(lit)?.0)).collect()
    }

    fn propagate(&mut self, lit: Lit, reason: Reason) {
        let causes = self.assignment.causes(reason, Some(lit));
        if self.glossary.entry(lit.var()).is_none() {
            self.assign(lit, &causes);
            return;
        }
        let head = |rule| self.glossary.grounded.theory.rule(rule).0;
        let manner = match reason {
            Reason::Assumption => Manner::Pinned,
            Reason::Lookahead => Manner::Foreseen,
            Reason::Rule(rule) if head(rule).positive() == lit => Manner::Derived,
            Reason::LastRule(rule) if self.glossary.entry(head(rule)).is_some() => Manner::Needed,
            Reason::NoRule(_) => Manner::Underivable,
            Reason::Unfounded(_) => Manner::Circular,
            _ => Manner::Forced,
        };
        let theme =
            Theme { manner, value: self.glossary.affirms(lit), statement: self.statement(reason), causes };
        if manner == Manner::Foreseen || self.open.as_ref().is_some_and(|open| open.0 != theme) {
            self.close();
        }
        let assigned = self.assign(lit, &[]);
        self.open.get_or_insert((theme, Vec::new())).1.extend(assigned);
    }

    /// Makes a step of the assignments gathered so far.
    fn close(&mut self) {
        let Some((Theme { manner, value, statement, causes }, assigned)) = self.open.take() else { return };
        let atoms = list(assigned.iter().map(|(atom, _)| atom), "and");
        let (subject, state) = (self.subject(statement), describe(self.glossary, &causes));
        let effect = |verb: &str| match causes.is_empty() {
            true => sentence(&format!("{subject} {verb} {atoms} outright")),
            false => format!("Because {state}, {subject} {verb} {atoms}."),
        };
        let text = match (manner, value) {
            (Manner::Pinned, true) => format!("The pins require {atoms}."),
            (Manner::Pinned, false) => format!("The pins forbid {atoms}."),
            (Manner::Forced, true) => effect("forces"),
            (Manner::Forced, false) => effect("rules out"),
            (Manner::Derived, _) => effect("derives"),
            (Manner::Needed, _) => {
                format!("Because {state} and only {subject} can still derive that, {atoms} must be {value}.")
            }
            (Manner::Underivable, _) => format!("No rule can derive {atoms} any more."),
            (Manner::Circular, _) => {
                format!("Only reasoning in a circle could still derive {atoms}, and that does not count.")
            }
            (Manner::Foreseen, _) => {
                format!("Looking ahead, the opposite ends in a conflict, so {atoms} is {value}.")
            }
        };
        self.push(StepKind::Propagate, text, statement, assigned).atoms = self.atoms(&causes);
    }
}
