//! A Rust compiler that can build for wasm.
//!
//! That is the user's own where rustup can add the target. Where it cannot download, it is Debian's, with a
//! standard library built here from Debian's sources. Wasm builds have a target folder to themselves, since
//! two compilers in one folder undo each other's work.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::process::{as_root, command, output, root, run, say, search_path};
use crate::tools;

pub(crate) const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_PROGRAMS: &str = "/usr/bin";
const DEBIAN_PACKAGES: [&str; 6] =
    ["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "lld-22", "rust-web-clippy"];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Toolchain {
    Own,
    Debian,
}

pub(crate) fn wasm_folder() -> PathBuf {
    root().join("target").join("wasm")
}

impl Toolchain {
    pub(crate) fn find_or_install() -> Result<Self> {
        if Self::Own.has_target() {
            return Ok(Self::Own);
        }
        // The list of packages tells a finished fallback from a distribution's old compiler.
        if Self::Debian.has_target() && output(command("dpkg").arg("-s").args(DEBIAN_PACKAGES)).is_some() {
            return Ok(Self::Debian);
        }
        say(&format!("installing the Rust target {TARGET} through rustup"));
        if run(command("rustup").args(["target", "add", TARGET])).is_ok() && Self::Own.has_target() {
            return Ok(Self::Own);
        }
        say("rustup could not add it, so Debian's Rust will build the wasm");
        tools::apt_install(&DEBIAN_PACKAGES)?;
        build_standard_library()?;
        Ok(Self::Debian)
    }

    /// A command that finds this toolchain's `cargo` and `rustc`, and builds in the wasm target folder.
    pub(crate) fn command(self, program: impl AsRef<OsStr>) -> Command {
        self.command_with(program, None)
    }

    /// The same, with one more folder of programs at the head of the path.
    pub(crate) fn command_with(self, program: impl AsRef<OsStr>, programs: Option<&Path>) -> Command {
        let mut command = command(program);
        let mut path: Vec<PathBuf> = programs.map(Path::to_owned).into_iter().collect();
        if self == Self::Debian {
            path.push(DEBIAN_PROGRAMS.into());
            // Set by rustup's `cargo run`; they would lead back to its compiler.
            for name in ["CARGO", "RUSTC", "RUSTUP_TOOLCHAIN", "LD_LIBRARY_PATH"] {
                command.env_remove(name);
            }
            command.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld-22");
        }
        path.extend(search_path());
        command.env("PATH", env::join_paths(path).expect("the folders came from a path"));
        command.env("CARGO_TARGET_DIR", wasm_folder());
        command
    }

    fn library_folder(self) -> Option<PathBuf> {
        output(self.command("rustc").args(["--print", "target-libdir", "--target", TARGET]))
            .map(PathBuf::from)
    }

    /// Compiles an empty crate, which also shows up a library left by an older compiler.
    fn has_target(self) -> bool {
        let mut probe = self.command("rustc");
        probe.args(["-", "--crate-type=lib", "--emit=metadata", "--target", TARGET, "--out-dir"]);
        output(probe.arg(wasm_folder().join("probe"))).is_some()
    }
}

fn build_standard_library() -> Result<()> {
    let libraries = Toolchain::Debian.library_folder().context("Debian's rustc does not run")?;
    say(&format!(
        "building the standard library for wasm into {}; about a minute, once",
        libraries.display()
    ));
    let empty = tools::cache()?.join("standard-library");
    fs::create_dir_all(empty.join("src"))?;
    fs::write(empty.join("Cargo.toml"), "[package]\nname = \"empty\"\nedition = \"2024\"\n[workspace]\n")?;
    fs::write(empty.join("src/lib.rs"), "")?;
    run(Toolchain::Debian
        .command("cargo")
        .current_dir(&empty)
        .env("CARGO_TARGET_DIR", empty.join("target"))
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTFLAGS", "-Zforce-unstable-if-unmarked -Cembed-bitcode=yes")
        .args(["build", "--release", "--target", TARGET, "-Zbuild-std=std,panic_abort,test"]))?;

    let mut built = Vec::new();
    for entry in fs::read_dir(empty.join("target").join(TARGET).join("release/deps"))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if (name.ends_with(".rlib") || name.ends_with(".rmeta")) && !name.starts_with("libempty-") {
            built.push(entry.path());
        }
    }
    run(as_root("install").args(["-D", "-m644", "-t"]).arg(libraries).args(built))?;
    Ok(fs::remove_dir_all(empty)?)
}
