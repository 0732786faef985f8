//! The one form to which all three languages are lowered.
//!
//! A `Program` has passed every check: arities agree, constants are replaced, facts' intervals are expanded,
//! negation and aggregates are stratified, and Choice Datalog rules are safe. Terms nest no deeper than the
//! nesting limit, so code may recurse on them; bodies and programs may be of any length.

use groundwork_syntax::{Language, Span};

use crate::{BinaryOp, Comparison, Table, UnaryOp, Value, Values};

/// A position in [`Program::predicates`].
pub type PredicateId = usize;
/// A position in [`Program::statements`].
pub type StatementId = usize;
/// A position in [`Rule::variables`].
pub type VariableId = usize;

#[derive(Clone, Debug)]
pub struct Program {
    pub language: Language,
    pub values: Values,
    pub predicates: Vec<Predicate>,
    /// The place of each guess, rule, clause, `pred` declaration and objective, in source order.
    /// One statement may be lowered to several rules.
    pub statements: Vec<Span>,
    pub guesses: Vec<Guess>,
    pub rules: Vec<Rule>,
    /// The direction in which cost is reported: that of the first objective. Absent without one.
    pub objective: Option<Sense>,
    /// The universe less the values in [`Predicate::facts`] and those that guesses append. May repeat.
    pub written_values: Vec<Value>,
    pub views: Vec<View>,
}

#[derive(Clone, Debug)]
pub struct Predicate {
    pub name: String,
    pub arity: usize,
    pub role: Role,
    /// May repeat tuples. A defined predicate may have facts too.
    pub facts: Table,
    pub shown: bool,
    /// Made by lowering (the domain of a guess), and never named to the user.
    pub hidden: bool,
    /// Where it is declared, or else first used.
    pub span: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Exactly its facts.
    Data,
    /// Declared by exactly one [`Guess`], and the head of no rule.
    Guessed,
    /// A PS+ program predicate: any relation over the universe.
    Free,
    /// The least relation closed under its facts and rules.
    Defined,
}

#[derive(Clone, Debug)]
pub struct Guess {
    pub statement: StatementId,
    pub predicate: PredicateId,
    /// A data predicate: the named relation, or a hidden one that holds the evaluated domain expression.
    pub domain: PredicateId,
    pub kind: GuessKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GuessKind {
    Subset,
    Permutation,
    /// Appends a value in `0..parts`.
    Partition {
        parts: i64,
    },
    /// Appends a value in `low..=high`, which may be empty.
    Function {
        low: i64,
        high: i64,
    },
}

/// `head <- body`. A PS+ clause `a, b -> c | d` is `fail <- a, b, not c, not d`; `pred` becomes such typing
/// clauses (or, for a Horn predicate, atoms in its rules' bodies), and `var` becomes atoms in the body or
/// condition that owns the variable.
///
/// A variable that no positive atom, equality or aggregate binds ranges over the universe. In PS+ every
/// variable does, even one bound by `=`, and an instance is dropped when the value of an arithmetic argument
/// of an atom is outside the universe; comparisons, bounds and costs compute freely.
#[derive(Clone, Debug)]
pub struct Rule {
    pub statement: StatementId,
    pub head: Head,
    pub body: Vec<Literal>,
    /// Choice Datalog only.
    pub choices: Vec<Choice>,
    /// Names. A variable local to a set or an aggregate has an entry of its own, used nowhere else.
    pub variables: Vec<String>,
}

#[derive(Clone, Debug)]
pub enum Head {
    Fail,
    /// Holds no wildcard.
    Atom(Atom),
    /// Each distinct tuple `(weight, keys)` whose body holds counts once across all objectives of one sense.
    Cost {
        sense: Sense,
        weight: Term,
        keys: Vec<Term>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    Minimize,
    Maximize,
}

#[derive(Clone, Debug)]
pub enum Literal {
    /// Negated with wildcards: "no such tuple", which is also the PS+ e-atom of a consequent.
    Atom {
        atom: Atom,
        negated: bool,
    },
    /// `negated` is no mere change of operator: `1 < a` and `1 >= a` are both false.
    Compare {
        left: Term,
        op: Comparison,
        right: Term,
        negated: bool,
    },
    Cardinality {
        set: Cardinality,
        negated: bool,
    },
    Aggregate(Aggregate),
}

#[derive(Clone, Debug)]
pub struct Atom {
    pub predicate: PredicateId,
    pub arguments: Vec<Term>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    Value(Value),
    Variable(VariableId),
    /// `_`, only ever a whole argument of a body atom, a set's atom, a condition or an aggregate's atom.
    Wildcard,
    Unary(UnaryOp, Box<Term>, Span),
    Binary(BinaryOp, Box<[Term; 2]>, Span),
}

/// `lower { elements } upper`: bounds on the number of distinct true atoms.
#[derive(Clone, Debug)]
pub struct Cardinality {
    pub lower: Option<Term>,
    pub upper: Option<Term>,
    pub elements: Vec<Element>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Element {
    pub atom: Atom,
    /// Data atoms and comparisons.
    pub conditions: Vec<Literal>,
    pub locals: Vec<VariableId>,
}

/// Over the distinct true tuples that match `atom`, in which each `*` is a wildcard.
/// `Z:lo..hi` is lowered to two comparisons on `result`.
#[derive(Clone, Debug)]
pub struct Aggregate {
    pub function: AggregateFunction,
    pub atom: Atom,
    pub locals: Vec<VariableId>,
    /// Bound by the aggregate, unless something else binds it first. Does not occur in `atom`.
    pub result: VariableId,
    pub span: Span,
}

/// The payload is the position of the `*`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AggregateFunction {
    Count,
    Sum(usize),
    Min(usize),
    Max(usize),
}

/// The dependency `from -> to` on the tuples that one rule chooses.
#[derive(Clone, Debug)]
pub struct Choice {
    pub from: Vec<VariableId>,
    /// Exactly one variable, the cost, when `greedy` is set.
    pub to: Vec<VariableId>,
    pub greedy: Option<Sense>,
    pub span: Span,
}

/// `#view kind(role: name, ...).`, parsed and not interpreted.
#[derive(Clone, Debug)]
pub struct View {
    pub kind: String,
    pub arguments: Vec<ViewArgument>,
    pub span: Span,
}

/// `role: value`, where the value is a name, a quoted string or an integer; a bare word has an empty value.
#[derive(Clone, Debug)]
pub struct ViewArgument {
    pub role: String,
    pub value: String,
    pub span: Span,
}
