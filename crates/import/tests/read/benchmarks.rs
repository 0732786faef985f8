//! The formats of the public benchmark sets.

use groundwork_import::{Input, read_cnf, read_graph, read_hamiltonian, read_job_shop};
use groundwork_program::Limits;

use crate::{describe, read};

#[test]
fn dimacs_graphs() {
    let path = "node: 1 2 3; edge: 2,1 2,3; n = 3";
    let cases = [
        ("c a path\np edge 3 2\ne 2 1\n\n e  2\t3 ", path.to_owned()),
        ("\u{feff}p col 3 4\re\u{a0}2 1\u{200b}\re 2 3\r\u{1a}", path.to_owned()),
        (
            "p edge 3 9\ne 2 1\ne 2 3",
            format!("{path}; Warning 1:1 this line announces 9 edges, but the file has 2"),
        ),
        (
            "p edge 3 2\ne 2 1 7\ne 2 3 8",
            format!("{path}; Warning 2:7 the weights in this file are left out"),
        ),
        ("p edge 3 1\ne 0 1", "Error 2:3 expected a node from 1 to 3, found `0`".into()),
        ("p edge 3 1\ne 1", "Error 2:4 expected a second node, but the line ends".into()),
        ("e 1 2", "Error 1:1 expected the `p` line, found `e`".into()),
        ("", "Error 1:1 there is no `p` line".into()),
        (
            "p edge 99999999999 0",
            "Limit 1:1 1..99999999999 has 99999999999 values, past the interval limit of 10000000".into(),
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(read(text, read_graph), expected);
    }
}

#[test]
fn tsplib_graphs() {
    let path = "node: 1 2 3; edge: 2,1 1,2 2,3 3,2; n = 3";
    let cases = [
        ("NAME : p\nTYPE : HCP\nDIMENSION : 3\nEDGE_DATA_SECTION\n 2 1\n 2 3\n-1\nEOF", path.to_owned()),
        ("DIMENSION:3\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n2 1 3 -1\n-1", path.to_owned()),
        (
            "DIMENSION 3\nEDGE_DATA_SECTION\n2 1\n2 3",
            format!("{path}; Warning 1:1 the edges do not end with `-1`"),
        ),
        (
            "DIMENSION : 3\nEDGE_DATA_SECTION\n2 1\n2",
            "Error 4:1 the file ends in the middle of this edge".into(),
        ),
        ("TYPE : TSP", "Error 1:1 `TYPE : TSP` cannot be read".into()),
    ];
    for (text, expected) in cases {
        assert_eq!(read(text, read_hamiltonian), expected);
    }
}

#[test]
fn job_shops() {
    let shop = "task: 1,1,1,0,5 2,1,2,1,6 3,2,1,1,7 4,2,2,0,8; tasks = 4";
    let cases = [
        ("# note\n2 2\n0 5 1 6\n1 7 0 8\n", shop),
        (" instance a\n ++++\n Someone's 2x2\n 2 2\n 0 5 1 6\n 1 7 0 8\n ++++", shop),
        ("2 2\n0 5 1 6", "Error 1:1 this line announces 2 jobs, but the file has 1"),
        ("1 2\n0 5 1", "Error 2:6 expected a length, but the line ends"),
        ("1 2\n0 5 9 6", "Error 2:5 expected a machine from 0 to 2, found `9`"),
        ("1 1\n0 5\n0 6", "Error 3:1 there are more than the 1 jobs announced"),
    ];
    for (text, expected) in cases {
        assert_eq!(read(text, read_job_shop), expected);
    }
}

#[test]
fn cnf_formulas() {
    let cases = [
        ("c x\np cnf 3  2 \n 1 -2 0\n3 0\n%\n0\n", "[1, -2, 0, 3, 0]"),
        ("p cnf 3 2\n1\nc inside\n-2 0 3", "[1, -2, 0, 3, 0]"),
        ("p cnf 1 2\n1 0\n0", "[1, 0, 0]"),
        (
            "p cnf 1 1\n1 0\n0",
            "[1, 0] Warning 1:1 the last `0` is beyond the announced clauses, and is left out",
        ),
        ("p cnf 1 2\n1 0", "[1, 0] Warning 1:1 this line announces 2 clauses, but the file has 1"),
        ("p cnf 1 1\n-2 0", "Error 2:1 expected a literal from -1 to 1, found `-2`"),
        ("p wcnf 1 1", "Error 1:1 expected `p cnf`, found `p wcnf 1 1`"),
    ];
    for (text, expected) in cases {
        let actual = match read_cnf(Input { file: 0, text }, &Limits::default()) {
            Ok(cnf) => cnf
                .warnings
                .iter()
                .fold(format!("{:?}", cnf.literals), |all, next| all + " " + &describe(next, text)),
            Err(error) => describe(&error, text),
        };
        assert_eq!(actual, expected);
    }
}
