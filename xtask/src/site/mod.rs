//! Builds the site. Trunk makes the page and copies static/; the workers, scripts, language references and
//! offline list are added to that. dist/ is replaced only when all of it has succeeded.

mod offline;
mod references;
mod wasm;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::process::{root, run, say};
use crate::toolchain::{Toolchain, target_folder};
use crate::tools::{self, node_tool};

#[derive(Clone, Copy, Default, clap::Args)]
pub(crate) struct Build {
    /// Build in seconds, for a larger and slower site
    #[arg(long)]
    dev: bool,
    /// Leave the workers as they are in dist/
    #[arg(long)]
    keep_workers: bool,
    /// Use dist/ as it is
    #[arg(long, conflicts_with_all = ["dev", "keep_workers"])]
    no_build: bool,
}

pub(crate) fn build(build: Build) -> Result<PathBuf> {
    let dist = root().join("dist");
    if build.no_build || build.keep_workers {
        ensure!(dist.join("index.html").is_file(), "dist/ holds no site yet");
    }
    if build.no_build {
        return Ok(dist);
    }
    let toolchain = Toolchain::find_or_install()?;
    let stage = target_folder().join("site");
    page(toolchain, build, &stage)?;
    if build.keep_workers {
        wasm::copy_workers(&dist, &stage)?;
    } else {
        wasm::workers(toolchain, build.dev, &stage)?;
    }
    bundle(&["web/scripts/boot.ts", "web/scripts/workers/worker.ts", "web/styles/style.css"], &[], &stage)?;
    references::write(&stage)?;
    offline::seal(&stage)?;
    if dist.exists() {
        fs::remove_dir_all(&dist)?;
    }
    fs::rename(stage, &dist)?;
    say("the site is in dist/");
    Ok(dist)
}

fn page(toolchain: Toolchain, build: Build, stage: &Path) -> Result<()> {
    let bindgen = tools::wasm_bindgen()?;
    let mut trunk = toolchain.command_with(tools::trunk()?, bindgen.parent());
    // Trunk reads NO_COLOR as a Boolean, and refuses the customary `1`.
    trunk.env_remove("NO_COLOR").args(["build", "--log", "warn", "--cargo-profile"]);
    trunk.args(if build.dev { &["web-dev"][..] } else { &["page", "--release"] });
    run(trunk.arg("--dist").arg(stage))?;
    if build.dev { Ok(()) } else { wasm::shrink(stage, "page", "-Oz") }
}

/// Bundles and minifies each entry into a file of the same name in `stage`.
fn bundle(entries: &[&str], flags: &[String], stage: &Path) -> Result<()> {
    run(node_tool("esbuild")?
        .args(entries)
        .args(["--bundle", "--minify", "--target=es2022", "--entry-names=[name]", "--log-level=warning"])
        .args(flags)
        .arg(format!("--outdir={}", stage.display())))
}
