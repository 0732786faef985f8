//! The two solvers as processes. Groundwork is measured whole. clingo comes as a Python module, so it gets
//! the time that it reports itself, and the memory that it takes beyond an idle Python's.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde_json::Value;

use crate::case::{Case, Model, program_path};
use crate::compare::{Platform, Run, checked_answer, clingo_answer};
use crate::measure::{self, Measured};

const CLINGO: &str = "clingo==5.8.*";
const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };

pub(crate) struct Native<'a> {
    pub binary: &'a Path,
    pub peers: &'a Path,
    pub scratch: &'a Path,
    pub limit: u32,
}

/// What `groundwork solve --format json` prints.
#[derive(Deserialize)]
pub(crate) struct Report {
    status: String,
    complete: bool,
    count: u64,
    cost: Option<i64>,
    pub models: Vec<Model>,
    pub stats: Stats,
    diagnostics: Value,
}

#[derive(Deserialize)]
pub(crate) struct Stats {
    pub ground_seconds: f64,
    pub search_seconds: f64,
}

impl Native<'_> {
    pub(crate) fn solve(&self, case: &Case) -> Result<(Report, Measured)> {
        let data = self.scratch.join("data").with_extension(case.extension());
        fs::write(&data, case.data())?;
        let mut command = measure::command(self.binary)?;
        command
            .arg("solve")
            .arg(data)
            .arg(program_path(case.program))
            .args(case.counting.then_some("--count"));
        let measured =
            measure::run(command.args(["--format", "json", "--time-limit", &self.limit.to_string()]))?;
        let report: Report =
            serde_json::from_slice(&measured.stdout).with_context(|| measured.stderr.clone())?;
        ensure!(report.status != "error", "{}", report.diagnostics);
        Ok((report, measured))
    }

    fn python(&self) -> Result<Command> {
        let folder = self.peers.join("python");
        if !folder.join("clingo").is_dir() {
            eprintln!("bench: installing {CLINGO} from PyPI into {}", folder.display());
            let mut pip = Command::new(PYTHON);
            pip.args(["-m", "pip", "install", "--quiet", CLINGO, "--target"]).arg(&folder);
            ensure!(
                pip.status().is_ok_and(|status| status.success()),
                "installing clingo needs Python with pip"
            );
        }
        let mut python = measure::command(PYTHON)?;
        python.env("PYTHONPATH", folder);
        Ok(python)
    }
}

impl Platform for Native<'_> {
    fn groundwork(&self, case: &Case) -> Result<Run> {
        let (report, Measured { seconds, peak_bytes, .. }) = self.solve(case)?;
        let answer = checked_answer(case, &report.models, report.count, report.cost)?;
        let finished = match report.status.as_str() {
            "satisfiable" => report.cost.is_none() && (report.complete || !case.counting),
            status => status != "unknown",
        };
        Ok(Run { answer: finished.then_some(answer), seconds, peak_bytes })
    }

    fn clingo(&self, case: &Case) -> Result<Run> {
        let data = self.scratch.join("data.lp");
        fs::write(&data, case.facts())?;
        let idle = measure::run(self.python()?.args(["-c", ""]))?;
        let mut command = self.python()?;
        command
            .args(["-m", "clingo", "--outf=2", "--quiet=2,1", "--warn=none"])
            .arg(format!("--time-limit={}", self.limit));
        command.arg(program_path(&case.peer_program)).arg(data).args(case.counting.then_some("--models=0"));
        let measured = measure::run(&mut command)?;
        let output: Value =
            serde_json::from_slice(&measured.stdout).with_context(|| measured.stderr.clone())?;
        Ok(Run {
            answer: clingo_answer(case, &output)?,
            // It reports whole milliseconds.
            seconds: output["Time"]["Total"].as_f64().context("clingo gave no time")?.max(0.001),
            peak_bytes: measured
                .peak_bytes
                .zip(idle.peak_bytes)
                .map(|(peak, idle)| peak.saturating_sub(idle)),
        })
    }

    fn limit(&self) -> u32 {
        self.limit
    }
}
