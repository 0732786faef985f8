//! Builds the workers' wasm, and shrinks wasm for release. A module NAME is `NAME.js` and `NAME_bg.wasm`.
//!
//! There are two builds of the worker, so that a first visit downloads only what its result needs.

use std::fs;
use std::path::Path;

use anyhow::Result;
use sha2::{Digest, Sha256};

use crate::process::{command, run, say};
use crate::toolchain::{TARGET, Toolchain, target_folder};
use crate::tools::{self, node_tool};

const WORKERS: [(&str, &str); 2] = [("core", ""), ("core-full", "full")];

pub(super) fn workers(toolchain: Toolchain, dev: bool, stage: &Path) -> Result<()> {
    let profile = if dev { "web-dev" } else { "worker" };
    let built = target_folder().join(TARGET).join(profile).join("worker.wasm");
    for (name, features) in WORKERS {
        // While developing, one build serves as both.
        let features = if dev { "full" } else { features };
        run(toolchain
            .command("cargo")
            .args(["build", "--package", "groundwork-web-worker", "--target", TARGET])
            .args(["--profile", profile, "--features", features]))?;
        cached(&format!("{name}-{profile}"), &fs::read(&built)?, name, stage, || {
            run(command(tools::wasm_bindgen()?)
                .args(["--target=web", "--no-typescript", "--out-name", name, "--out-dir"])
                .args([stage, &built]))?;
            if dev { Ok(()) } else { shrink(stage, name, "-O2") }
        })?;
    }
    Ok(())
}

pub(super) fn copy_workers(from: &Path, to: &Path) -> Result<()> {
    WORKERS.iter().try_for_each(|(name, _)| copy_module(name, from, to))
}

/// Runs wasm-opt and the minifier on a module, in place.
pub(super) fn shrink(folder: &Path, name: &str, level: &str) -> Result<()> {
    let [script, wasm] = module_files(name).map(|file| folder.join(file));
    let input = [fs::read(&script)?, fs::read(&wasm)?, level.into()].concat();
    cached(&format!("{name}-shrunk"), &input, name, folder, || {
        say(&format!("optimising {name}"));
        let mut optimise = node_tool("wasm-opt")?;
        optimise.args([level, "--strip-debug", "--strip-producers"]);
        run(optimise.arg(&wasm).arg("-o").arg(&wasm))?;
        let mut minify = node_tool("esbuild")?;
        minify.arg(&script).args(["--minify", "--format=esm", "--allow-overwrite", "--log-level=warning"]);
        run(minify.arg(format!("--outfile={}", script.display())))
    })
}

/// Puts a module into `folder`: through `make`, or from `slot` if that was filled for the same input.
fn cached(
    slot: &str,
    input: &[u8],
    name: &str,
    folder: &Path,
    make: impl FnOnce() -> Result<()>,
) -> Result<()> {
    let slot = target_folder().join("modules").join(slot);
    // This file holds the tools' flags, so it is an input too.
    let key = Sha256::new().chain_update(input).chain_update(include_str!("wasm.rs")).finalize().to_vec();
    if fs::read(slot.join("key")).is_ok_and(|stored| stored == key) {
        return copy_module(name, &slot, folder);
    }
    make()?;
    fs::create_dir_all(&slot)?;
    fs::write(slot.join("key"), [])?;
    copy_module(name, folder, &slot)?;
    Ok(fs::write(slot.join("key"), key)?)
}

fn module_files(name: &str) -> [String; 2] {
    [format!("{name}.js"), format!("{name}_bg.wasm")]
}

fn copy_module(name: &str, from: &Path, to: &Path) -> Result<()> {
    for file in module_files(name) {
        fs::copy(from.join(&file), to.join(&file))?;
    }
    Ok(())
}
