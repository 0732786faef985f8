//! The two solvers as web workers in one headless Chromium. Its page, browser/driver.ts, fetches each task
//! from a server on loopback, and brings the result when it comes for the next.

use std::cell::Cell;
use std::fs;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use groundwork_protocol::{File, FileKind, Goal, Job, Language, Outcome, Status};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tempfile::TempDir;
use tiny_http::{Header, Request, Response, Server};

use crate::case::{Case, Model, program_path};
use crate::compare::{Platform, Run, checked_answer, clingo_answer};

const CLINGO_WASM: &str = "clingo-wasm@0.5.0";
const PAGE: &str =
    r#"<!doctype html><script src="clingo.web.js"></script><script type="module" src="driver.js"></script>"#;

pub(crate) struct Browser {
    chromium: Child,
    server: Server,
    /// All that is served, and Chromium's profile.
    folder: TempDir,
    /// The page's request for its next task.
    waiting: Cell<Option<Request>>,
    limit: u32,
}

/// `result` is absent after a time-out.
#[derive(Deserialize)]
struct Timed<T> {
    seconds: f64,
    result: Option<T>,
}

impl Browser {
    pub(crate) fn open(
        chromium: &Path,
        site: &Path,
        driver: &Path,
        peers: &Path,
        limit: u32,
    ) -> Result<Self> {
        let peer = peers.join("node_modules/clingo-wasm/dist");
        if !peer.is_dir() {
            eprintln!("bench: installing {CLINGO_WASM} from npm into {}", peers.display());
            let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
            npm.args(["install", "--silent", "--ignore-scripts", CLINGO_WASM, "--prefix"]).arg(peers);
            ensure!(npm.status().is_ok_and(|status| status.success()), "could not install {CLINGO_WASM}");
        }
        let folder = tempfile::tempdir()?;
        for entry in fs::read_dir(site)?.chain(fs::read_dir(peer)?) {
            let entry = entry?;
            if entry.file_type()?.is_file() {
                fs::copy(entry.path(), folder.path().join(entry.file_name()))?;
            }
        }
        fs::copy(driver, folder.path().join("driver.js"))?;
        fs::write(folder.path().join("index.html"), PAGE)?;
        let server = Server::http("127.0.0.1:0").map_err(|error| anyhow!(error))?;
        let mut command = Command::new(chromium);
        command.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
        command.args([
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-renderer-backgrounding",
        ]);
        command
            .args(is_root().then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
        command
            .arg(format!("http://{}/index.html", server.server_addr()))
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        let browser = Self { chromium: command.spawn()?, server, folder, waiting: Cell::new(None), limit };
        browser.serve_until_asked()?;
        Ok(browser)
    }

    /// Serves files until the page asks for a task, and returns what it brought.
    fn serve_until_asked(&self) -> Result<Value> {
        let patience = Duration::from_secs(u64::from(self.limit) + 60);
        loop {
            let mut request =
                self.server.recv_timeout(patience)?.context("the page has stopped answering")?;
            let name =
                request.url().split('?').next().unwrap_or_default().rsplit('/').next().unwrap_or_default();
            if name == "next" {
                let result: Value = serde_json::from_reader(request.as_reader())?;
                self.waiting.set(Some(request));
                ensure!(result["error"].is_null(), "in the page: {}", result["error"]);
                return Ok(result);
            }
            let kind = match name.rsplit('.').next() {
                Some("html") => "text/html",
                Some("wasm") => "application/wasm",
                _ => "text/javascript",
            };
            let header = Header::from_bytes("Content-Type", kind).map_err(|()| anyhow!("a bad header"))?;
            match fs::read(self.folder.path().join(name)) {
                Ok(bytes) => request.respond(Response::from_data(bytes).with_header(header))?,
                Err(_) => request.respond(Response::empty(404))?,
            }
        }
    }

    /// The tasks are listed in browser/driver.ts.
    pub(crate) fn perform<T: DeserializeOwned>(&self, task: &Value) -> Result<T> {
        self.waiting.take().context("the page is busy")?.respond(Response::from_string(task.to_string()))?;
        Ok(serde_json::from_value(self.serve_until_asked()?)?)
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        _ = self.chromium.kill();
        _ = self.chromium.wait();
    }
}

/// Chromium does not start as root with its sandbox.
fn is_root() -> bool {
    cfg!(unix) && Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n")
}

pub(crate) fn job(case: &Case) -> Result<Job> {
    let language = match case.extension() {
        "nps" => Language::NpSpec,
        "psp" => Language::PsPlus,
        _ => Language::ChoiceDatalog,
    };
    let file = |name: &str, text| File { name: name.into(), text, kind: FileKind::Source(language) };
    let files =
        vec![file("data", case.data()), file(case.program, fs::read_to_string(program_path(case.program))?)];
    Ok(Job { files, ..Job::default() })
}

impl Platform for Browser {
    fn groundwork(&self, case: &Case) -> Result<Run> {
        let goal = if case.counting { Goal::Count } else { Goal::One };
        let task = json!({ "kind": "groundwork", "job": job(case)?, "goal": goal, "limit": self.limit });
        let Timed::<(Vec<Model>, Outcome)> { seconds, result } = self.perform(&task)?;
        let mut answer = None;
        if let Some((models, outcome)) = result.filter(|(_, outcome)| !outcome.cut_short) {
            ensure!(outcome.status != Status::Error, "{:?}", outcome.diagnostics);
            answer = Some(checked_answer(case, &models, outcome.count, outcome.cost)?);
        }
        Ok(Run { answer, seconds, peak_bytes: None })
    }

    fn clingo(&self, case: &Case) -> Result<Run> {
        let program = fs::read_to_string(program_path(&case.peer_program))? + &case.facts();
        let task = json!({ "kind": "clingo", "program": program, "models": u8::from(!case.counting), "limit": self.limit });
        let Timed::<Value> { seconds, result } = self.perform(&task)?;
        let answer = result.map(|output| clingo_answer(case, &output)).transpose()?.flatten();
        Ok(Run { answer, seconds, peak_bytes: None })
    }

    fn limit(&self) -> u32 {
        self.limit
    }
}
