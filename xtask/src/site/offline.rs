//! Gives the site its version, and the service worker its list of files.
//! The version is a hash of every file, so any change reaches users, and an unchanged site stays cached.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};

const VERSION_MARK: &str = "__VERSION__";

pub(super) fn seal(stage: &Path) -> Result<()> {
    let mut files = BTreeMap::new();
    hash_files(stage, "", &mut files)?;
    let version = format!("{:.12x}", Sha256::digest(serde_json::to_string(&files)?));
    let index = stage.join("index.html");
    fs::write(&index, fs::read_to_string(&index)?.replace(VERSION_MARK, &version))?;

    let site = serde_json::json!({ "version": version, "files": files });
    super::bundle("web/scripts/workers/offline.ts", &[&format!("--define:SITE={site}")], stage)
}

fn hash_files(folder: &Path, prefix: &str, hashes: &mut BTreeMap<String, String>) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            hash_files(&entry.path(), &format!("{path}/"), hashes)?;
        } else {
            let hash = BASE64_STANDARD.encode(Sha256::digest(fs::read(entry.path())?));
            hashes.insert(path, format!("sha256-{hash}"));
        }
    }
    Ok(())
}
