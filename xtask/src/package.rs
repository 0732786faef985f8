//! Packs the command and the library into one source archive that installs with Rust alone.
//!
//! `cargo package` makes each crate look for the others in a registry. The archive is a workspace that points
//! them at each other, so it works whether or not they are published.

use std::fs;

use anyhow::{Context, Result};

use crate::process::{command, output, root, run, say};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const PRODUCTS: [&str; 4] = ["--package", "groundwork-cli", "--package", "groundwork"];

pub(crate) fn package() -> Result<()> {
    let crates = crates()?;
    let target = root().join("target");
    let mut cargo = command("cargo");
    cargo.args(["package", "--quiet", "--no-verify", "--allow-dirty", "--exclude-lockfile", "--target-dir"]);
    run(cargo.arg(&target).args(crates.iter().flat_map(|name| ["--package", name])))?;

    let (packed, name) = (target.join("package"), format!("groundwork-{VERSION}-source"));
    let folder = packed.join(&name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    let mut patches = String::new();
    for each in &crates {
        fs::create_dir_all(folder.join(each))?;
        let archive = packed.join(format!("{each}-{VERSION}.crate"));
        run(command("tar")
            .arg("-xzf")
            .arg(archive)
            .arg("--strip-components=1")
            .arg("-C")
            .arg(folder.join(each)))?;
        if !PRODUCTS.contains(&each.as_str()) {
            patches += &format!("{each} = {{ path = \"{each}\" }}\n");
        }
    }
    let workspace = fs::read_to_string(root().join("Cargo.toml"))?;
    let release = workspace.split("\n\n").find(|table| table.starts_with("[profile.release]"));
    let release = release.context("Cargo.toml has no release profile")?;
    let manifest = format!(
        "[workspace]\nresolver = \"3\"\nmembers = {crates:?}\n\n[patch.crates-io]\n{patches}\n{release}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    for file in ["Cargo.lock", "LICENSE-APACHE", "LICENSE-MIT"] {
        fs::copy(root().join(file), folder.join(file))?;
    }
    // Drops the page's crates from the lock file, and keeps every other version.
    run(command("cargo").args(["update", "--quiet", "--workspace"]).current_dir(&folder))?;

    run(command("tar").args(["-czf", &format!("{name}.tar.gz"), &name]).current_dir(&packed))?;
    say(&format!("wrote target/package/{name}.tar.gz; unpacked, it installs with"));
    say(&format!("  cargo install --locked --path {name}/groundwork-cli"));
    Ok(())
}

/// The products, and the crates of this workspace that they need.
fn crates() -> Result<Vec<String>> {
    let tree =
        output(command("cargo").args(["tree", "--edges", "normal,dev", "--prefix", "none"]).args(PRODUCTS));
    let tree = tree.context("`cargo tree` failed")?;
    let names =
        tree.lines().filter_map(|line| line.split(' ').next()).filter(|name| name.starts_with("groundwork"));
    let mut names: Vec<_> = names.map(str::to_owned).collect();
    names.sort();
    names.dedup();
    Ok(names)
}
