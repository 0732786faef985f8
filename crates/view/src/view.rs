//! A view: a kind of picture, and the predicates that play its roles.
//! A view prints as the `#view` directive that asks for it.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Graph,
    Board,
    Gantt,
    Bins,
    Bars,
    Table,
}

impl Kind {
    pub(crate) const ALL: [Kind; 6] =
        [Kind::Graph, Kind::Board, Kind::Gantt, Kind::Bins, Kind::Bars, Kind::Table];

    /// As `#view` spells it.
    pub fn name(self) -> &'static str {
        ["graph", "board", "gantt", "bins", "bars", "table"][self as usize]
    }

    pub(crate) fn roles(self) -> &'static [Role] {
        use Role::*;
        match self {
            Kind::Graph => &[Edges, Nodes, At, Colour, Chosen, Links, Order, Label, Distance],
            Kind::Board => &[Pieces, Values, Given, Blocked, Rows, Columns],
            Kind::Gantt => &[Start, Length, Row, Group],
            Kind::Bins => &[Items, Size],
            Kind::Bars => &[Height, Chain],
            Kind::Table => &[],
        }
    }

    /// A picture of this kind needs at least one of these.
    pub(crate) fn essential_roles(self) -> &'static [Role] {
        match self {
            Kind::Board => &[Role::Pieces, Role::Values],
            Kind::Gantt => &[Role::Start],
            Kind::Bins => &[Role::Items],
            Kind::Bars => &[Role::Height],
            Kind::Graph | Kind::Table => self.roles(),
        }
    }

    /// The bare words that it takes.
    pub(crate) fn flags(self) -> &'static [&'static str] {
        match self {
            Kind::Graph => &["directed", "undirected", "cycle", "path"],
            Kind::Board => &["queens"],
            _ => &[],
        }
    }

    /// The name of the one integer that it takes.
    pub(crate) fn number(self) -> Option<&'static str> {
        match self {
            Kind::Board => Some("box"),
            Kind::Gantt => Some("deadline"),
            Kind::Bins => Some("capacity"),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Edges,
    Nodes,
    At,
    Colour,
    Chosen,
    Links,
    Order,
    Label,
    Distance,
    Pieces,
    Values,
    Given,
    Blocked,
    Rows,
    Columns,
    Start,
    Length,
    Row,
    Group,
    Items,
    Size,
    Height,
    Chain,
}

impl Role {
    /// Its name, what it reads from each tuple, and how many of those it cannot do without.
    pub(crate) fn signature(self) -> (&'static str, &'static [&'static str], usize) {
        match self {
            Role::Edges => ("edges", &["from", "to", "weight"], 2),
            Role::Nodes => ("nodes", &["node"], 1),
            Role::At => ("at", &["node", "x", "y"], 3),
            Role::Colour => ("colour", &["node", "colour"], 2),
            Role::Chosen => ("chosen", &["node"], 1),
            Role::Links => ("links", &["from", "to", "weight"], 2),
            Role::Order => ("order", &["node", "position"], 2),
            Role::Label => ("label", &["node", "value"], 2),
            Role::Distance => ("distance", &["node", "distance"], 2),
            Role::Pieces => ("pieces", &["row", "column"], 2),
            Role::Values => ("values", &["row", "column", "value"], 3),
            Role::Given => ("given", &["row", "column", "value"], 2),
            Role::Blocked => ("blocked", &["row", "column"], 2),
            Role::Rows => ("rows", &["row", "caption"], 1),
            Role::Columns => ("columns", &["column", "caption"], 1),
            Role::Start => ("start", &["task", "time"], 2),
            Role::Length => ("length", &["task", "length"], 2),
            Role::Row => ("row", &["task", "row"], 2),
            Role::Group => ("group", &["task", "group"], 2),
            Role::Items => ("items", &["item", "bin"], 1),
            Role::Size => ("size", &["item", "size"], 2),
            Role::Height => ("height", &["item", "height"], 2),
            Role::Chain => ("chain", &["item", "next"], 2),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.signature().0
    }
}

/// Some arguments of a predicate, in the order in which a role reads them. Each is below `arity`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Source {
    pub(crate) predicate: String,
    pub(crate) arity: usize,
    pub(crate) columns: Vec<usize>,
}

impl Source {
    /// Whether the first `width` columns are the whole atom, so that a place in the picture is one atom.
    pub(crate) fn is_whole(&self, width: usize) -> bool {
        self.arity <= width
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct View {
    pub(crate) kind: Kind,
    pub(crate) sources: Vec<(Role, Source)>,
    pub(crate) flags: Vec<&'static str>,
    pub(crate) number: Option<i64>,
}

impl View {
    pub(crate) fn new(kind: Kind) -> View {
        View { kind, sources: Vec::new(), flags: Vec::new(), number: None }
    }

    pub fn kind(&self) -> Kind {
        self.kind
    }

    pub(crate) fn with(mut self, role: Role, source: Source) -> View {
        self.sources.push((role, source));
        self
    }

    pub(crate) fn source(&self, role: Role) -> Option<&Source> {
        self.sources.iter().find(|(other, _)| *other == role).map(|(_, source)| source)
    }

    pub(crate) fn has_flag(&self, flag: &str) -> bool {
        self.flags.contains(&flag)
    }

    /// The predicate that the picture is mainly about, to tell two views of one kind apart.
    pub fn subject(&self) -> Option<&str> {
        let backdrop = |role: &Role| matches!(role, Role::Edges | Role::Nodes | Role::At);
        let main = self.sources.iter().find(|(role, _)| !backdrop(role)).or(self.sources.first());
        main.map(|(_, source)| source.predicate.as_str())
    }
}

impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut arguments = Vec::new();
        for (role, source) in &self.sources {
            let mut argument = format!("{}: {}", role.name(), source.predicate);
            if !source.columns.iter().copied().eq(0..source.arity) {
                let columns: Vec<String> =
                    source.columns.iter().map(|column| (column + 1).to_string()).collect();
                argument += &format!("({})", columns.join(","));
            }
            arguments.push(argument);
        }
        arguments
            .extend(self.kind.number().zip(self.number).map(|(name, number)| format!("{name}: {number}")));
        arguments.extend(self.flags.iter().map(|flag| flag.to_string()));
        match arguments.is_empty() {
            true => write!(f, "#view {}.", self.kind.name()),
            false => write!(f, "#view {}({}).", self.kind.name(), arguments.join(", ")),
        }
    }
}
