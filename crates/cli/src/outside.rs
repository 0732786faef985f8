//! Runs the program that `--solver` names, without a shell.
//!
//! Invariant: neither the solver, nor what it started, nor its file outlives this process.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use groundwork_session::{OutsideSolver, SolverReply};
use tempfile::NamedTempFile;

use crate::{arguments, memory};

/// One wait, after which the time limit and Ctrl-C get their turn.
const PATIENCE: Duration = Duration::from_millis(10);
/// Output other than comments, beyond what a model needs.
const SPARE_OUTPUT: u64 = 1 << 20;

/// Global, since the process may end on any thread.
static RUNNING: Mutex<Option<(Child, NamedTempFile)>> = Mutex::new(None);

fn running() -> MutexGuard<'static, Option<(Child, NamedTempFile)>> {
    RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Kills the solver, if one is running, and removes its file.
pub(crate) fn end_solver() {
    let _lifted = memory::lift_limit();
    if let Some((mut child, _file)) = running().take() {
        #[cfg(unix)]
        // SAFETY: kill takes only numbers. The group is the one made for the child.
        unsafe {
            libc::kill(-(child.id() as i32), libc::SIGKILL);
        }
        let _ = child.kill();
        let _ = child.wait();
    }
}

pub(crate) struct Solver {
    words: Vec<String>,
    pipes: Option<Pipes>,
}

/// What the threads that drain the solver's pipes send when those close.
struct Pipes {
    output: Receiver<Result<String, String>>,
    last_complaint: Receiver<String>,
    received: Option<String>,
}

impl Solver {
    pub(crate) fn new(command: &str) -> Self {
        match shlex::split(command) {
            Some(words) if !words.is_empty() => Self { words, pipes: None },
            _ => arguments::reject(
                "--solver needs a command with matching quotes, as in --solver 'cadical -q'",
            ),
        }
    }

    /// The CNF is on standard input, and its path replaces `{}` or else comes last. A last word `-` says
    /// that the solver wants no path.
    fn command(&self, cnf: &NamedTempFile) -> io::Result<Command> {
        let path = cnf.path().to_string_lossy();
        let mut command = Command::new(&self.words[0]);
        command.args(self.words[1..].iter().map(|word| word.replace("{}", &path)));
        if !self.words.iter().any(|word| word.contains("{}"))
            && self.words.last().is_some_and(|word| word != "-")
        {
            command.arg(cnf.path());
        }
        command.stdin(File::open(cnf.path())?).stdout(Stdio::piped()).stderr(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        #[cfg(target_os = "linux")]
        // SAFETY: prctl is safe between fork and exec. It covers the one exit that runs no code of ours.
        unsafe {
            std::os::unix::process::CommandExt::pre_exec(&mut command, || {
                libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
                Ok(())
            });
        }
        Ok(command)
    }

    fn spawn(&self, dimacs: &str, variables: usize) -> io::Result<Pipes> {
        let _lifted = memory::lift_limit();
        let mut running = running();
        let mut file = tempfile::Builder::new().prefix("groundwork-").suffix(".cnf").tempfile()?;
        file.write_all(dimacs.as_bytes())?;
        let mut child = self.command(&file)?.spawn()?;
        let (stdout, stderr) = (child.stdout.take(), child.stderr.take());
        *running = Some((child, file));
        let (Some(stdout), Some(stderr)) = (stdout, stderr) else {
            return Err(io::ErrorKind::BrokenPipe.into());
        };
        let most = SPARE_OUTPUT + 16 * variables as u64;
        Ok(Pipes {
            output: in_background(move || read_answer(stdout, most))?,
            last_complaint: in_background(move || last_line(stderr))?,
            received: None,
        })
    }
}

impl OutsideSolver for Solver {
    fn name(&self) -> &str {
        &self.words[0]
    }

    fn start(&mut self, dimacs: &str, variables: usize) -> Result<(), String> {
        end_solver();
        self.pipes =
            Some(self.spawn(dimacs, variables).map_err(|error| format!("could not be started: {error}"))?);
        Ok(())
    }

    fn poll(&mut self) -> Result<Option<SolverReply>, String> {
        let Some(pipes) = &mut self.pipes else { return Err("was not started".into()) };
        if pipes.received.is_some() {
            thread::sleep(PATIENCE / 50);
        } else {
            match pipes.output.recv_timeout(PATIENCE) {
                Ok(output) => pipes.received = Some(output?),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Err("could not be read".into()),
            }
        }
        let Some(status) = exit_status()? else { return Ok(None) };
        // Whatever the solver left behind could hold its pipes open.
        end_solver();
        let output = match pipes.received.take() {
            Some(output) => output,
            None => pipes.output.recv().map_err(|_| "could not be read")??,
        };
        let claims_model = match status.code() {
            Some(0) => None,
            Some(10) => Some(true),
            Some(20) => Some(false),
            _ => {
                let complaint = pipes.last_complaint.recv_timeout(10 * PATIENCE).unwrap_or_default();
                let separator = if complaint.is_empty() { "" } else { ": " };
                return Err(format!("crashed ({status}){separator}{complaint}"));
            }
        };
        Ok(Some(SolverReply { output, claims_model }))
    }
}

fn exit_status() -> Result<Option<ExitStatus>, String> {
    let _lifted = memory::lift_limit();
    let status = running().as_mut().map_or(Ok(None), |(child, _)| child.try_wait());
    status.map_err(|error| format!("could not be waited for: {error}"))
}

fn in_background<T: Send + 'static>(read: impl FnOnce() -> T + Send + 'static) -> io::Result<Receiver<T>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || drop(sender.send(read())))?;
    Ok(receiver)
}

/// All but the comments, of which a long search prints any amount.
fn read_answer(pipe: impl Read, most: u64) -> Result<String, String> {
    let mut pipe = BufReader::new(pipe);
    let mut kept = Vec::new();
    loop {
        let start = kept.len();
        match pipe.by_ref().take(most).read_until(b'\n', &mut kept) {
            Err(error) => return Err(format!("could not be read: {error}")),
            Ok(0) => return Ok(String::from_utf8_lossy(&kept).into_owned()),
            Ok(_) if matches!(kept[start..], [b'c', b' ' | b'\t' | b'\r' | b'\n', ..]) => {
                kept.truncate(start)
            }
            Ok(_) if kept.len() as u64 > most => return Err("printed far more than any answer needs".into()),
            Ok(_) => {}
        }
    }
}

fn last_line(pipe: impl Read) -> String {
    let mut pipe = BufReader::new(pipe);
    let (mut last, mut line) = (String::new(), Vec::new());
    while pipe.by_ref().take(300).read_until(b'\n', &mut line).is_ok_and(|read| read > 0) {
        if !line.trim_ascii().is_empty() {
            last = String::from_utf8_lossy(line.trim_ascii()).into_owned();
        }
        line.clear();
    }
    last
}
