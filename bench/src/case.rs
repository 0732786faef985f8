//! A program with its data, in the form that each solver reads.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::path::{Path, PathBuf};

use fastrand::Rng;

pub(crate) type Rows = Vec<Vec<i64>>;
pub(crate) type Model = BTreeMap<String, Rows>;

pub(crate) struct Case {
    pub name: String,
    /// Files in programs/.
    pub program: &'static str,
    pub peer_program: PathBuf,
    constants: BTreeMap<&'static str, i64>,
    relations: BTreeMap<&'static str, Rows>,
    /// Known beforehand: 0 or 1, or when counting the total. Otherwise the two solvers must agree.
    pub models: Option<u64>,
    pub counting: bool,
}

pub(crate) fn program_path(file: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("programs").join(file)
}

impl Case {
    pub(crate) fn new(
        name: impl Into<String>,
        program: &'static str,
        constants: &[(&'static str, i64)],
    ) -> Self {
        Self {
            name: name.into(),
            program,
            peer_program: Path::new(program).with_extension("lp"),
            constants: constants.iter().copied().collect(),
            relations: BTreeMap::new(),
            models: None,
            counting: false,
        }
    }

    pub(crate) fn with(mut self, relation: &'static str, rows: Rows) -> Self {
        self.relations.insert(relation, rows);
        self
    }

    pub(crate) fn expecting(self, models: impl Into<Option<u64>>) -> Self {
        Self { models: models.into(), ..self }
    }

    pub(crate) fn constant(&self, name: &str) -> i64 {
        self.constants[name]
    }

    pub(crate) fn relation(&self, name: &str) -> &Rows {
        &self.relations[name]
    }

    pub(crate) fn extension(&self) -> &'static str {
        self.program.rsplit('.').next().unwrap_or_default()
    }

    /// For clingo, PS+ and Choice Datalog.
    pub(crate) fn facts(&self) -> String {
        let mut text = String::new();
        for (name, value) in &self.constants {
            _ = writeln!(text, "#const {name} = {value}.");
        }
        for (name, rows) in &self.relations {
            rows.iter().for_each(|row| _ = writeln!(text, "{name}{}.", tuple(row)));
        }
        text
    }

    /// In the program's own language.
    pub(crate) fn data(&self) -> String {
        if self.extension() != "nps" {
            return self.facts();
        }
        let mut text = String::from("DATABASE\n");
        for (name, value) in &self.constants {
            _ = writeln!(text, "  {name} = {value};");
        }
        for (name, rows) in &self.relations {
            _ = writeln!(
                text,
                "  {name} = {{{}}};",
                rows.iter().map(|row| tuple(row)).collect::<Vec<_>>().join(", ")
            );
        }
        text
    }
}

fn tuple(row: &[i64]) -> String {
    format!("({})", row.iter().map(i64::to_string).collect::<Vec<_>>().join(","))
}

/// Distinct arcs between the nodes `1..=nodes`, without loops.
pub(crate) fn random_arcs(nodes: i64, count: usize, rng: &mut Rng) -> Rows {
    random_pairs(nodes, count, rng, |from, to| from != to)
}

/// Distinct edges, the lower node first.
pub(crate) fn random_edges(nodes: i64, count: usize, rng: &mut Rng) -> Rows {
    random_pairs(nodes, count, rng, |from, to| from < to)
}

fn random_pairs(nodes: i64, count: usize, rng: &mut Rng, allowed: fn(i64, i64) -> bool) -> Rows {
    let mut pairs = BTreeSet::new();
    while pairs.len() < count {
        let pair = [rng.i64(1..=nodes), rng.i64(1..=nodes)];
        pairs.extend(allowed(pair[0], pair[1]).then_some(pair));
    }
    pairs.into_iter().map(Vec::from).collect()
}

pub(crate) fn shuffled(count: i64, rng: &mut Rng) -> Vec<i64> {
    let mut numbers: Vec<i64> = (1..=count).collect();
    rng.shuffle(&mut numbers);
    numbers
}

/// The arcs with those of a random cycle through all the nodes.
pub(crate) fn with_cycle(nodes: i64, arcs: Rows, rng: &mut Rng) -> Rows {
    let order = shuffled(nodes, rng);
    let cycle = order.iter().zip(order.iter().cycle().skip(1)).map(|(&from, &to)| vec![from, to]);
    BTreeSet::from_iter(cycle.chain(arcs)).into_iter().collect()
}

/// Further columns are kept.
pub(crate) fn both_ways(edges: Rows) -> Rows {
    let reversed = edges.iter().map(|edge| [&[edge[1], edge[0]], &edge[2..]].concat());
    BTreeSet::from_iter(reversed.chain(edges.iter().cloned())).into_iter().collect()
}
