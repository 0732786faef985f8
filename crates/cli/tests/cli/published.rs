//! Known figures for public instances. The files are other people's work and no part of the project, so
//! these tests need them in a folder ../shared/instances.

use std::path::PathBuf;

use crate::support::{Folder, list, repository};

const COLOURING: &str = "SPECIFICATION
  Partition({1..n}, colour, k).
  fail <-- edge(X,Y), colour(X,C), colour(Y,C).";

fn instance(name: &str) -> Option<PathBuf> {
    let path = Some(repository().join("../shared/instances").join(name)).filter(|path| path.exists());
    if path.is_none() {
        eprintln!("{name} is not at hand, so it is not tried");
    }
    path
}

#[test]
fn dsjc125_1_needs_five_colours() {
    let Some(graph) = instance("DSJC125.1.col") else { return };
    let folder = Folder::with(&[("a.nps", COLOURING)]);
    let solve = |k| folder.json(&format!("solve a.nps --data '{}' -c k={k}", graph.display())).1;
    assert_eq!(solve(4)["status"], "unsatisfiable");

    let result = solve(5);
    let colours = list(&result["models"][0]["colour"]);
    assert_eq!(colours.len(), 125);
    assert!(colours.iter().zip(1..).all(|(row, node)| row[0] == node && row[1].as_u64().unwrap() < 5));
    let colour = |node: &str| &colours[node.parse::<usize>().unwrap() - 1][1];
    let text = std::fs::read_to_string(&graph).unwrap();
    let edges: Vec<_> =
        text.lines().filter_map(|line| line.strip_prefix("e ")?.trim().split_once(' ')).collect();
    assert_eq!(edges.len(), 736);
    assert!(edges.iter().all(|(from, to)| colour(from) != colour(to)));
}

#[test]
fn the_papers_encoding_gives_table_1_of_the_np_spec_paper() {
    let Some(graph) = instance("DSJC125.1.col") else { return };
    let folder = Folder::with(&[("a.nps", COLOURING)]);
    for (k, variables, clauses) in [(4, 500, 3819), (5, 625, 5055)] {
        let cnf = folder
            .run(&format!(
                "ground a.nps --data '{}' -c k={k} --format dimacs --encoding paper",
                graph.display()
            ))
            .out;
        let lines: Vec<_> = cnf.lines().filter(|line| !line.starts_with('c')).collect();
        assert_eq!((lines[0], lines.len()), (&*format!("p cnf {variables} {clauses}"), 1 + clauses));
    }
}

#[test]
fn dsjc1000_1_compiles_within_500_megabytes() {
    let Some(graph) = instance("DSJC1000.1.col") else { return };
    let arguments =
        format!("ground a.nps --data '{}' -c k=26 --encoding paper --max-memory 500M", graph.display());
    let ran = Folder::with(&[("a.nps", COLOURING)]).run(&arguments);
    // For each node one clause and 325 pairs of colours; for each of 49,629 edges, 26 colours.
    let header = format!("p cnf 26000 {}", 1000 * 326 + 49_629 * 26);
    assert_eq!((ran.status, ran.out.lines().find(|line| line.starts_with('p'))), (0, Some(&*header)));
}

#[test]
fn satlib_files_are_solved_as_they_stand() {
    for (name, status) in [("uf50-01.cnf", "satisfiable"), ("uuf50-01.cnf", "unsatisfiable")] {
        let Some(cnf) = instance(name) else { return };
        assert_eq!(Folder::with(&[]).json(&format!("solve '{}'", cnf.display())).1["status"], status);
    }
}
