//! Builds what the benchmarks measure, and starts them. They live in bench/.

use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::process::{command, root, run};
use crate::site::{self, Build};
use crate::{checks, tools};

const SECTIONS: [&str; 7] = ["native", "others", "growth", "greedy", "browser", "pin", "page"];
const IN_BROWSER: [&str; 3] = ["browser", "pin", "page"];

#[derive(clap::Args)]
pub(crate) struct Bench {
    /// By default all of them
    #[arg(value_parser = SECTIONS, default_values = SECTIONS, hide_default_value = true)]
    sections: Vec<String>,
    /// Run only the cases whose name holds this text
    #[arg(long)]
    only: Option<String>,
    /// A folder with the public DSJC*.col, alb1000.hcp, ft06.jsp and la02.jsp, to use in place of stand-ins
    #[arg(long)]
    instances: Option<PathBuf>,
    /// Draws the random instances and relabels the public ones
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Seconds for one run
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..))]
    limit: u32,
    /// Measure this executable in place of a fresh release build
    #[arg(long)]
    binary: Option<PathBuf>,
    #[command(flatten)]
    build: Build,
}

pub(crate) fn bench(mut options: Bench) -> Result<()> {
    let needs_site = options.sections.iter().any(|section| IN_BROWSER.contains(&section.as_str()));
    let site = needs_site.then(|| site::build(options.build)).transpose()?;
    // The page is driven as the browser tests drive it.
    let has_page = options.sections.extract_if(.., |section| section == "page").count() > 0;
    if !options.sections.is_empty() {
        measure_solvers(options, site.as_deref())?;
    }
    if has_page {
        run(&mut checks::playwright("measure")?)?;
    }
    Ok(())
}

fn measure_solvers(options: Bench, site: Option<&Path>) -> Result<()> {
    let in_browser = |section: &String| IN_BROWSER.contains(&section.as_str());
    let mut bench = command("cargo");
    bench.args(["run", "--quiet", "--profile", "quick", "--package", "groundwork-bench", "--", "run"]);
    bench.args(&options.sections).arg("--peers").arg(tools::cache()?.join("peers"));
    bench.args([format!("--seed={}", options.seed), format!("--limit={}", options.limit)]);
    bench.args(options.only.map(|text| format!("--only={text}")));
    if let Some(folder) = options.instances {
        bench.arg("--instances").arg(std::path::absolute(folder)?);
    }
    let target = root().join("target");
    if options.binary.is_none() && !options.sections.iter().all(in_browser) {
        run(command("cargo")
            .args(["build", "--release", "--bin", "groundwork", "--target-dir"])
            .arg(&target))?;
    }
    let binary = options.binary.unwrap_or_else(|| target.join("release/groundwork"));
    bench.arg("--binary").arg(std::path::absolute(binary)?);
    if let Some(site) = site {
        let scripts = target.join("bench");
        site::bundle("bench/browser/driver.ts", &["--format=esm"], &scripts)?;
        bench.arg("--site").arg(site).arg("--driver").arg(scripts.join("driver.js"));
        bench.arg("--chromium").arg(tools::chromium()?);
    }
    run(&mut bench)
}
