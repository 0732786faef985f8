//! The syntax tree of all three languages. Names are normalised, and borrow from the source where they can.
//!
//! Invariant: terms and domains are no deeper than the nesting limit, so code may recurse on them.

use std::borrow::Cow;

use crate::lexer::Lexer;
use crate::{Language, Operator, Relation, Span, TokenKind};

#[derive(Clone, Debug)]
pub struct Name<'a> {
    pub text: Cow<'a, str>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind<'a> {
    /// All of a file's facts of one name and arity whose arguments are plain values, at the place of the first.
    Facts {
        name: Name<'a>,
        rows: Rows<'a>,
    },
    /// An atom alone. Whether it is ground depends on the constants.
    Lone(Atom<'a>),
    /// No head stands for `fail`.
    Rule {
        head: Option<Atom<'a>>,
        body: Vec<Literal<'a>>,
    },
    Clause {
        antecedent: Vec<Literal<'a>>,
        consequent: Vec<Literal<'a>>,
    },
    Select {
        lower: Term<'a>,
        upper: Term<'a>,
        locals: Vec<Name<'a>>,
        element: Element<'a>,
    },
    Relation {
        name: Name<'a>,
        set: Set<'a>,
    },
    Guess {
        domain: Domain<'a>,
        name: Name<'a>,
        space: Space<'a>,
    },
    Constant {
        name: Name<'a>,
        value: Term<'a>,
        is_directive: bool,
    },
    Pred {
        name: Name<'a>,
        types: Vec<Name<'a>>,
    },
    Var {
        domain: Name<'a>,
        variables: Vec<Name<'a>>,
    },
    Show(Vec<Signature<'a>>),
    Data(Vec<Signature<'a>>),
    Objective {
        maximize: bool,
        costs: Vec<Cost<'a>>,
    },
    View {
        kind: Name<'a>,
        arguments: Vec<(Name<'a>, Option<Name<'a>>)>,
    },
}

/// `p` or `p/2`.
#[derive(Clone, Debug)]
pub struct Signature<'a> {
    pub name: Name<'a>,
    pub arity: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Cost<'a> {
    pub weight: Term<'a>,
    pub keys: Vec<Term<'a>>,
    pub body: Vec<Literal<'a>>,
}

#[derive(Clone, Debug)]
pub enum Space<'a> {
    Subset,
    Permutation,
    Partition(Term<'a>),
    IntFunc([Term<'a>; 2]),
}

#[derive(Clone, Debug)]
pub enum Domain<'a> {
    Relation(Name<'a>),
    Set(Box<Set<'a>>),
    Operation(SetOperator, Box<[Domain<'a>; 2]>, Span),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetOperator {
    Union,
    Difference,
    Intersection,
    Product,
}

/// `{ ... }`. All its tuples have the arity of `rows`, which means nothing if there is none.
#[derive(Clone, Debug)]
pub struct Set<'a> {
    pub rows: Rows<'a>,
    /// The tuples that hold more than plain values.
    pub computed: Vec<Vec<Term<'a>>>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Atom<'a> {
    pub name: Name<'a>,
    pub arguments: Vec<Term<'a>>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Literal<'a> {
    pub kind: LiteralKind<'a>,
    pub negated: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum LiteralKind<'a> {
    Truth(bool),
    Atom(Atom<'a>),
    Compare(Relation, [Term<'a>; 2]),
    Cardinality { lower: Option<Term<'a>>, upper: Option<Term<'a>>, elements: Vec<Element<'a>> },
    Aggregate { function: Fold, atom: Atom<'a>, result: Term<'a>, range: Option<Box<[Term<'a>; 2]>> },
    Choice { preference: Preference, from: Vec<Name<'a>>, to: Vec<Name<'a>> },
}

#[derive(Clone, Debug)]
pub struct Element<'a> {
    pub atom: Atom<'a>,
    pub conditions: Vec<Literal<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fold {
    Count,
    Sum,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    Any,
    Least,
    Most,
}

#[derive(Clone, Debug)]
pub struct Term<'a> {
    pub kind: TermKind<'a>,
    pub span: Span,
    pub(crate) depth: usize,
}

#[derive(Clone, Debug)]
pub enum TermKind<'a> {
    Integer(i64),
    /// A symbol or a constant.
    Name(Cow<'a, str>),
    Quoted(Cow<'a, str>),
    /// A variable, or a constant in capitals.
    Variable(Cow<'a, str>),
    Wildcard,
    /// The `*` of an aggregate.
    Star,
    Negate(Box<Term<'a>>),
    Binary(Operator, Box<[Term<'a>; 2]>),
    Interval(Box<[Term<'a>; 2]>),
    Call(Box<Atom<'a>>),
}

impl<'a> TermKind<'a> {
    pub fn operands(&self) -> &[Term<'a>] {
        match self {
            Self::Negate(operand) => std::slice::from_ref(operand),
            Self::Binary(_, operands) | Self::Interval(operands) => &operands[..],
            Self::Call(call) => &call.arguments,
            _ => &[],
        }
    }
}

/// Tuples of plain values, end to end at eight bytes a value: data never becomes a tree.
#[derive(Clone, Debug)]
pub struct Rows<'a> {
    pub(crate) source: &'a str,
    pub(crate) language: Language,
    pub(crate) arity: usize,
    pub(crate) cells: Vec<Cell>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Cell {
    Small(i32),
    /// The offset of a name, a quoted symbol or a larger integer.
    Token(u32),
}

pub enum Plain<'a> {
    Integer(i64),
    Name(Cow<'a, str>),
    Quoted(Cow<'a, str>),
}

impl<'a> Rows<'a> {
    pub fn arity(&self) -> usize {
        self.arity
    }

    pub fn values(&self) -> impl ExactSizeIterator<Item = Plain<'a>> {
        self.cells.iter().map(|&cell| match cell {
            Cell::Small(number) => Plain::Integer(number.into()),
            Cell::Token(offset) => {
                let token = Lexer::new(self.source, self.language, offset).significant();
                match token.kind {
                    TokenKind::Name => Plain::Name(token.spelling(self.source)),
                    TokenKind::Quoted => Plain::Quoted(token.unquoted(self.source)),
                    _ => Plain::Integer(token.magnitude(self.source).expect("checked by the parser") as i64),
                }
            }
        })
    }
}
