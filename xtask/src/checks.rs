//! Tests and lints, over Rust and TypeScript.

use std::process::Command;

use anyhow::Result;

use crate::process::{command, run};
use crate::site::{self, Build};
use crate::toolchain::{TARGET, Toolchain};
use crate::tools::{self, node_tool};

pub(crate) fn test() -> Result<()> {
    tools::cadical()?;
    run(command("cargo").args(["test", "--locked", "--workspace"]))?;
    browser(Build::default(), &[])
}

pub(crate) fn browser(build: Build, arguments: &[String]) -> Result<()> {
    site::build(build)?;
    run(playwright("tests")?.args(arguments))
}

/// Runs a project of playwright.config.ts against the site in dist/.
pub(crate) fn playwright(project: &str) -> Result<Command> {
    let mut playwright = node_tool("playwright")?;
    playwright.args(["test", &format!("--project={project}")]).env("CHROMIUM", tools::chromium()?);
    Ok(playwright)
}

pub(crate) fn lint() -> Result<()> {
    const STRICT: [&str; 5] = ["--locked", "--all-targets", "--", "-D", "warnings"];
    run(command("cargo").args(["fmt", "--all", "--check"]))?;
    run(command("cargo").args(["clippy", "--workspace", "--all-features"]).args(STRICT))?;
    let mut wasm = Toolchain::find_or_install()?.command("cargo");
    run(wasm
        .args(["clippy", "--target", TARGET, "--package", "groundwork-web*", "--all-features"])
        .args(STRICT))?;
    run(node_tool("eslint")?.args(["--max-warnings", "0"]))?;
    for scripts in ["bench/browser", "web/scripts", "web/scripts/workers"] {
        run(node_tool("tsc")?.args(["--project", scripts]))?;
    }
    Ok(())
}
