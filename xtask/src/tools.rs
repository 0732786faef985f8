//! The programs that the chores need, installed on first use.
//! Rust tools go to a cache that all checkouts share, never among the user's own programs.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::process::{as_root, command, find_program, output, root, run, say};

const TRUNK_VERSION: &str = "0.21.14";

pub(crate) fn cache() -> Result<PathBuf> {
    let base =
        env::var_os("XDG_CACHE_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cache")));
    Ok(base.context("there is no home folder; set XDG_CACHE_HOME")?.join("groundwork"))
}

pub(crate) fn trunk() -> Result<PathBuf> {
    cargo_tool("trunk", "trunk", TRUNK_VERSION, &["--locked"])
}

/// The tool must have the very version of the library that the page links.
pub(crate) fn wasm_bindgen() -> Result<PathBuf> {
    let lock = fs::read_to_string(root().join("Cargo.lock"))?;
    let mut entry = lock.lines().skip_while(|line| *line != r#"name = "wasm-bindgen""#);
    let version = entry.nth(1).and_then(|line| line.split('"').nth(1));
    cargo_tool("wasm-bindgen-cli", "wasm-bindgen", version.context("Cargo.lock has no wasm-bindgen")?, &[])
}

fn cargo_tool(package: &str, program: &str, version: &str, flags: &[&str]) -> Result<PathBuf> {
    let tools = cache()?.join("tools");
    let cached = tools.join("bin").join(format!("{program}{}", env::consts::EXE_SUFFIX));
    let fits = |path: &PathBuf| {
        output(command(path).arg("--version")).is_some_and(|text| text.split(' ').nth(1) == Some(version))
    };
    if let Some(path) = [Some(cached.clone()), find_program(program)].into_iter().flatten().find(fits) {
        return Ok(path);
    }
    say(&format!("installing {package} {version} into {}; this takes a few minutes, once", tools.display()));
    let mut install = command("cargo");
    // Building these takes far longer than they ever run.
    install.env("CARGO_PROFILE_DEV_DEBUG", "false");
    install.args(["install", package, "--version", version, "--bin", program, "--debug", "--force"]);
    run(install.args(flags).arg("--root").arg(&tools))?;
    Ok(cached)
}

/// Runs a program of the npm packages in package.json.
pub(crate) fn node_tool(name: &str) -> Result<Command> {
    let modules = root().join("node_modules");
    let stamp = modules.join(".installed-lock.json");
    let lock = fs::read(root().join("package-lock.json"))?;
    if fs::read(&stamp).ok().as_ref() != Some(&lock) {
        say("installing the npm packages into node_modules/");
        run(command(script("npm")).args(["ci", "--no-audit", "--no-fund"]))
            .context("Node 20 or later is needed")?;
        fs::write(stamp, lock)?;
    }
    Ok(command(modules.join(".bin").join(script(name))))
}

fn script(name: &str) -> String {
    if cfg!(windows) { format!("{name}.cmd") } else { name.to_owned() }
}

/// The browser named by `CHROMIUM`, or one on the path, or Playwright's own, or Debian's.
pub(crate) fn chromium() -> Result<PathBuf> {
    let installed = || ["chromium", "chromium-browser", "google-chrome"].into_iter().find_map(find_program);
    if let Some(path) = env::var_os("CHROMIUM").map(PathBuf::from).or_else(installed) {
        return Ok(path);
    }
    let mut playwright = node_tool("playwright")?;
    let locate = "require('@playwright/test').chromium.executablePath()";
    let own = || output(command("node").args(["-p", locate])).filter(|path| Path::new(path).is_file());
    if own().is_none() {
        say("installing Chromium through Playwright");
        if run(playwright.args(["install", "--no-shell", "chromium"])).is_err() {
            say("Playwright could not download Chromium");
            apt_install(&["chromium"])?;
        }
    }
    own().map(PathBuf::from).or_else(installed).context("no Chromium was found; set CHROMIUM to one")
}

/// The tests of `--solver` need an outside SAT solver.
pub(crate) fn cadical() -> Result<()> {
    if find_program("cadical").is_some() {
        Ok(())
    } else if find_program("brew").is_some() {
        say("installing cadical through Homebrew");
        run(command("brew").args(["install", "cadical"]))
    } else {
        apt_install(&["cadical"])
    }
}

/// Installs those of Debian's packages that are missing. It never removes one to make room.
pub(crate) fn apt_install(packages: &[&str]) -> Result<()> {
    let is_installed = |package: &&str| {
        output(command("dpkg-query").args(["-W", "-f=${db:Status-Status}", package])).as_deref()
            == Some("installed")
    };
    let missing: Vec<&str> = packages.iter().copied().filter(|package| !is_installed(package)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let names = missing.join(", ");
    ensure!(find_program("apt-get").is_some(), "this machine has no apt-get; please install {names}");
    say(&format!("installing Debian's packages {names}"));
    run(as_root("apt-get").args(["update", "-qq"]))?;
    let mut install = as_root("env");
    install.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "install", "-qq"]);
    run(install.args(["--no-install-recommends", "--no-remove"]).args(missing))
}
