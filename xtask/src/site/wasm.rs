//! Builds the workers' wasm, and shrinks wasm for release. A module NAME is `NAME.js` and `NAME_bg.wasm`.
//!
//! There are two builds of the worker: a small one for the first result, and a fast one with everything.

use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::Result;
use lzma_rust2::{CheckType, XzOptions, XzWriter};
use sha2::{Digest, Sha256};

use crate::process::{command, run, say};
use crate::toolchain::{TARGET, Toolchain, wasm_folder};
use crate::tools::{self, node_tool};

/// Name, profile, features and wasm-opt's level.
const WORKERS: [[&str; 4]; 2] = [["core-lean", "page", "", "-Oz"], ["core-full", "worker", "full", "-O2"]];

pub(super) fn workers(toolchain: Toolchain, dev: bool, stage: &Path) -> Result<()> {
    for [name, profile, features, level] in WORKERS {
        // While developing, one build serves as both.
        let (profile, features) = if dev { ("web-dev", "full") } else { (profile, features) };
        let built = wasm_folder().join(TARGET).join(profile).join("worker.wasm");
        run(toolchain
            .command("cargo")
            .args(["build", "--package", "groundwork-web-worker", "--target", TARGET])
            .args(["--profile", profile, "--features", features]))?;
        cached(&format!("{name}-{profile}"), &fs::read(&built)?, name, stage, || {
            run(command(tools::wasm_bindgen()?)
                .args(["--target=web", "--no-typescript", "--out-name", name, "--out-dir"])
                .args([stage, &built]))?;
            if dev { Ok(()) } else { shrink(stage, name, level) }
        })?;
    }
    pack(stage, "core-lean", dev)
}

pub(super) fn copy_workers(from: &Path, to: &Path) -> Result<()> {
    for file in ["core-lean.js", "core-lean_bg.wasm.xz"] {
        fs::copy(from.join(file), to.join(file))?;
    }
    copy_module("core-full", from, to)
}

/// Replaces `NAME_bg.wasm` with `NAME_bg.wasm.xz`.
pub(super) fn pack(folder: &Path, name: &str, dev: bool) -> Result<()> {
    let wasm = folder.join(format!("{name}_bg.wasm"));
    let mut options = XzOptions::with_preset(if dev { 0 } else { 9 });
    options.set_check_sum_type(CheckType::Crc32);
    // The decoder allocates the dictionary, and wasm has no alignment for position bits to exploit.
    (options.lzma_options.dict_size, options.lzma_options.pb, options.lzma_options.nice_len) =
        (2 << 20, 0, 273);
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(&fs::read(&wasm)?)?;
    fs::write(wasm.with_extension("wasm.xz"), writer.finish()?)?;
    Ok(fs::remove_file(wasm)?)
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
    let slot = wasm_folder().join("modules").join(slot);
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
