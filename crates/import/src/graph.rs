//! Graphs: DIMACS `.col` and TSPLIB `.hcp`. Both give `node/1`, `edge/2` and the constant `n`.

use groundwork_program::{Data, Limits, Table};
use groundwork_syntax::{Diagnostic, Span, excerpt};

use crate::Input;
use crate::words::{
    Line, Word, add_constant, add_relation, gather, integer, lines, miscount, start_of, warning,
};

struct Graph {
    nodes: i64,
    edges: Table,
    /// Where the number of nodes is given.
    span: Span,
}

impl Graph {
    fn new(line: &mut Line, span: Span, limits: &Limits) -> Result<Self, Diagnostic> {
        let nodes = line.count_of("nodes")?;
        limits.check_interval(1, nodes, span)?;
        limits.check_ground(nodes as u64, span)?;
        Ok(Self { nodes, edges: Table::new(2), span })
    }

    fn node(&self, word: Word) -> Result<i64, Diagnostic> {
        word.number("a node", 1, self.nodes)
            .map_err(|error| error.with_related(self.span, "the number of nodes"))
    }

    fn add_edge(&mut self, ends: [i64; 2], data: &mut Data) {
        self.edges.push(&ends.map(|node| data.values.integer(node)));
    }

    fn store(self, data: &mut Data) {
        let nodes = (1..=self.nodes).map(|node| data.values.integer(node)).collect();
        add_relation(data, "node", Table::from_cells(1, nodes), self.span);
        add_relation(data, "edge", self.edges, self.span);
        add_constant(data, "n", self.nodes, self.span);
    }
}

/// Edges are taken as listed.
pub fn read_graph(input: Input, data: &mut Data, limits: &Limits) -> Vec<Diagnostic> {
    const SHAPE: &str =
        "a DIMACS graph has one line `p edge NODES EDGES`, then a line `e FROM TO` for each edge";
    gather(|warnings| {
        let (mut graph, mut announced, mut first_weight) = (None::<Graph>, 0, None);
        for mut line in lines(input) {
            let span = line.span();
            match (line.word("a line")?.text, &mut graph) {
                (word, _) if word.starts_with(['c', 'C', '%', '#']) => {}
                ("e" | "E", Some(graph)) => {
                    let ends = [graph.node(line.word("a node")?)?, graph.node(line.word("a second node")?)?];
                    graph.add_edge(ends, data);
                    first_weight = first_weight.or(line.next().map(|word| word.span));
                }
                ("n", Some(_)) => first_weight = first_weight.or(Some(span)),
                ("p" | "P", None) => {
                    if line.word("`edge`")?.text == "cnf" {
                        let error = Diagnostic::error(span, "this is a CNF formula, not a graph");
                        return Err(error.with_hint("name the file `.cnf`"));
                    }
                    graph =
                        Some(Graph::new(&mut line, span, limits).map_err(|error| error.with_hint(SHAPE))?);
                    announced = line.count_of("edges").map_err(|error| error.with_hint(SHAPE))?;
                }
                (word, _) => {
                    let wanted = if graph.is_some() { "an `e` line" } else { "the `p` line" };
                    let message = format!("expected {wanted}, found `{}`", excerpt(word));
                    return Err(Diagnostic::error(span, message).with_hint(SHAPE));
                }
            }
        }
        let graph = graph
            .ok_or_else(|| Diagnostic::error(start_of(input), "there is no `p` line").with_hint(SHAPE))?;
        // Published files differ on whether an edge and its reverse count as one.
        let found = graph.edges.len() as i64;
        if announced != found && announced != 2 * found && announced.checked_mul(2) != Some(found) {
            warnings.push(miscount(graph.span, "edges", announced, graph.edges.len()));
        }
        warnings.extend(first_weight.map(|span| {
            warning(span, "the weights in this file are left out").with_hint("import weights as a CSV table")
        }));
        graph.store(data);
        Ok(())
    })
}

/// Each edge is given in both directions.
pub fn read_hamiltonian(input: Input, data: &mut Data, limits: &Limits) -> Vec<Diagnostic> {
    gather(|warnings| {
        let mut lines = lines(input);
        let (mut graph, is_adjacency) = tsplib_heading(&mut lines, input, limits)?;
        let mut words = lines.flatten().filter(|word| !word.text.is_empty());
        let mut from = None::<(i64, Span)>;
        let is_closed = loop {
            let Some(word) = words.next().filter(|word| word.text != "EOF") else { break false };
            match (from, integer(word.text)) {
                (None, Some(-1)) => break true,
                (Some(_), Some(-1)) if is_adjacency => from = None,
                (None, _) => from = Some((graph.node(word)?, word.span)),
                (Some((node, _)), _) => {
                    let other = graph.node(word)?;
                    graph.add_edge([node, other], data);
                    graph.add_edge([other, node], data);
                    from = from.filter(|_| is_adjacency);
                }
            }
        };
        if let Some((_, span)) = from {
            return Err(Diagnostic::error(span, "the file ends in the middle of this edge")
                .with_hint("check that it is whole"));
        }
        if !is_closed {
            warnings.push(
                warning(graph.span, "the edges do not end with `-1`")
                    .with_hint("check that the file is whole"),
            );
        }
        let rest = words.next().filter(|word| word.text != "EOF");
        warnings.extend(rest.map(|word| warning(word.span, "what follows the edges is left out")));
        graph.store(data);
        Ok(())
    })
}

/// Reads up to the edges, and tells whether they come as adjacency lists.
fn tsplib_heading<'a>(
    lines: &mut impl Iterator<Item = Line<'a>>,
    input: Input,
    limits: &Limits,
) -> Result<(Graph, bool), Diagnostic> {
    const SHAPE: &str =
        "a TSPLIB graph has a line `DIMENSION : NODES`, then `EDGE_DATA_SECTION` and the edges";
    let (mut graph, mut is_adjacency) = (None, false);
    for mut line in lines {
        let (span, text) = (line.span(), line.text());
        let (key, value) = text.split_once([':', ' ', '\t']).unwrap_or((text, ""));
        let value = value.trim_start_matches(|c: char| c == ':' || c.is_whitespace());
        line.skip_bytes(text.len() - value.len());
        let unsupported = || Diagnostic::error(span, format!("`{}` cannot be read", excerpt(text)));
        match (key.trim().to_ascii_uppercase().as_str(), value.to_ascii_uppercase().as_str()) {
            ("DIMENSION", _) => graph = Some(Graph::new(&mut line, span, limits)?),
            ("TYPE", "HCP") | ("EDGE_DATA_FORMAT", "EDGE_LIST") => {}
            ("EDGE_DATA_FORMAT", "ADJ_LIST") => is_adjacency = true,
            ("TYPE", _) => {
                return Err(unsupported().with_hint("only the type HCP can; import distances as a CSV table"));
            }
            ("EDGE_DATA_FORMAT", _) => {
                return Err(unsupported().with_hint("the formats are EDGE_LIST and ADJ_LIST"));
            }
            ("EDGE_DATA_SECTION", _) => {
                let missing =
                    || Diagnostic::error(span, "there is no DIMENSION before the edges").with_hint(SHAPE);
                return Ok((graph.ok_or_else(missing)?, is_adjacency));
            }
            _ => {}
        }
    }
    Err(Diagnostic::error(start_of(input), "there is no EDGE_DATA_SECTION").with_hint(SHAPE))
}
