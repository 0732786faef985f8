//! The problems of the four papers. Where a folder of public instances lacks a file, or there is no folder,
//! a made-up instance of the same size and kind stands in, under another name.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use fastrand::Rng;

use crate::case::{Case, Rows, both_ways, random_arcs, random_edges, shuffled, with_cycle};

pub(crate) fn cases(seed: u64, instances: Option<&Path>) -> Result<Vec<Case>> {
    if let Some(folder) = instances {
        ensure!(folder.is_dir(), "{} is not a folder", folder.display());
    }
    let public = |file: &str| fs::read_to_string(instances?.join(file)).ok();
    let rng = &mut Rng::with_seed(seed);
    let mut cases = Vec::new();
    for (n, tenths, k) in
        [(125, 1, 4), (125, 1, 5), (125, 5, 21), (250, 1, 9), (250, 5, 39), (500, 1, 16), (1000, 1, 26)]
    {
        let colouring = |graph: &str| {
            Case::new(format!("colour-{graph}{n}.{tenths}-{k}"), "colouring.nps", &[("n", n), ("k", k)])
        };
        cases.push(match public(&format!("DSJC{n}.{tenths}.col")) {
            Some(text) => {
                let edges = numbers(text.lines().filter_map(|line| line.strip_prefix("e ")));
                colouring("DSJC").with("edge", relabelled(n, &edges, rng)).expecting(u64::from(k > 4))
            }
            None => colouring("G").with("edge", random_edges(n, (n * (n - 1) * tenths / 21) as usize, rng)),
        });
    }
    for number in [1, 2] {
        let case = Case::new(format!("colour-random-400-{number}"), "colouring.psp", &[("n", 400), ("k", 3)]);
        cases.push(case.with("edge", random_edges(400, 920, rng)));
    }
    for (name, program, n) in
        [("queens-npspec", "queens.nps", 60), ("queens", "queens.psp", 80), ("queens", "queens.psp", 300)]
    {
        cases.push(Case::new(format!("{name}-{n}"), program, &[("n", n)]).expecting(1));
    }
    let mut count = Case::new("queens-count-11", "queens.psp", &[("n", 11)]).expecting(2680);
    count.counting = true;
    cases.push(count);
    for edges in [43, 65] {
        let mut case = Case::new(format!("hamilton-npspec-20-{edges}"), "hamilton.nps", &[("n", 20)]);
        case.peer_program = "hamilton-permutation.lp".into();
        cases.push(case.with("edge", both_ways(random_edges(20, edges, rng))));
    }
    let hamilton = |name: &str, arcs| {
        Case::new(format!("hamilton-{name}"), "hamilton.psp", &[("n", 1000)]).with("edge", arcs)
    };
    cases.push(hamilton("1000-9000", random_arcs(1000, 9000, rng)));
    cases.push(match public("alb1000.hcp") {
        Some(text) => {
            let edges = numbers(text.lines()).into_iter().filter(|row| row.len() == 2).collect();
            hamilton("alb1000", relabelled(1000, &both_ways(edges), rng)).expecting(1)
        }
        None => hamilton("planted-1000", both_ways(with_cycle(1000, random_edges(1000, 1000, rng), rng)))
            .expecting(1),
    });
    // Each with its shortest schedule's length.
    let shops = [
        (("ft06", 55), ("6x6", 55, include_str!("../instances/small.jsp"))),
        (("la02", 655), ("10x5", 683, include_str!("../instances/large.jsp"))),
    ];
    for ((name, optimum), stand_in) in shops {
        let text = public(&format!("{name}.jsp"));
        let (name, optimum, text) = text.as_deref().map_or(stand_in, |text| (name, optimum, text));
        cases.extend(
            [0, 1].map(|models| job_shop(name, text, optimum - 1 + models as i64, rng).expecting(models)),
        );
    }
    let edges = random_edges(80, 160, rng);
    for k in [39, 43] {
        cases.push(
            Case::new(format!("cover-80-{k}"), "cover.psp", &[("n", 80), ("k", k)])
                .with("edge", edges.clone()),
        );
    }
    for (n, models) in [(44, 1), (45, 0)] {
        cases.push(Case::new(format!("schur-4-{n}"), "schur.psp", &[("n", n), ("k", 4)]).expecting(models));
    }
    cases.push(Case::new("pigeons-10-9", "pigeons.nps", &[("n", 10), ("k", 9)]).expecting(0));
    cases.push(
        Case::new("closure-1000", "closure.dl", &[]).with("edge", random_arcs(1000, 2500, rng)).expecting(1),
    );
    Ok(cases)
}

/// The lines that hold only numbers.
fn numbers<'a>(lines: impl Iterator<Item = &'a str>) -> Rows {
    let rows = lines
        .filter_map(|line| line.split_whitespace().map(|word| word.parse().ok()).collect::<Option<Vec<_>>>());
    rows.filter(|row| !row.is_empty()).collect()
}

fn relabelled(nodes: i64, edges: &Rows, rng: &mut Rng) -> Rows {
    let labels = shuffled(nodes, rng);
    let mut edges: Rows =
        edges.iter().map(|edge| edge.iter().map(|&node| labels[node as usize - 1]).collect()).collect();
    edges.sort();
    edges
}

pub(crate) fn job_shop(name: &str, text: &str, deadline: i64, rng: &mut Rng) -> Case {
    let mut jobs = numbers(text.lines()).split_off(1);
    rng.shuffle(&mut jobs);
    let steps = jobs.iter().zip(1..).flat_map(|(steps, job)| {
        steps.chunks(2).zip(1..).map(move |(step, place)| [job, place, step[0], step[1]])
    });
    let tasks: Rows = steps.zip(1..).map(|(step, task)| [&[task][..], &step].concat()).collect();
    let constants = [("tasks", tasks.len() as i64), ("deadline", deadline)];
    Case::new(format!("jobshop-{name}-{deadline}"), "jobshop.nps", &constants).with("task", tasks)
}
