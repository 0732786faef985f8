//! The generators' own syntax tree. It shares nothing with the product, which sees only its printed text.

use std::collections::BTreeSet;
use std::ops;

pub(crate) type Name = &'static str;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Value {
    Integer(i64),
    Symbol(Name),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Term {
    Value(Value),
    /// Printed as its name.
    Constant(Name, Value),
    Variable(Name),
    Any,
    Star,
    /// In data only.
    Interval(i64, i64),
    /// An operator or a function, as it is written.
    Apply(Name, Vec<Term>),
}

#[derive(Clone, Debug)]
pub(crate) struct Atom {
    pub(crate) name: Name,
    pub(crate) arguments: Vec<Term>,
}

#[derive(Clone, Debug)]
pub(crate) enum Literal {
    Atom(Atom),
    Compare(Term, Name, Term),
    Not(Box<Literal>),
    Aggregate { function: Name, atom: Atom, result: Term, range: Option<(i64, i64)> },
    Cardinality { lower: Option<Term>, upper: Option<Term>, elements: Vec<(Atom, Vec<Literal>)> },
    Choice { goal: Name, from: Vec<Name>, to: Vec<Name> },
}

#[derive(Clone, Debug)]
pub(crate) enum Head {
    /// A clause's consequent. Empty, it is `fail`.
    Either(Vec<Literal>),
    /// A consequent that is one cardinality atom, printed as DC's `Select` over these variables.
    Select(Box<Literal>, Vec<Name>),
    Atom(Atom),
    /// The first term is the weight.
    Cost {
        maximize: bool,
        terms: Vec<Term>,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) head: Head,
    pub(crate) body: Vec<Literal>,
}

#[derive(Clone, Debug)]
pub(crate) enum Domain {
    Relation(Name),
    Set(Vec<Vec<Term>>),
    Apply(Name, Box<[Domain; 2]>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Space {
    Subset,
    Permutation,
    Partition(i64),
    IntFunc(i64, i64),
}

#[derive(Clone, Debug)]
pub(crate) enum Statement {
    Constant { name: Name, value: Value, is_directive: bool },
    Data(Name, Vec<Vec<Term>>),
    Guess(Domain, Name, Space),
    Rule(Rule),
    Pred(Name, Vec<Name>),
    Var(Name, Name),
    Show(Vec<Name>),
}

pub(crate) fn rules(program: &[Statement]) -> impl Iterator<Item = &Rule> + Clone {
    program
        .iter()
        .filter_map(|statement| if let Statement::Rule(rule) = statement { Some(rule) } else { None })
}

impl Term {
    pub(crate) fn leaves(&self) -> Vec<&Term> {
        match self {
            Self::Apply(_, operands) => operands.iter().flat_map(Self::leaves).collect(),
            leaf => vec![leaf],
        }
    }

    pub(crate) fn as_variable(&self) -> Option<Name> {
        if let Self::Variable(name) = self { Some(name) } else { None }
    }
}

pub(crate) fn variables<'t>(terms: impl IntoIterator<Item = &'t Term>) -> BTreeSet<Name> {
    terms.into_iter().flat_map(Term::leaves).filter_map(Term::as_variable).collect()
}

impl Literal {
    /// Those outside braces and outside an aggregate's atom.
    pub(crate) fn outer_terms(&self) -> Vec<&Term> {
        match self {
            Self::Atom(atom) => atom.arguments.iter().collect(),
            Self::Compare(left, _, right) => vec![left, right],
            Self::Not(inner) => inner.outer_terms(),
            Self::Aggregate { result, .. } => vec![result],
            Self::Cardinality { lower, upper, .. } => lower.iter().chain(upper).collect(),
            Self::Choice { .. } => Vec::new(),
        }
    }

    pub(crate) fn terms(&self) -> Vec<&Term> {
        let inner: Vec<&Term> = match self {
            Self::Not(inner) => return inner.terms(),
            Self::Aggregate { atom, .. } => atom.arguments.iter().collect(),
            Self::Cardinality { elements, .. } => {
                elements.iter().flat_map(|(atom, conditions)| element_terms(atom, conditions)).collect()
            }
            _ => Vec::new(),
        };
        [self.outer_terms(), inner].concat()
    }

    pub(crate) fn atoms(&self) -> Vec<&Atom> {
        match self {
            Self::Atom(atom) | Self::Aggregate { atom, .. } => vec![atom],
            Self::Not(inner) => inner.atoms(),
            Self::Cardinality { elements, .. } => elements
                .iter()
                .flat_map(|(atom, conditions)| conditions.iter().flat_map(Self::atoms).chain([atom]))
                .collect(),
            Self::Compare(..) | Self::Choice { .. } => Vec::new(),
        }
    }
}

pub(crate) fn element_terms<'t>(atom: &'t Atom, conditions: &'t [Literal]) -> impl Iterator<Item = &'t Term> {
    atom.arguments.iter().chain(conditions.iter().flat_map(Literal::terms))
}

impl Rule {
    pub(crate) fn consequent(&self) -> &[Literal] {
        match &self.head {
            Head::Either(literals) => literals,
            Head::Select(set, _) => std::slice::from_ref(set),
            Head::Atom(_) | Head::Cost { .. } => &[],
        }
    }

    pub(crate) fn literals(&self) -> impl Iterator<Item = &Literal> {
        self.body.iter().chain(self.consequent())
    }

    pub(crate) fn head_terms(&self) -> &[Term] {
        match &self.head {
            Head::Atom(Atom { arguments: terms, .. }) | Head::Cost { terms, .. } => terms,
            Head::Either(_) | Head::Select(..) => &[],
        }
    }

    pub(crate) fn defines(&self) -> Option<Name> {
        if let Head::Atom(atom) = &self.head { Some(atom.name) } else { None }
    }

    pub(crate) fn outer_variables(&self) -> BTreeSet<Name> {
        variables(self.literals().flat_map(Literal::outer_terms).chain(self.head_terms()))
    }
}

pub(crate) fn int(number: i64) -> Term {
    Term::Value(Value::Integer(number))
}

pub(crate) fn atom(name: Name, arguments: impl IntoIterator<Item = Term>) -> Atom {
    Atom { name, arguments: arguments.into_iter().collect() }
}

pub(crate) fn holds(name: Name, arguments: impl IntoIterator<Item = Term>) -> Literal {
    Literal::Atom(atom(name, arguments))
}

pub(crate) fn rule(head: Head, body: Vec<Literal>) -> Statement {
    Statement::Rule(Rule { head, body })
}

impl ops::Add for Term {
    type Output = Self;

    fn add(self, right: Self) -> Self {
        Self::Apply("+", vec![self, right])
    }
}

impl ops::Sub for Term {
    type Output = Self;

    fn sub(self, right: Self) -> Self {
        Self::Apply("-", vec![self, right])
    }
}

impl ops::Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self::Not(Box::new(self))
    }
}
