//! Builds the site. Trunk makes the page and copies static/; the workers, scripts, language references and
//! offline list are added to that. dist/ is replaced only when all of it has succeeded.

mod offline;
mod references;
mod wasm;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::process::{root, run, say};
use crate::toolchain::{Toolchain, wasm_folder};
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
    let stage = wasm_folder().join("site");
    page(toolchain, build, &stage)?;
    if build.keep_workers {
        wasm::copy_workers(&dist, &stage)?;
    } else {
        wasm::workers(toolchain, build.dev, &stage)?;
    }
    bundle("web/scripts/boot.ts", &["--format=esm", "--splitting"], &stage)?;
    bundle("web/scripts/workers/worker.ts", &[], &stage)?;
    bundle("web/styles/style.css", &["--loader:.woff2=file"], &stage)?;
    write_licences(&stage)?;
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
    // Trunk is offline so that it takes our wasm-bindgen, and then cargo is too.
    run(toolchain.command("cargo").args(["fetch", "--quiet"]))?;
    let bindgen = tools::wasm_bindgen()?;
    let mut trunk = toolchain.command_with(tools::trunk()?, bindgen.parent());
    // Trunk reads NO_COLOR as a Boolean, and refuses the customary `1`.
    trunk.env_remove("NO_COLOR").env("RUST_LIB_BACKTRACE", "0").args([
        "build",
        "--log",
        "warn",
        "--cargo-profile",
    ]);
    trunk.args(if build.dev { &["web-dev"][..] } else { &["page", "--release"] });
    run(trunk.arg("--dist").arg(stage))?;
    if !build.dev {
        wasm::shrink(stage, "page", "-Oz")?;
    }
    wasm::pack(stage, "page", build.dev)
}

/// The licences of Groundwork and of the npm packages in the site, which must go wherever it goes.
fn write_licences(stage: &Path) -> Result<()> {
    let lock: serde_json::Value = serde_json::from_slice(&fs::read(root().join("package-lock.json"))?)?;
    let mut text = format!("Groundwork\n\n{}", fs::read_to_string(root().join("LICENSE-MIT"))?);
    for (folder, package) in lock["packages"].as_object().into_iter().flatten() {
        if let Some(name) = folder.strip_prefix("node_modules/").filter(|_| package["dev"] != true) {
            // A package with no such file has its notice in a comment, which the bundle keeps.
            let licence = fs::read_to_string(root().join(folder).join("LICENSE"));
            text += &format!("\n\n{name}\n\n{}", licence.unwrap_or_else(|_| package["license"].to_string()));
        }
    }
    Ok(fs::write(stage.join("licences.txt"), text)?)
}

/// Bundles and minifies an entry into a file of the same name in `stage`.
pub(crate) fn bundle(entry: &str, flags: &[&str], stage: &Path) -> Result<()> {
    run(node_tool("esbuild")?
        .arg(entry)
        .args(["--bundle", "--minify", "--target=es2022", "--entry-names=[name]", "--log-level=warning"])
        .args(flags)
        .arg(format!("--outdir={}", stage.display())))
}
