//! The benchmarks. `cargo xtask bench` builds what is to be measured and starts this, which prints Markdown.
//! A wrong answer ends the run with an error; a slow one is only reported.

mod browser;
mod case;
mod check;
mod compare;
mod greedy;
mod growth;
mod measure;
mod native;
mod others;
mod papers;
mod pin;
mod table;

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::{Args, Parser, ValueEnum};

use crate::browser::Browser;
use crate::native::Native;

#[derive(Parser)]
enum Command {
    Run(Options),
    /// Runs a program, and ends its standard error with its time and peak memory
    Measure {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        command: Vec<String>,
    },
}

#[derive(Args)]
struct Options {
    #[arg(required = true)]
    sections: Vec<Section>,
    #[arg(long)]
    only: Option<String>,
    #[arg(long)]
    instances: Option<PathBuf>,
    #[arg(long)]
    seed: u64,
    #[arg(long)]
    limit: u32,
    #[arg(long)]
    binary: PathBuf,
    /// Where the peers are installed
    #[arg(long)]
    peers: PathBuf,
    /// The site, and the browser driver's script
    #[arg(long)]
    site: Option<PathBuf>,
    #[arg(long)]
    driver: Option<PathBuf>,
    #[arg(long)]
    chromium: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Section {
    Native,
    Others,
    Growth,
    Greedy,
    Browser,
    Pin,
}

fn main() -> Result<()> {
    match Command::parse() {
        Command::Run(options) => run(&options),
        Command::Measure { command } => measure::as_helper(&command),
    }
}

fn run(options: &Options) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let native = Native {
        binary: &options.binary,
        peers: &options.peers,
        scratch: scratch.path(),
        limit: options.limit,
    };
    let wanted = |name: &str| options.only.as_ref().is_none_or(|text| name.contains(text));
    let selected =
        |cases: Vec<case::Case>| cases.into_iter().filter(|case| wanted(&case.name)).collect::<Vec<_>>();
    let papers = || papers::cases(options.seed, options.instances.as_deref()).map(selected);
    let browser = || {
        let paths = [&options.site, &options.driver, &options.chromium].map(|path| path.as_deref());
        let [Some(site), Some(driver), Some(chromium)] = paths else { return None };
        Some(Browser::open(chromium, site, driver, &options.peers, options.limit))
    };
    let browser = || browser().context("this section needs --site, --driver and --chromium")?;
    for section in &options.sections {
        match section {
            Section::Native => compare::print("The papers' problems, native", &papers()?, &native)?,
            Section::Others => {
                compare::print("Other problems, native", &selected(others::cases(options.seed)), &native)?
            }
            Section::Growth => growth::print(options.seed, wanted, &native)?,
            Section::Greedy => greedy::print(options.seed, wanted, &native)?,
            Section::Browser => compare::print("The papers' problems, in Chromium", &papers()?, &browser()?)?,
            Section::Pin => pin::print(options.seed, &browser()?)?,
        }
    }
    Ok(())
}
