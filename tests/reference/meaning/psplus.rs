//! PS+: ground every rule over the whole universe, try every set of program atoms, close it under the Horn
//! rules, and keep it if no clause is violated.

use std::collections::{BTreeMap, BTreeSet};

use super::terms::{Binding, compare, pattern, value, values};
use super::{Collector, Costs, OutOfReach, Reached, Relations, Tuple, data, product, written_values};
use crate::tree::{Atom, Head, Literal, Name, Rule, Statement, Term, Value, element_terms, rules, variables};

/// Every ground literal says that the number of true atoms in a set is, or is not, within bounds.
struct Count {
    atoms: BTreeSet<usize>,
    lower: i64,
    upper: i64,
    is_within: bool,
}

impl Count {
    fn truth(truth: bool) -> Self {
        Self { atoms: BTreeSet::new(), lower: 0, upper: 0, is_within: truth }
    }

    fn negated(self) -> Self {
        Self { is_within: !self.is_within, ..self }
    }

    fn holds(&self, model: &[bool]) -> bool {
        let count = self.atoms.iter().filter(|&&atom| model[atom]).count() as i64;
        (self.lower..=self.upper).contains(&count) == self.is_within
    }
}

fn all_hold(body: &[Count], model: &[bool]) -> bool {
    body.iter().all(|count| count.holds(model))
}

#[derive(Default)]
struct Ground<'p> {
    program: &'p [Statement],
    universe: Vec<Value>,
    data: Relations,
    defined: BTreeSet<Name>,
    /// The Herbrand base: data atoms, then program atoms, then Horn atoms.
    base: Vec<(Name, Tuple)>,
    numbers: BTreeMap<(Name, Tuple), usize>,
    /// What holds before anything is guessed.
    facts: Vec<bool>,
    free: std::ops::Range<usize>,
    /// Conjunctions that must not hold, each under one more than its last atom.
    forbidden: BTreeMap<usize, Vec<Vec<Count>>>,
    horn: Vec<(usize, Vec<Count>)>,
    costs: Vec<((bool, Tuple), Vec<Count>)>,
}

pub(super) fn solve(program: &[Statement], collector: &mut Collector) -> Reached<()> {
    let mut ground = Ground {
        program,
        universe: written_values(program)?.into_iter().collect(),
        data: data(program)?,
        defined: rules(program).filter_map(Rule::defines).collect(),
        ..Ground::default()
    };
    ground.list_atoms()?;
    rules(program).try_for_each(|rule| ground.instantiate(rule))?;
    collector.show_by_default(ground.base[ground.free.clone()].iter().map(|(name, _)| *name));
    ground.search(ground.free.start, &mut ground.facts.clone(), &mut 6000, collector)
}

impl Ground<'_> {
    fn list_atoms(&mut self) -> Reached<()> {
        let mut arities = BTreeMap::new();
        for statement in self.program {
            match statement {
                Statement::Data(name, tuples) => {
                    arities.extend(tuples.first().map(|tuple| (*name, tuple.len())))
                }
                Statement::Pred(name, types) => _ = arities.insert(name, types.len()),
                Statement::Rule(rule) => {
                    arities.extend(
                        rule.literals()
                            .flat_map(Literal::atoms)
                            .map(|atom| (atom.name, atom.arguments.len())),
                    );
                    arities.extend(rule.defines().map(|name| (name, rule.head_terms().len())));
                }
                _ => {}
            }
        }
        let rank = |name: Name| {
            if self.defined.contains(name) { 2 } else { usize::from(!self.data.contains_key(name)) }
        };
        for (name, arity) in arities {
            self.base
                .extend(product(vec![self.universe.clone(); arity])?.into_iter().map(|tuple| (name, tuple)));
        }
        self.base.sort_by_key(|(name, _)| rank(name));
        let end_of = |last| self.base.partition_point(|(name, _)| rank(name) <= last);
        self.free = end_of(0)..end_of(1);
        self.numbers = self.base.iter().cloned().zip(0..).collect();
        let is_fact =
            |(name, tuple): &(Name, Tuple)| self.data.get(name).is_some_and(|facts| facts.contains(tuple));
        self.facts = self.base.iter().map(|atom| is_fact(atom) && self.is_well_typed(atom)).collect();
        Ok(())
    }

    fn is_member(&self, domain: Name, value: Value) -> bool {
        self.data.get(domain).is_some_and(|members| members.contains(&vec![value]))
    }

    fn is_well_typed(&self, (name, tuple): &(Name, Tuple)) -> bool {
        self.program.iter().all(|statement| match statement {
            Statement::Pred(declared, types) if declared == name => {
                types.iter().zip(tuple).all(|(domain, &value)| self.is_member(domain, value))
            }
            _ => true,
        })
    }

    /// Every extension of `binding` to `names`.
    fn substitutions(&self, names: &BTreeSet<Name>, binding: &Binding) -> Reached<Vec<Binding>> {
        let range = |&name: &Name| {
            let is_allowed = |&value: &Value| {
                self.program.iter().all(|s| !matches!(s, Statement::Var(domain, typed) if *typed == name && !self.is_member(domain, value)))
            };
            self.universe.iter().copied().filter(is_allowed).map(|value| (name, value)).collect()
        };
        // In front, so that a local variable hides a global one of its name.
        Ok(product(names.iter().map(range))?.into_iter().map(|new| [new, binding.clone()].concat()).collect())
    }

    fn instantiate(&mut self, rule: &Rule) -> Reached<()> {
        let outer = rule.outer_variables();
        let mut globals = outer.clone();
        for literal in rule.literals() {
            for (atom, conditions) in elements(literal) {
                globals.extend(&variables(element_terms(atom, conditions)) - &locals(conditions, &outer));
            }
        }
        'instances: for binding in self.substitutions(&globals, &Binding::new())? {
            let mut body = Vec::new();
            for (at, literal) in rule.literals().enumerate() {
                let Some(count) = self.literal(literal, &binding, &outer)? else { continue 'instances };
                let count = if at < rule.body.len() { count } else { count.negated() };
                if count.atoms.iter().all(|&atom| atom < self.free.start) && !count.holds(&self.facts) {
                    continue 'instances;
                }
                body.push(count);
            }
            match (&rule.head, values(rule.head_terms(), &binding)?) {
                (_, None) => {}
                (Head::Atom(head), Some(tuple)) => {
                    let number = self
                        .numbers
                        .get(&(head.name, tuple))
                        .filter(|&&at| self.is_well_typed(&self.base[at]));
                    self.horn.extend(number.map(|&number| (number, body)));
                }
                (Head::Cost { maximize, .. }, Some(tuple)) => self.costs.push(((*maximize, tuple), body)),
                _ => {
                    let last = body.iter().flat_map(|count| &count.atoms).max().map_or(0, |last| last + 1);
                    self.forbidden.entry(last.max(self.free.start)).or_default().push(body);
                }
            }
        }
        Ok(())
    }

    /// `None` drops the instance.
    fn literal(
        &self,
        literal: &Literal,
        binding: &Binding,
        outer: &BTreeSet<Name>,
    ) -> Reached<Option<Count>> {
        Ok(match literal {
            Literal::Atom(atom) => self.atoms(atom, binding)?.map(|atoms| Count {
                atoms,
                lower: 1,
                upper: i64::MAX,
                is_within: true,
            }),
            Literal::Not(inner) => self.literal(inner, binding, outer)?.map(Count::negated),
            Literal::Compare(left, sign, right) => compare(left, sign, right, binding)?.map(Count::truth),
            Literal::Cardinality { lower, upper, elements } => {
                let bound = |term: &Option<Term>, default| {
                    term.as_ref().map_or(Ok(Some(Value::Integer(default))), |term| value(term, binding))
                };
                let (lower, upper) = match (bound(lower, 0)?, bound(upper, i64::MAX)?) {
                    (Some(Value::Integer(lower)), Some(Value::Integer(upper))) => (lower, upper),
                    (Some(_), Some(_)) => return Ok(Some(Count::truth(false))),
                    _ => return Ok(None),
                };
                let mut atoms = BTreeSet::new();
                for (atom, conditions) in elements {
                    for binding in self.substitutions(&locals(conditions, outer), binding)? {
                        let tests =
                            conditions.iter().map(|condition| self.literal(condition, &binding, outer));
                        let tests: Option<Vec<Count>> = tests.collect::<Reached<_>>()?;
                        if tests.is_some_and(|tests| all_hold(&tests, &self.facts)) {
                            atoms.extend(self.atoms(atom, &binding)?.unwrap_or_default());
                        }
                    }
                }
                Some(Count { atoms, lower, upper, is_within: true })
            }
            Literal::Aggregate { .. } | Literal::Choice { .. } => panic!("not in PS+"),
        })
    }

    /// The atoms that match. `None` if an arithmetic argument has no value in the universe.
    fn atoms(&self, atom: &Atom, binding: &Binding) -> Reached<Option<BTreeSet<usize>>> {
        let Some(wanted) = pattern(&atom.arguments, binding)? else { return Ok(None) };
        let is_outside = |(term, value): (&Term, &Option<Value>)| {
            matches!(term, Term::Apply(..)) && value.is_some_and(|value| !self.universe.contains(&value))
        };
        if atom.arguments.iter().zip(&wanted).any(is_outside) {
            return Ok(None);
        }
        let tuples = product(
            wanted.iter().map(|value| value.map_or_else(|| self.universe.clone(), |value| vec![value])),
        )?;
        Ok(Some(
            tuples.into_iter().filter_map(|tuple| self.numbers.get(&(atom.name, tuple)).copied()).collect(),
        ))
    }

    /// The atoms before `next` have their values. A clause is tested as soon as all its atoms have one.
    fn search(
        &self,
        next: usize,
        model: &mut [bool],
        budget: &mut usize,
        collector: &mut Collector,
    ) -> Reached<()> {
        *budget = budget.checked_sub(1).ok_or(OutOfReach)?;
        if self.forbidden.get(&next).into_iter().flatten().any(|body| all_hold(body, model)) {
            return Ok(());
        }
        if next < self.free.end {
            for truth in [false, true] {
                if !truth || self.is_well_typed(&self.base[next]) {
                    model[next] = truth;
                    self.search(next + 1, model, budget, collector)?;
                }
            }
            return Ok(());
        }
        let mut closed = model.to_vec();
        while let Some((head, _)) =
            self.horn.iter().find(|(head, body)| !closed[*head] && all_hold(body, &closed))
        {
            closed[*head] = true;
        }
        if !self
            .forbidden
            .range(next + 1..)
            .flat_map(|(_, bodies)| bodies)
            .any(|body| all_hold(body, &closed))
        {
            let costs: Costs = self
                .costs
                .iter()
                .filter(|(_, body)| all_hold(body, &closed))
                .map(|(cost, _)| cost.clone())
                .collect();
            let atoms = self.base.iter().zip(&closed).filter(|(_, holds)| **holds);
            collector.add(atoms.map(|((name, tuple), _)| (*name, tuple)), &costs);
        }
        Ok(())
    }
}

fn elements(literal: &Literal) -> &[(Atom, Vec<Literal>)] {
    match literal {
        Literal::Cardinality { elements, .. } => elements,
        Literal::Not(inner) => elements(inner),
        _ => &[],
    }
}

/// The variables in a data atom after the colon that occur nowhere outside braces.
fn locals(conditions: &[Literal], outer: &BTreeSet<Name>) -> BTreeSet<Name> {
    &variables(conditions.iter().flat_map(Literal::atoms).flat_map(|atom| &atom.arguments)) - outer
}
