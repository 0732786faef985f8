//! Build chores, run as `cargo xtask`. Each installs what it lacks, and says so.

mod bench;
mod checks;
mod package;
mod process;
mod serve;
mod site;
mod toolchain;
mod tools;

use std::path::PathBuf;

use anyhow::Result;
use clap::Parser;

use crate::site::Build;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "Builds, serves and tests Groundwork")]
enum Chore {
    /// Builds the playground and serves it on loopback
    Serve {
        #[command(flatten)]
        build: Build,
        /// By default 8080, or a free port if that is taken
        #[arg(long)]
        port: Option<u16>,
        /// Do not open a browser
        #[arg(long)]
        no_open: bool,
    },
    /// Writes the site to dist/
    Site(Build),
    /// Packs the command and the library as source, to target/package/
    Package,
    /// Runs every test, the browser tests included
    Test,
    /// Runs the browser tests alone
    Browser {
        #[command(flatten)]
        build: Build,
        /// Passed to `playwright test`: part of a file's name, or `-g` and part of a test's
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        playwright: Vec<String>,
    },
    /// Measures time and memory beside clingo, checks every answer, and prints tables
    Bench(bench::Bench),
    /// Runs rustfmt, clippy (native and wasm), eslint and the TypeScript checker
    Lint,
    /// Takes a picture of the page; by default the README's
    Screenshot {
        #[command(flatten)]
        build: Build,
        /// What follows `#` in the page's address, such as `example=sudoku`
        #[arg(long, default_value = "")]
        fragment: String,
        #[arg(long, default_value = "1440x900")]
        size: String,
        #[arg(long)]
        dark: bool,
        #[arg(long, default_value = "docs/screenshot.png")]
        out: PathBuf,
    },
}

fn main() -> Result<()> {
    match Chore::parse() {
        Chore::Serve { build, port, no_open } => serve::serve(&site::build(build)?, port, !no_open),
        Chore::Site(build) => site::build(build).map(drop),
        Chore::Package => package::package(),
        Chore::Test => checks::test(),
        Chore::Browser { build, playwright } => checks::browser(build, &playwright),
        Chore::Bench(options) => bench::bench(options),
        Chore::Lint => checks::lint(),
        Chore::Screenshot { build, fragment, size, dark, out } => {
            site::build(build)?;
            let shot = serde_json::json!({ "fragment": fragment, "size": size, "dark": dark, "out": out });
            process::run(checks::playwright("screenshot")?.env("GROUNDWORK_SHOT", shot.to_string()))
        }
    }
}
