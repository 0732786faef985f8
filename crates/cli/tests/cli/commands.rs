//! The commands, flags, formats and exit statuses that scripts rely on.

use serde_json::json;

use crate::support::{BEST_PAIR, Folder, QUEENS, last_message, list};

const COLOURING: &str = "SPECIFICATION
  Partition({1..n}, colour, k).
  fail <-- edge(X,Y), colour(X,C), colour(Y,C).
";

fn folder() -> Folder {
    Folder::with(&[
        ("queens.nps", QUEENS),
        ("best.psp", BEST_PAIR),
        ("colouring.nps", COLOURING),
        ("triangle.col", "p edge 4 4\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n"),
        ("copy.dl", "copy(A,B) <- pair(A,B)."),
        ("typo.nps", "SPECIFICATION\n  Subset({été, 2}, chosen).\n  fail <-- chosen(été), chosn(2).\n"),
    ])
}

#[test]
fn json_has_the_promised_shape() {
    let folder = Folder::with(&[(
        "a.dl",
        "d(b). d(10). d(-2). d('A b').\nall(X) <- d(X).\nflag <- d(b).\nunused <- d(3).",
    )]);
    let (status, mut result) = folder.json("solve a.dl");
    let stats = result.as_object_mut().unwrap().remove("stats").unwrap();
    let model = json!({"all": [[-2], [10], ["A b"], ["b"]], "flag": [[]], "unused": []});
    let expected =
        json!({"status": "satisfiable", "complete": true, "count": 1, "models": [model], "diagnostics": []});
    assert_eq!((status, result), (0, expected));
    assert!(["read_seconds", "ground_seconds", "search_seconds"].iter().all(|key| stats[key].is_f64()));
}

#[test]
fn text_gives_models_and_a_verdict() {
    let folder = folder();
    let ran = folder.run("solve queens.nps -c n=1 --all");
    assert_eq!((&*ran.out, &*ran.err), ("Model 1\n  q(1,1)\n\nSatisfiable: 1 model, and no more.\n", ""));
    assert_eq!(folder.run("solve queens.nps -c n=3").out, "Unsatisfiable: there is no model.\n");
    assert!(folder.run("solve best.psp").out.ends_with("Optimal: cost 10.\n"));
    assert!(folder.run("solve best.psp --stats").err.contains("conflicts"));
}

#[test]
fn a_number_of_models_is_a_most() {
    let folder = folder();
    for (flag, count, complete) in
        [("", 1, false), ("-n 3", 3, false), ("-n 50", 10, true), ("-n 0", 10, true)]
    {
        let (status, result) = folder.json(&format!("solve queens.nps -c n=5 {flag}"));
        assert_eq!(
            (status, list(&result["models"]).len(), &result["complete"]),
            (0, count, &json!(complete))
        );
    }
}

#[test]
fn with_an_objective_several_models_are_all_optimal() {
    let folder = folder();
    let (_, all) = folder.json("solve best.psp --all");
    assert_eq!((&all["status"], &all["cost"], &all["count"]), (&json!("optimal"), &json!(10), &json!(6)));
    assert!(list(&all["models"]).iter().all(|model| list(&model["s"]).len() == 2));
    assert_eq!(folder.json("solve best.psp --count").1["count"], 6);
    let (_, one) = folder.json("solve best.psp");
    let sizes: Vec<_> = list(&one["models"]).iter().map(|model| list(&model["s"]).len()).collect();
    assert!(sizes.is_sorted_by(|a, b| a < b) && sizes.ends_with(&[2]), "{sizes:?}");
}

#[test]
fn a_seed_repeats_its_answer_and_others_vary_it() {
    let folder = Folder::with(&[("pick.dl", "d(1..50). pick(X) <- d(X), choice((),(X)).")]);
    let pick = |seed: u64| folder.run(&format!("solve pick.dl --seed {seed}")).out;
    assert_eq!(pick(1), pick(1));
    assert!((2..8).any(|seed| pick(seed) != pick(1)));
}

#[test]
fn csv_cannot_become_a_formula() {
    let folder =
        Folder::with(&[("a.dl", r#"p("=1+1", -3). p(" @x", "a;=b"). p("say \"no\"", ok). q. #show p, q."#)]);
    let expected = "model,predicate,argument1,argument2\n1,p,\"' @x\",\"a;=b\"\n1,p,\"'=1+1\",-3\n\
        1,p,\"say \"\"no\"\"\",ok\n1,q,,\n";
    assert_eq!(folder.run("solve a.dl --format csv").out, expected);
    assert_eq!(folder.run("solve a.dl --format csv --count").out, "count,complete\n1,true\n");
}

#[test]
fn a_symbol_cannot_drive_the_terminal() {
    let folder = folder();
    folder.write("pair.tsv", "a\u{1b}[2J\t1\n");
    let ran = folder.run("solve copy.dl pair.tsv --header no");
    assert!(ran.out.contains("\\u{1b}[2J") && !ran.out.contains('\u{1b}'), "{ran:?}");
}

#[test]
fn an_error_shows_its_line_and_counts_columns_in_characters() {
    let folder = folder();
    let ran = folder.run("check typo.nps");
    assert_eq!((ran.status, &*ran.out), (1, ""));
    for part in ["typo.nps:3:25\n  |\n3 |   fail <-- chosen(été), chosn(2).", "^^^^^", "`chosen`"] {
        assert!(ran.err.contains(part), "{part} is not in {}", ran.err);
    }
    for command in ["check", "solve", "ground", "explain"] {
        let (status, result) = folder.json(&format!("{command} typo.nps"));
        let first = &result["diagnostics"][0];
        let seen = json!([
            status,
            result["status"],
            first["severity"],
            first["file"],
            first["line"],
            first["column"]
        ]);
        assert_eq!(seen, json!([1, "error", "error", "typo.nps", 3, 25]), "{command}");
    }
}

#[test]
fn text_and_json_agree_on_columns_after_accents_and_on_long_lines() {
    for (lead, column) in [("p(e\u{301}\u{200b}). ".to_owned(), 9), ("p(é). ".repeat(2000), 12_003)] {
        let folder = Folder::with(&[("a.dl", &format!("{lead}q(X) <- p(1)."))]);
        assert_eq!(folder.json("check a.dl").1["diagnostics"][0]["column"], column);
        let text = folder.run("check a.dl").err;
        assert!(text.contains(&format!("a.dl:1:{column}\n")) && text.contains("q(X) <- p(1)."), "{text}");
        assert!(text.len() < 1000, "{text}");
    }
}

#[test]
fn check_lists_the_predicates() {
    let ran = folder().run("check colouring.nps --data triangle.col -c k=3");
    assert_eq!(ran.status, 0);
    for line in ["edge/2: data, 4 tuples", "colour/2: guessed", "No errors, 0 warnings."] {
        assert!(ran.out.lines().any(|each| each == line), "{ran:?}");
    }
}

#[test]
fn a_wrong_command_line_is_status_two() {
    let folder = folder();
    for arguments in [
        "",
        "solve",
        "solve best.psp --all --count",
        "solve best.psp -c n",
        "solve best.psp --engine cdcl --solver cadical",
        "solve best.psp --solver ''",
        "solve best.psp --time-limit nan",
        "solve best.psp --max-memory lots",
        "solve best.psp --data edge=triangle.col",
        "solve best.psp --header absent=no",
        "solve - - --language dl",
        "solve -",
    ] {
        let ran = folder.run(arguments);
        assert_eq!((ran.status, &*ran.out), (2, ""), "{arguments}");
    }
}

#[test]
fn files_that_cannot_be_used_are_status_one() {
    let folder = folder();
    folder.write("notes.txt", "hello");
    folder.write("a.cnf", "p cnf 1 1\n1 0\n");
    for (arguments, complaint) in [
        ("absent.nps", "cannot read `absent.nps`"),
        (".", "cannot read"),
        ("notes.txt", "language"),
        ("triangle.col", "no program"),
        ("a.cnf best.psp", "as it stands"),
    ] {
        let (status, result) = folder.json(&format!("solve {arguments}"));
        assert!(status == 1 && last_message(&result).contains(complaint), "{arguments}: {result}");
    }
}

#[test]
fn the_language_comes_from_the_flag_the_text_or_a_sibling() {
    let folder = folder();
    let count = |arguments, input| {
        folder.feed(&format!("solve {arguments} --count --format json"), input).json()["count"].clone()
    };
    assert_eq!(count("- --language psp", "a | b."), 3);
    assert_eq!(count("- -c n=4", QUEENS), 2);
    assert_eq!(count("copy.dl -", "pair(1,2)."), 1);
    assert_eq!(count("copy.dl --data pair=-", "1,2\n"), 1);
}

#[test]
fn every_encoding_of_a_file_gives_one_answer() {
    let text = "pair(café, 1).\r\ncopy(A,B) <- pair(A,B).\r\n";
    let utf16: Vec<u8> = [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let latin = text.chars().map(|character| character as u8).collect();
    let decomposed = text.replace('é', "e\u{301}").replace('\n', "");
    let folder = folder();
    for bytes in [format!("\u{feff}{text}").into_bytes(), utf16, latin, decomposed.into_bytes()] {
        folder.write("A.DL", bytes);
        assert_eq!(folder.json("solve A.DL").1["models"], json!([{"copy": [["café", 1]]}]));
    }
}

#[test]
fn a_table_takes_a_name_and_a_header_flag() {
    let folder = folder();
    folder.write("a=b.csv", "from;to\nx;y\n");
    let rows = |flags| {
        list(&folder.json(&format!("solve copy.dl --data pair=a=b.csv {flags}")).1["models"][0]["copy"]).len()
    };
    assert_eq!([rows("--header yes"), rows("--header no"), rows("--header pair=yes --header no")], [1, 2, 1]);
    let unsure = folder.run("solve copy.dl --data pair=a=b.csv");
    assert!(unsure.err.contains("--header"), "{unsure:?}");
}

#[test]
fn ground_prints_constraints_under_their_statements() {
    let folder = Folder::with(&[("a.psp", "v(1..2). pred s(v).\ns(1) -> s(2).\n1 { s(X) : v(X) ; t } 2.\n")]);
    let text = folder.run("ground a.psp").out;
    assert!(text.contains("% a.psp:2: s(1) -> s(2).\ns(1) -> s(2).\n"), "{text}");
    assert!(text.contains("\n1 { s(1); s(2); t } 2.\n"), "{text}");
    assert_eq!(folder.json("ground a.psp").1["theory"], text);
}

#[test]
fn the_papers_encoding_has_the_papers_size() {
    // For each of 4 nodes one clause and 3 pairs of colours; for each of 4 edges, 3 colours.
    let text = folder().run("ground colouring.nps --data triangle.col -c k=3 --encoding paper").out;
    assert!(text.contains("\np cnf 12 28\n") && text.contains(" colour(4,2)\n"), "{text}");
}

#[test]
fn a_choice_program_grounds_to_its_first_order_equivalent() {
    let folder = Folder::with(&[("a.dl", "d(1..2). pick(X) <- d(X), choice((),(X)).")]);
    assert!(folder.run("ground a.dl").out.to_lowercase().contains("diffchoice"));
    assert_eq!(folder.run("ground a.dl --format dimacs").status, 1);
}

#[test]
fn explain_names_the_statements_that_conflict() {
    let folder = folder();
    let (status, result) = folder.json("explain colouring.nps --data triangle.col -c k=2");
    let core: Vec<_> =
        list(&result["core"]).iter().map(|entry| json!([entry["file"], entry["line"]])).collect();
    assert_eq!((status, &result["status"]), (0, &json!("unsatisfiable")));
    assert!(core.contains(&json!(["colouring.nps", 3])), "{result}");
    let text = folder.run("explain colouring.nps --data triangle.col -c k=2").out;
    assert!(text.contains("X=1, Y=2") && !text.contains("Y=4"), "{text}");
    let (status, result) = folder.json("explain colouring.nps --data triangle.col -c k=3");
    assert_eq!(json!([status, result["status"], result["core"]]), json!([0, "satisfiable", []]));
}

#[test]
fn a_link_holds_the_job_and_not_the_senders_folders() {
    let folder = folder();
    let path = folder.path().join("colouring.nps");
    let arguments = format!(
        "link '{}' --data triangle.col -c k=3 --seed 4 --base https://example.org/a/#old",
        path.display()
    );
    let url = folder.run(&arguments).out;
    let job =
        groundwork_link::decode(url.trim().strip_prefix("https://example.org/a/#").unwrap()).unwrap().job;
    assert_eq!(
        (&*job.files[0].name, &*job.files[0].text, &*job.files[1].name),
        ("colouring.nps", COLOURING, "triangle.col")
    );
    assert_eq!((job.constants, job.settings.seed), (vec![("k".into(), "3".into())], 4));
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(folder().run(&format!("completions {shell}")).out.contains("time-limit"), "{shell}");
    }
}
