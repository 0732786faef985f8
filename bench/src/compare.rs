//! Runs cases on Groundwork and on clingo, checks that they agree, and prints the ratios.

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::case::{Case, Model};
use crate::check::check;
use crate::table::{self, Table};

/// Below this many seconds on both sides, a ratio is mostly noise and is not taken for the worst.
const NEGLIGIBLE: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Answer {
    /// 0 or 1, unless they were counted.
    pub models: u64,
    /// The optimum.
    pub cost: Option<i64>,
}

pub(crate) struct Run {
    /// None if the time limit came first.
    pub answer: Option<Answer>,
    pub seconds: f64,
    pub peak_bytes: Option<u64>,
}

/// A place where both solvers run.
pub(crate) trait Platform {
    fn groundwork(&self, case: &Case) -> Result<Run>;
    fn clingo(&self, case: &Case) -> Result<Run>;
    /// In seconds.
    fn limit(&self) -> u32;
}

/// Checks the models that Groundwork gave, the best last.
pub(crate) fn checked_answer(case: &Case, models: &[Model], count: u64, cost: Option<i64>) -> Result<Answer> {
    let costs = models.iter().map(|model| check(case, model)).collect::<Result<Vec<_>>>()?;
    ensure!(case.counting || models.is_empty() == (count == 0), "the count and the models disagree");
    ensure!(costs.last().copied().flatten() == cost, "the cost is not the model's");
    Ok(Answer { models: if case.counting { count } else { count.min(1) }, cost })
}

/// Reads the output of `clingo --outf=2`.
pub(crate) fn clingo_answer(case: &Case, output: &Value) -> Result<Option<Answer>> {
    let models = &output["Models"];
    let count = models["Number"].as_u64().with_context(|| format!("clingo failed: {output}"))?;
    let cost = models["Costs"][0].as_i64();
    let finished = models["More"] == "no" || (count > 0 && !case.counting && cost.is_none());
    Ok(finished.then_some(Answer { models: if case.counting { count } else { count.min(1) }, cost }))
}

/// The median of three runs, or of one if that takes long.
pub(crate) fn typical(run: impl Fn() -> Result<Run>) -> Result<Run> {
    let mut runs = vec![run()?];
    if runs[0].seconds < 1.0 {
        runs.extend([run()?, run()?]);
    }
    runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok(runs.swap_remove(runs.len() / 2))
}

pub(crate) fn print(title: &str, cases: &[Case], platform: &impl Platform) -> Result<()> {
    let limit = f64::from(platform.limit());
    let mut table = Table::new(title);
    let (mut ratios, mut worst, mut unanswered) = (Vec::new(), None::<(f64, &str)>, 0);
    for case in cases {
        let ours =
            typical(|| platform.groundwork(case)).with_context(|| format!("Groundwork on {}", case.name))?;
        let theirs = typical(|| platform.clingo(case)).with_context(|| format!("clingo on {}", case.name))?;
        let answers: Vec<Answer> = ours.answer.into_iter().chain(theirs.answer).collect();
        let expected = |answer: &Answer| {
            *answer == answers[0] && case.models.is_none_or(|models| models == answer.models)
        };
        ensure!(
            answers.iter().all(expected),
            "{}: the answers {answers:?} disagree (expected: {:?})",
            case.name,
            case.models
        );
        let [our_time, their_time] =
            [&ours, &theirs].map(|run| run.answer.map_or(2.0 * limit, |_| run.seconds));
        let ratio = our_time / their_time;
        ratios.push(ratio);
        unanswered += usize::from(ours.answer.is_none());
        if our_time.max(their_time) >= NEGLIGIBLE && worst.is_none_or(|worst| ratio > worst.0) {
            worst = Some((ratio, &case.name));
        }
        let time = |run: &Run| run.answer.map_or(format!("over {limit} s"), |_| table::time(run.seconds));
        let mut row = vec![
            ("case", case.name.clone()),
            ("answer", answers.first().map_or("unknown".into(), |answer| describe(case, *answer))),
            ("Groundwork", time(&ours)),
            ("clingo", time(&theirs)),
            ("ratio", table::ratio(ratio)),
        ];
        if ours.peak_bytes.is_some() {
            row.extend([
                ("Groundwork's memory", table::memory(ours.peak_bytes)),
                ("clingo's", table::memory(theirs.peak_bytes)),
            ]);
        }
        table.row(&row);
    }
    if !ratios.is_empty() {
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        print!("\nGeometric mean of {} ratios: {}.", ratios.len(), table::ratio(mean));
        if let Some((ratio, name)) = worst {
            print!(" Worst: {} ({name}).", table::ratio(ratio));
        }
        println!(" Not answered by Groundwork: {unanswered}. A time-out counts as twice the limit.");
    }
    Ok(())
}

fn describe(case: &Case, answer: Answer) -> String {
    match answer {
        Answer { models: 0, .. } => "no model".into(),
        Answer { cost: Some(cost), .. } => format!("optimum {cost}"),
        Answer { models, .. } if case.counting => format!("{models} models"),
        Answer { .. } => "a model".into(),
    }
}
