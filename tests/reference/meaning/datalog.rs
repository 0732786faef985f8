//! Stratified Datalog with aggregates: the bindings that satisfy a body, and the naive fixpoint.

use std::collections::{BTreeMap, BTreeSet};

use super::terms::{Binding, compare, fits, look_up, pattern, value, values};
use super::{OutOfReach, Reached, Relations, Tuple};
use crate::tree::{Atom, Head, Literal, Name, Rule, Statement, Term, Value, rules, variables};

/// A rule, with the variables that no aggregate owns.
pub(super) struct Query<'p> {
    pub(super) rule: &'p Rule,
    globals: BTreeSet<Name>,
    universe: &'p BTreeSet<Value>,
}

impl<'p> Query<'p> {
    pub(super) fn new(rule: &'p Rule, universe: &'p BTreeSet<Value>) -> Self {
        let mut globals = rule.outer_variables();
        let mut seen = BTreeSet::new();
        globals.extend(
            rule.body
                .iter()
                .flat_map(|literal| variables(literal.terms()))
                .filter(|&name| !seen.insert(name)),
        );
        Self { rule, globals, universe }
    }

    /// Choice goals are ignored.
    pub(super) fn bindings(&self, relations: &Relations) -> Reached<Vec<Binding>> {
        let mut found = Vec::new();
        self.extend(Binding::new(), relations, &mut found)?;
        Ok(found)
    }

    /// The values of the head's terms.
    pub(super) fn heads(&self, relations: &Relations) -> Reached<Vec<Tuple>> {
        let heads =
            self.bindings(relations)?.into_iter().map(|binding| values(self.rule.head_terms(), &binding));
        heads.filter_map(Result::transpose).collect()
    }

    fn extend(&self, binding: Binding, relations: &Relations, found: &mut Vec<Binding>) -> Reached<()> {
        if let Some(extensions) = self.extensions(&binding, relations)? {
            return extensions.into_iter().try_for_each(|longer| self.extend(longer, relations, found));
        }
        for literal in &self.rule.body {
            if holds(literal, &binding, relations)? != Some(true) {
                return Ok(());
            }
        }
        found.push(binding);
        Ok(())
    }

    /// The ways to bind more: by an atom, else by an equality or an aggregate, else over the universe.
    fn extensions(&self, binding: &Binding, relations: &Relations) -> Reached<Option<BTreeSet<Binding>>> {
        let is_open = |name: Name| self.globals.contains(name) && look_up(binding, name).is_none();
        let open = |term: &Term| term.as_variable().filter(|&name| is_open(name));
        let with = |name, value| [&binding[..], &[(name, value)]].concat();
        for literal in &self.rule.body {
            let Literal::Atom(atom) = literal else { continue };
            if atom.arguments.iter().any(|term| open(term).is_some()) {
                return Ok(Some(
                    rows(relations, atom.name).filter_map(|tuple| unify(atom, tuple, binding)).collect(),
                ));
            }
        }
        let mut targets = Vec::new();
        for literal in &self.rule.body {
            let sides = match literal {
                Literal::Compare(left, "=", right) => {
                    vec![(left, variables([right])), (right, variables([left]))]
                }
                Literal::Aggregate { atom, result, .. } => vec![(result, variables(&atom.arguments))],
                _ => continue,
            };
            for (side, needs) in sides {
                let Some(name) = open(side) else { continue };
                if needs.into_iter().any(is_open) {
                    targets.push(name);
                    continue;
                }
                let result = match literal {
                    Literal::Aggregate { function, atom, .. } => fold(function, atom, binding, relations),
                    Literal::Compare(left, _, right) => {
                        value(if left == side { right } else { left }, binding)?
                    }
                    _ => unreachable!(),
                };
                return Ok(Some(result.map(|result| with(name, result)).into_iter().collect()));
            }
        }
        let unbound: Vec<Name> = self.globals.iter().copied().filter(|&name| is_open(name)).collect();
        match unbound.iter().find(|name| !targets.contains(name)) {
            Some(name) => Ok(Some(self.universe.iter().map(|&value| with(name, value)).collect())),
            None if unbound.is_empty() => Ok(None),
            // Each could be computed from another, and the language does not say which one ranges.
            None => Err(OutOfReach),
        }
    }
}

fn rows(relations: &Relations, name: Name) -> impl Iterator<Item = &Tuple> {
    relations.get(name).into_iter().flatten()
}

/// Binds the arguments that are variables. The others are tested later.
fn unify(atom: &Atom, tuple: &Tuple, binding: &Binding) -> Option<Binding> {
    let mut binding = binding.clone();
    for (term, &value) in atom.arguments.iter().zip(tuple) {
        match term.as_variable().map(|name| (name, look_up(&binding, name))) {
            Some((name, None)) => binding.push((name, value)),
            Some((_, Some(bound))) if bound != value => return None,
            _ => {}
        }
    }
    Some(binding)
}

/// `None` drops the instance, even under negation.
fn holds(literal: &Literal, binding: &Binding, relations: &Relations) -> Reached<Option<bool>> {
    Ok(match literal {
        Literal::Atom(atom) => pattern(&atom.arguments, binding)?
            .map(|wanted| rows(relations, atom.name).any(|tuple| fits(&wanted, tuple))),
        Literal::Not(inner) => holds(inner, binding, relations)?.map(|truth| !truth),
        Literal::Compare(left, sign, right) => compare(left, sign, right, binding)?,
        Literal::Aggregate { function, atom, result, range } => {
            let found = fold(function, atom, binding, relations);
            let is_within =
                |(low, high)| matches!(found, Some(Value::Integer(n)) if (low..=high).contains(&n));
            Some(found.is_some() && found == value(result, binding)? && range.is_none_or(is_within))
        }
        Literal::Choice { .. } => Some(true),
        Literal::Cardinality { .. } => panic!("only PS+ has cardinality atoms"),
    })
}

fn fold(function: Name, atom: &Atom, binding: &Binding, relations: &Relations) -> Option<Value> {
    let matches = |tuple: &&Tuple| {
        let wanted =
            unify(atom, tuple, binding).and_then(|locals| pattern(&atom.arguments, &locals).ok().flatten());
        wanted.is_some_and(|wanted| fits(&wanted, tuple))
    };
    let matching = rows(relations, atom.name).filter(matches);
    if function == "COUNT" {
        return Some(Value::Integer(matching.count() as i64));
    }
    let star = atom.arguments.iter().position(|term| *term == Term::Star).expect("a star");
    let marked = matching.map(|tuple| tuple[star]);
    match function {
        "MIN" => marked.min(),
        "MAX" => marked.max(),
        _ => {
            Some(Value::Integer(marked.map(|value| if let Value::Integer(n) = value { n } else { 0 }).sum()))
        }
    }
}

/// The rules that define predicates, in groups of mutual recursion, each after those that it reads.
pub(super) fn strata<'p>(program: &'p [Statement], universe: &'p BTreeSet<Value>) -> Vec<Vec<Query<'p>>> {
    let definitions = || rules(program).filter_map(|rule| Some((rule.defines()?, rule)));
    let mut reads: BTreeMap<Name, BTreeSet<Name>> =
        definitions().map(|(name, _)| (name, [name].into())).collect();
    for _ in 0..reads.len() {
        for (name, rule) in definitions() {
            let used = rule.body.iter().flat_map(Literal::atoms).filter_map(|atom| reads.get(atom.name));
            let further: Vec<Name> = used.flatten().copied().collect();
            reads.entry(name).or_default().extend(further);
        }
    }
    // Mutually recursive predicates read the same set, and a reader's set is larger.
    let mut strata: BTreeMap<_, Vec<Query>> = BTreeMap::new();
    for (name, rule) in definitions() {
        strata.entry((reads[name].len(), &reads[name])).or_default().push(Query::new(rule, universe));
    }
    strata.into_values().collect()
}

/// Applies `derive` to every rule until nothing is new.
pub(super) fn saturate(
    stratum: &[Query],
    relations: &mut Relations,
    derive: impl Fn(usize, &Relations) -> Reached<Vec<Tuple>>,
) -> Reached<()> {
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (at, query) in stratum.iter().enumerate() {
            let Head::Atom(head) = &query.rule.head else { unreachable!() };
            for tuple in derive(at, relations)? {
                has_grown |= relations.entry(head.name).or_default().insert(tuple);
            }
            // Past what the data could explain, the rule most likely counts for ever.
            if rows(relations, head.name).count() > 60 + 4 * rows(relations, "e").count() {
                return Err(OutOfReach);
            }
        }
    }
    Ok(())
}
