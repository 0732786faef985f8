//! The time and peak memory of a whole process.
//!
//! A child's peak starts at its parent's, and the benchmark holds large instances. So each program is started
//! by a fresh copy of this executable, which reports on the last line of standard error.

use std::ffi::OsStr;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result};

pub(crate) struct Measured {
    pub stdout: Vec<u8>,
    pub stderr: String,
    pub seconds: f64,
    pub peak_bytes: Option<u64>,
}

pub(crate) fn command(program: impl AsRef<OsStr>) -> Result<Command> {
    let mut helper = Command::new(std::env::current_exe()?);
    helper.args(["measure", "--"]).arg(program);
    Ok(helper)
}

/// Runs what [`command`] made.
pub(crate) fn run(helper: &mut Command) -> Result<Measured> {
    let output = helper.output()?;
    let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
    let report = stderr.lines().last().and_then(|line| serde_json::from_str(line).ok());
    let (seconds, peak_bytes) = report.with_context(|| stderr.clone())?;
    Ok(Measured { stdout: output.stdout, stderr, seconds, peak_bytes })
}

pub(crate) fn as_helper(command: &[String]) -> Result<()> {
    let (program, arguments) = command.split_first().context("no program was named")?;
    let start = Instant::now();
    Command::new(program).args(arguments).status().with_context(|| format!("could not start {program}"))?;
    eprintln!("\n{}", serde_json::json!([start.elapsed().as_secs_f64(), peak_of_children()]));
    Ok(())
}

#[cfg(unix)]
fn peak_of_children() -> Option<u64> {
    // SAFETY: all zeros is a valid `rusage`, and the call writes only to it.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        (libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage) == 0).then_some(usage)
    };
    Some(u64::try_from(usage?.ru_maxrss).ok()? * if cfg!(target_os = "macos") { 1 } else { 1024 })
}

#[cfg(not(unix))]
fn peak_of_children() -> Option<u64> {
    None
}
