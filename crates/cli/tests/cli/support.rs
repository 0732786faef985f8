//! Runs the executable in a folder of its own.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) const QUEENS: &str = "SPECIFICATION
  Permutation({1..n}, q).
  fail <-- q(R1,C1), q(R2,C2), R1 < R2, R2 - R1 == abs(C1 - C2).
";

/// Two of four items, at most; six ways to reach 10.
pub(crate) const BEST_PAIR: &str =
    "item(1..4). pred s(item). { s(X) : item(X) } 2. #maximize { 5, X : s(X) }.";

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub(crate) fn has_cadical() -> bool {
    let found = Command::new("cadical").arg("--version").output().is_ok();
    if !found {
        eprintln!("cadical is not installed, so it is not tried");
    }
    found
}

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub(crate) fn path(&self) -> &Path {
        self.0.path()
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path().join(name), contents).unwrap();
    }

    /// `arguments` are split as a shell would split them.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_groundwork"));
        command.args(shlex::split(arguments).unwrap()).current_dir(self.path()).env("TMPDIR", self.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> Ran {
        self.feed(arguments, "")
    }

    pub(crate) fn feed(&self, arguments: &str, input: &str) -> Ran {
        let mut child = self.command(arguments).spawn().unwrap();
        // A refused command line ends before it reads.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        child.wait_with_output().unwrap().into()
    }

    /// The exit status and the object of `--format json`.
    pub(crate) fn json(&self, arguments: &str) -> (i32, Value) {
        let ran = self.run(&format!("{arguments} --format json"));
        (ran.status, ran.json())
    }
}

#[derive(Debug)]
pub(crate) struct Ran {
    /// -1 after a signal.
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code().unwrap_or(-1),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

impl Ran {
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("no JSON ({error}) in {self:?}"))
    }
}

pub(crate) fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub(crate) fn last_message(result: &Value) -> &str {
    list(&result["diagnostics"]).last().and_then(|last| last["message"].as_str()).unwrap_or_default()
}
