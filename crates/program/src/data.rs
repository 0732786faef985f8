//! Relations and constants that come from data files, on their way into a program.

use groundwork_syntax::Span;

use crate::{Table, Values};

#[derive(Clone, Debug, Default)]
pub struct Data {
    /// Holds every value in `relations`.
    pub values: Values,
    /// Those of one name are united.
    pub relations: Vec<ImportedRelation>,
    pub constants: Vec<ImportedConstant>,
}

#[derive(Clone, Debug)]
pub struct ImportedRelation {
    pub name: String,
    /// Arity zero stands for an empty relation of any arity.
    pub tuples: Table,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct ImportedConstant {
    pub name: String,
    pub value: i64,
    pub span: Span,
}
