//! Random small programs. Each generator is a function of its seed.

mod choice;
mod constraints;
mod npspec;
mod numbers;
mod psplus;
mod structured;

use fastrand::Rng;

pub(crate) use self::choice::{classical, greedy, plain_choice};
pub(crate) use self::npspec::{deductive, npspec};
pub(crate) use self::numbers::{named_numbers, shown_totals};
pub(crate) use self::psplus::psplus;
pub(crate) use self::structured::{structured_npspec, structured_psplus, wide_psplus, wide_sums};
use crate::tree::{Atom, Head, Literal, Name, Statement, Term, Value, atom, int, rule};

const VARIABLES: [Name; 8] = ["X", "Y", "Z", "U", "V", "W", "S", "T"];
const COMPARISONS: [Name; 6] = ["=", "!=", "<", "<=", ">", ">="];

/// A name and an arity.
type Predicate = (Name, usize);

pub(crate) struct Generator {
    random: Rng,
    /// The values that data is made of.
    pool: Vec<Value>,
    /// The variables of the rule in hand.
    bound: Vec<Name>,
    /// A constant `k` has this value.
    constant: Option<Value>,
    program: Vec<Statement>,
}

impl Generator {
    pub(crate) fn generate(seed: u64, fill: fn(&mut Self)) -> Vec<Statement> {
        let mut generator = Self {
            random: Rng::with_seed(seed),
            pool: Vec::new(),
            bound: Vec::new(),
            constant: None,
            program: Vec::new(),
        };
        fill(&mut generator);
        generator.random.shuffle(&mut generator.program);
        generator.program
    }

    fn percent(&mut self, chance: u8) -> bool {
        self.random.u8(..100) < chance
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.random.usize(..items.len())].clone()
    }

    fn several<T>(&mut self, least: usize, most: usize, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.random.usize(least..=most)).map(|_| item(self)).collect()
    }

    fn fill_pool(&mut self, most: usize, has_symbols: bool) {
        let low = self.pick(&[-1, 0, 0, 1, 1, 1]);
        self.pool = (low..).take(self.random.usize(2..=most)).map(Value::Integer).collect();
        if has_symbols {
            self.pool[0] = Value::Symbol("b");
            if self.pool.len() > 2 && self.random.bool() {
                self.pool[2] = Value::Symbol("ab");
            }
        } else if self.percent(10) {
            // A gap, or the least integer that a value cannot hold inline.
            self.pool[1] = Value::Integer(self.pick(&[5, 1 << 30]));
        }
    }

    fn add_constant(&mut self, is_directive: bool) {
        if self.percent(25) {
            let value = Value::Integer(self.random.i64(0..=3));
            self.constant = Some(value);
            self.program.push(Statement::Constant { name: "k", value, is_directive });
        }
    }

    fn value(&mut self) -> Term {
        match self.constant.filter(|_| self.percent(15)) {
            Some(value) => Term::Constant("k", value),
            _ => Term::Value(self.pool[self.random.usize(..self.pool.len())]),
        }
    }

    fn tuples(&mut self, arity: usize, most: usize) -> Vec<Vec<Term>> {
        let least = if self.percent(6) { 0 } else { most / 2 + 1 };
        self.several(least, most, |g| {
            let cell = |g: &mut Self| match g.value() {
                Term::Value(Value::Integer(low)) if g.percent(12) => {
                    Term::Interval(low, low + g.random.i64(-1..=1))
                }
                plain => plain,
            };
            g.several(arity, arity, cell)
        })
    }

    fn add_data(&mut self, (name, arity): Predicate, most: usize) -> Predicate {
        let tuples = self.tuples(arity, most);
        self.program.push(Statement::Data(name, tuples));
        (name, arity)
    }

    fn fresh(&mut self) -> Term {
        let Some(&name) = VARIABLES.get(self.bound.len()) else { return self.old() };
        self.bound.push(name);
        Term::Variable(name)
    }

    /// A variable that the rule already has, or a value.
    fn old(&mut self) -> Term {
        if self.bound.is_empty() || self.percent(12) {
            return self.value();
        }
        Term::Variable(self.bound[self.random.usize(..self.bound.len())])
    }

    /// A written symbol is no operand: the checker takes it for an undefined constant.
    fn operand(&mut self, depth: usize) -> Term {
        match self.old() {
            _ if depth > 0 && self.percent(25) => self.arithmetic(depth - 1),
            Term::Value(Value::Symbol(_)) => int(1),
            other => other,
        }
    }

    fn arithmetic(&mut self, depth: usize) -> Term {
        let sign =
            self.pick(&["+", "+", "+", "-", "-", "-", "*", "/", "mod", "^", "min", "max", "abs", "negate"]);
        let left = self.operand(depth);
        let right = if self.random.bool() { int(self.random.i64(1..=2)) } else { self.operand(depth) };
        match sign {
            "abs" => Term::Apply(sign, vec![left - right]),
            // `-1` would be read as one value.
            "negate" if left.as_variable().is_some() => Term::Apply("-", vec![left]),
            "negate" => right - left,
            "^" => Term::Apply(sign, vec![left, int(2)]),
            _ if self.percent(25) => Term::Apply(sign, vec![right, left]),
            _ => Term::Apply(sign, vec![left, right]),
        }
    }

    fn expression(&mut self, arithmetic_percent: u8) -> Term {
        if self.percent(arithmetic_percent) { self.arithmetic(1) } else { self.old() }
    }

    fn comparison(&mut self) -> Literal {
        let (left, sign, right) = (self.expression(25), self.pick(&COMPARISONS), self.expression(35));
        let comparison = Literal::Compare(left, sign, right);
        if self.percent(8) { !comparison } else { comparison }
    }

    fn atom(&mut self, (name, arity): Predicate, mut argument: impl FnMut(&mut Self) -> Term) -> Atom {
        atom(name, (0..arity).map(|_| argument(self)))
    }

    /// An atom that may bring new variables, up to `most` in the rule.
    fn binding_atom(&mut self, predicates: &[Predicate], most: usize) -> Atom {
        let predicate = self.pick(predicates);
        self.atom(predicate, |g| match g.random.u8(..100) {
            0..10 => Term::Any,
            10..55 if g.bound.len() < most => g.fresh(),
            _ if g.bound.is_empty() && g.percent(70) => g.fresh(),
            _ => g.expression(15),
        })
    }

    fn testing_atom(&mut self, predicates: &[Predicate]) -> Atom {
        let predicate = self.pick(predicates);
        self.atom(predicate, |g| if g.percent(18) { Term::Any } else { g.expression(15) })
    }

    /// A safe Datalog body. Only `complete` predicates are negated.
    fn body(&mut self, positive: &[Predicate], complete: &[Predicate]) -> Vec<Literal> {
        self.bound.clear();
        let mut body = self.several(1, 3, |g| Literal::Atom(g.binding_atom(positive, 4)));
        body.extend(self.several(0, 2, |g| match g.random.u8(..5) {
            0 | 1 => g.comparison(),
            2 | 3 => !Literal::Atom(g.testing_atom(complete)),
            _ => {
                let value = g.expression(80);
                Literal::Compare(g.fresh(), "=", value)
            }
        }));
        body
    }

    fn add_rule(&mut self, head: Head, mut body: Vec<Literal>) {
        self.random.shuffle(&mut body);
        self.program.push(rule(head, body));
    }

    fn add_objectives(&mut self, mut body: impl FnMut(&mut Self) -> Vec<Literal>) {
        if self.percent(25) {
            let maximize = self.random.bool();
            self.several(1, 2, |g| {
                let body = body(g);
                let terms = [vec![g.operand(1)], g.several(0, 2, Self::old)].concat();
                let maximize = maximize != g.percent(15);
                g.add_rule(Head::Cost { maximize, terms }, body);
            });
        }
    }

    fn add_show(&mut self, predicates: &[Predicate]) {
        if self.percent(45) {
            let names = self.several(1, 3, |g| g.pick(predicates).0);
            self.program.push(Statement::Show(names));
        }
    }
}
