//! A ground theory's literals, constraints and instances in the user's words.

use std::cell::OnceCell;
use std::rc::Rc;

use groundwork_graph::Groups;
use groundwork_ground::Source;
use groundwork_program::{PredicateId, StatementId};
use groundwork_protocol::classroom::Line;
use groundwork_protocol::{Atom, Place};
use groundwork_solve::{Lit, Origin, Sum, Var};

use super::phrases::{self, list};
use crate::grounded::Grounded;
use crate::{Session, values};

/// Of one instance, to be marked on the picture.
const MOST_ATOMS: usize = 200;

pub(super) struct Glossary {
    session: Session,
    pub(super) grounded: Rc<Grounded>,
    atoms: OnceCell<Vec<Option<(PredicateId, usize, bool)>>>,
    /// The constraints of each recorded instance, numbered through the clauses, the sums and the rules.
    constraints: OnceCell<Groups>,
}

impl Glossary {
    pub(super) fn new(session: Session, grounded: Rc<Grounded>) -> Self {
        Self { session, grounded, atoms: OnceCell::new(), constraints: OnceCell::new() }
    }

    /// The atom that the variable stands for, and whether the two agree in sign. A helper has none.
    pub(super) fn entry(&self, var: Var) -> Option<(PredicateId, usize, bool)> {
        self.atoms.get_or_init(|| self.grounded.variable_atoms()).get(var.index()).copied().flatten()
    }

    /// The atom that the literal is about, and the value that it gives it.
    pub(super) fn atom(&self, lit: Lit) -> Option<(Atom, bool)> {
        let (predicate, row, agrees) = self.entry(lit.var())?;
        Some((self.grounded.atom(predicate, row), lit.is_positive() == agrees))
    }

    pub(super) fn affirms(&self, lit: Lit) -> bool {
        lit.is_positive() == self.entry(lit.var()).is_none_or(|(.., agrees)| agrees)
    }

    /// Without its sign. A helper is named by its DIMACS number.
    pub(super) fn name(&self, lit: Lit) -> String {
        let helper = || format!("helper {}", lit.var().positive().to_dimacs());
        self.atom(lit).map_or_else(helper, |(atom, _)| atom.to_string())
    }

    pub(super) fn literal(&self, lit: Lit) -> String {
        format!("{}{}", if self.affirms(lit) { "" } else { "not " }, self.name(lit))
    }

    pub(super) fn line_of(&self, statement: StatementId) -> (Place, String) {
        phrases::line_of(&self.session, &self.grounded.program, statement)
    }

    /// Empty for an instance that always holds.
    pub(super) fn constraints_of(&self, origin: Origin) -> &[u32] {
        let group = || {
            let theory = &*self.grounded.theory;
            let clauses = (0..theory.clauses().len()).map(|clause| theory.clause_origin(clause));
            let origins = clauses
                .chain(theory.sums.iter().map(|sum| sum.origin))
                .chain(theory.rules().map(|rule| rule.2));
            Groups::new(self.grounded.instances.len(), origins.map(|origin| origin.0 as usize).zip(0..))
        };
        self.constraints.get_or_init(group).get(origin.0 as usize)
    }

    /// `line 5 with X=1, Y=2`, and its statement's place.
    pub(super) fn title(&self, origin: Origin) -> (Place, String) {
        let Grounded { program, dictionary, instances, .. } = &*self.grounded;
        let (place, line) = self.line_of(instances.statement(origin));
        let Some(instance) = instances.get(origin) else { return (place, line) };
        let written =
            instance.values.iter().map(|&value| values::value(&dictionary.values, value).to_string());
        let pattern = |guess: usize, before: Vec<String>, last: String| {
            let name = &program.predicates[program.guesses[guess].predicate].name;
            format!("{name}({})", [before, vec![last]].concat().join(","))
        };
        let detail = match instance.source {
            Source::Rule(rule) => {
                phrases::bindings(program, rule, &dictionary.values, instances.bindings(origin))
            }
            Source::OneValue(guess) => pattern(guess, written.collect(), "_".into()),
            Source::OnePlace(guess) => {
                let keys = program.predicates[program.guesses[guess].domain].arity;
                pattern(guess, vec!["_".into(); keys], written.collect())
            }
            Source::Helper => String::new(),
        };
        (place, phrases::with(line, &detail))
    }

    /// A recorded instance: its title, what it demands, and the atoms in it, data included.
    pub(super) fn instance(&self, origin: Origin) -> Line {
        let Grounded { program, theory, instances, .. } = &*self.grounded;
        let (place, text) = self.title(origin);
        let (mut demands, mut lits) = (Vec::new(), Vec::new());
        for constraint in self.constraints_of(origin).iter().map(|&constraint| constraint as usize) {
            let (words, used, extra) = match constraint.checked_sub(theory.clauses().len()) {
                None => {
                    (self.clause(theory.clauses().get(constraint)), theory.clauses().get(constraint), None)
                }
                Some(index) => match theory.sums.get(index) {
                    Some(sum) => (self.sum(sum), &sum.lits[..], sum.guard),
                    None => {
                        let (head, body, _) = theory.rule(index - theory.sums.len());
                        (self.rule(head, body), body, Some(head.positive()))
                    }
                },
            };
            demands.push(words);
            lits.extend(used.iter().take(MOST_ATOMS).copied().chain(extra));
        }
        let premises = instances.get(origin).map_or(&[][..], |instance| instance.premises).iter();
        let premises = premises.filter(|&&(predicate, _)| !program.predicates[predicate].hidden);
        let mut atoms: Vec<Atom> =
            premises.map(|&(predicate, row)| self.grounded.atom(predicate, row)).collect();
        atoms.extend(lits.into_iter().take(MOST_ATOMS).filter_map(|lit| Some(self.atom(lit)?.0)));
        atoms.sort_unstable();
        atoms.dedup();
        Line { text, note: list(demands.iter(), "and"), place: Some(place), atoms, number: 0 }
    }

    fn names(&self, lits: &[Lit], conjunction: &str) -> String {
        list(lits.iter().map(|&lit| self.name(lit)), conjunction)
    }

    fn clause(&self, clause: &[Lit]) -> String {
        let (wanted, denied): (Vec<Lit>, Vec<Lit>) = clause.iter().partition(|&&lit| self.affirms(lit));
        let (any_wanted, all_denied) = (self.names(&wanted, "or"), self.names(&denied, "and"));
        match (denied.len(), wanted.len()) {
            (0, 0) => "this fails whatever is guessed".into(),
            (0, _) => format!("{any_wanted} must hold"),
            (1, 0) => format!("{all_denied} must not hold"),
            (2, 0) => format!("{all_denied} cannot both hold"),
            (_, 0) => format!("{all_denied} cannot all hold"),
            _ => format!("if {all_denied}, then {any_wanted}"),
        }
    }

    fn sum(&self, sum: &Sum) -> String {
        let total: i64 = sum.terms().map(|term| term.1).sum();
        let range = match (sum.lower > 0, sum.upper < total) {
            _ if sum.lower == sum.upper => format!("exactly {}", sum.lower),
            (true, true) => format!("between {} and {}", sum.lower, sum.upper),
            (true, false) => format!("at least {}", sum.lower),
            (false, _) => format!("at most {}", sum.upper),
        };
        let condition =
            sum.guard.map_or_else(String::new, |guard| format!("if {}, then ", self.literal(guard)));
        if sum.weights.is_empty() {
            let members = list(sum.lits.iter().map(|&lit| self.literal(lit)), "and");
            format!("{condition}{range} of {members} {} hold", if sum.lower > 0 { "must" } else { "may" })
        } else {
            let terms = sum
                .lits
                .iter()
                .zip(&sum.weights)
                .map(|(&lit, weight)| format!("{weight} for {}", self.literal(lit)));
            format!("{condition}{} must add up to {range}", list(terms, "and"))
        }
    }

    fn rule(&self, head: Var, body: &[Lit]) -> String {
        let head = self.name(head.positive());
        if body.is_empty() {
            return format!("{head} holds");
        }
        format!("{head} follows from {}", list(body.iter().map(|&lit| self.literal(lit)), "and"))
    }
}
