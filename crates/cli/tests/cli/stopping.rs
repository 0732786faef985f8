//! Ctrl-C, the time limit, the memory limit and a closed pipe. Each leaves whole output and a true status.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::{Folder, Ran, last_message, list};

const ENDLESS: &str = "SPECIFICATION Subset({1..60}, s).";

/// Leaving a pigeon out is easy; proving that one must be left out is hopeless.
const NEARLY_PIGEONS: &str = "pigeon(1..21). hole(1..20). pred in(pigeon, hole). pred out(pigeon).
    pigeon(P) -> out(P) | in(P,_).
    in(P,H), in(Q,H), P < Q -> false.
    #minimize { 1, P : out(P) }.";

const GROWING: &str = "p(0).\np(X+1) <- p(X).";

pub(crate) fn wait_for<T>(mut ready: impl FnMut() -> Option<T>) -> T {
    let attempts = (0..3000).find_map(|_| {
        let result = ready();
        std::thread::sleep(Duration::from_millis(10));
        result
    });
    attempts.expect("waited half a minute")
}

pub(crate) fn interrupt(child: &Child) {
    // SAFETY: kill takes only numbers.
    assert_eq!(unsafe { libc::kill(child.id() as i32, libc::SIGINT) }, 0);
}

/// A zombie has ended too.
pub(crate) fn has_ended(pid: &str) -> bool {
    let state = Command::new("ps").args(["-o", "stat=", "-p", pid]).output().unwrap().stdout;
    state.trim_ascii().first().is_none_or(|&state| state == b'Z')
}

/// Interrupts once the first model is on its way.
fn interrupted(folder: &Folder, arguments: &str) -> (i32, Value) {
    let mut child = folder.command(&format!("{arguments} --format json")).spawn().unwrap();
    let mut out = BufReader::new(child.stdout.take().unwrap());
    let mut text = String::new();
    out.read_line(&mut text).unwrap();
    interrupt(&child);
    out.read_to_string(&mut text).unwrap();
    (child.wait().unwrap().code().unwrap(), serde_json::from_str(&text).unwrap())
}

#[test]
fn an_interrupt_keeps_the_models_so_far() {
    let (status, result) = interrupted(&Folder::with(&[("a.nps", ENDLESS)]), "solve a.nps --all");
    assert_eq!(json!([status, result["status"], result["complete"]]), json!([3, "satisfiable", false]));
    assert_eq!(
        (&result["count"], last_message(&result)),
        (&json!(list(&result["models"]).len()), "interrupted")
    );
}

#[test]
fn an_interrupt_keeps_the_best_model_with_every_engine() {
    let folder = Folder::with(&[("a.psp", NEARLY_PIGEONS)]);
    for engine in ["cdcl", "dpll", "varisat"] {
        let (status, result) =
            interrupted(&folder, &format!("solve a.psp --engine {engine} --without symmetry,at-most-one"));
        let left_out = list(&list(&result["models"]).last().unwrap()["out"]).len();
        assert_eq!(
            json!([status, result["status"], result["cost"]]),
            json!([3, "satisfiable", left_out]),
            "{engine}"
        );
    }
}

#[test]
fn the_time_limit_holds_with_every_engine() {
    let folder = Folder::with(&[("a.psp", &format!("{NEARLY_PIGEONS} out(P) -> false."))]);
    for engine in ["cdcl", "dpll", "varisat"] {
        let flags = format!("--engine {engine} --time-limit 0.3 --without symmetry,at-most-one");
        let (status, result) = folder.json(&format!("solve a.psp {flags}"));
        assert_eq!(
            json!([status, result["status"], result["complete"]]),
            json!([3, "unknown", false]),
            "{engine}"
        );
        assert!(last_message(&result).contains("time limit of 0.3 s"), "{result}");
    }
}

#[test]
fn the_time_limit_holds_while_standard_input_stays_open() {
    let mut child =
        Folder::with(&[]).command("solve - --language dl --time-limit 0.1").current_dir("/").spawn().unwrap();
    let _open = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn an_endless_file_meets_the_input_limit() {
    let (status, result) = Folder::with(&[]).json("solve /dev/zero --language dl --max-input 1M");
    assert!(status == 3 && last_message(&result).contains("input limit of 1 MiB"), "{result}");
}

#[test]
fn the_memory_limit_names_itself_and_the_rule() {
    let (status, result) = Folder::with(&[("a.dl", GROWING)]).json("solve a.dl --max-memory 1M");
    let refusal = &result["diagnostics"][0];
    assert_eq!(json!([status, result["status"], refusal["line"]]), json!([3, "unknown", 2]));
    assert!(
        last_message(&result).contains("memory limit of 1 MiB")
            && refusal["hints"].to_string().contains("--max-memory")
    );
}

#[test]
fn the_memory_limit_blames_a_statement_that_grows_within_one_slice() {
    let text = "SPECIFICATION\nSubset({1..3}, small).\nPermutation({1..2000}, large).";
    let (status, result) = Folder::with(&[("a.nps", text)]).json("solve a.nps --max-memory 1M");
    assert_eq!((status, &result["diagnostics"][0]["line"]), (3, &json!(3)), "{result}");
}

#[test]
fn a_warning_comes_once_before_a_long_run_and_survives_any_stop() {
    let folder = Folder::with(&[("a.dl", &format!("{GROWING}\nq(X) <- p(X), absent(X)."))]);
    let mut child = folder.command("solve a.dl").spawn().unwrap();
    let mut err = BufReader::new(child.stderr.take().unwrap());
    let mut text = String::new();
    err.read_line(&mut text).unwrap();
    interrupt(&child);
    err.read_to_string(&mut text).unwrap();
    assert!(child.wait().unwrap().code() == Some(3) && text.contains("interrupted"), "{text}");
    assert_eq!(text.matches("a.dl:3:").count(), 1, "{text}");

    let (_, result) = folder.json("solve a.dl --max-memory 1M");
    assert_eq!(list(&result["diagnostics"]).iter().map(|each| &each["line"]).collect::<Vec<_>>(), [3, 2]);
}

#[test]
fn no_memory_limit_gives_a_wrong_answer_or_broken_output() {
    let folder = Folder::with(&[("a.nps", crate::support::QUEENS)]);
    let statuses = (8..24).map(|power| {
        let (status, result) = folder.json(&format!("solve a.nps -c n=5 --all --max-memory {}", 1 << power));
        let found = list(&result["models"]).len();
        let verdict = if found > 0 { "satisfiable" } else { "unknown" };
        assert_eq!(
            json!([result["status"], result["count"], result["complete"]]),
            json!([verdict, found, status == 0])
        );
        assert!(status == 3 || found == 10);
        status
    });
    let statuses: Vec<_> = statuses.collect();
    assert_eq!((statuses[0], statuses[15]), (3, 0));
}

#[cfg(target_os = "linux")]
#[test]
fn memory_that_the_system_refuses_is_unknown_too() {
    let folder = Folder::with(&[("a.dl", "p(1..9000000, a, b, c, d, e, f, g, h, i).")]);
    let script = "ulimit -v 200000; exec \"$0\" solve a.dl --format json";
    let mut command = Command::new("sh");
    let ran = Ran::from(
        command
            .args(["-c", script, env!("CARGO_BIN_EXE_groundwork")])
            .current_dir(folder.path())
            .output()
            .unwrap(),
    );
    assert_eq!((ran.status, &ran.json()["status"]), (3, &json!("unknown")));
    assert!(last_message(&ran.json()).contains("out of memory"));
}

#[test]
fn a_closed_pipe_is_quiet() {
    let folder = Folder::with(&[("a.nps", ENDLESS)]);
    for format in ["text", "json", "csv"] {
        let mut child = folder.command(&format!("solve a.nps --all --format {format}")).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let ran = Ran::from(child.wait_with_output().unwrap());
        assert_eq!((ran.status, &*ran.err), (0, ""));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn progress_shows_on_a_terminal_and_nowhere_else() {
    use std::os::fd::FromRawFd;
    use std::ptr::{null, null_mut};

    let folder = Folder::with(&[("a.nps", ENDLESS)]);
    let (mut screen, mut terminal) = (0, 0);
    // SAFETY: openpty fills in two new descriptors, which the files then own.
    let (mut screen, terminal) = unsafe {
        assert_eq!(libc::openpty(&mut screen, &mut terminal, null_mut(), null(), null()), 0);
        (BufReader::new(std::fs::File::from_raw_fd(screen)), std::fs::File::from_raw_fd(terminal))
    };
    let mut child = folder
        .command("solve a.nps --count --time-limit 30")
        .env("TERM", "xterm")
        .stderr(terminal)
        .spawn()
        .unwrap();
    let shown = (&mut screen)
        .split(b'\r')
        .map_while(Result::ok)
        .any(|line| String::from_utf8_lossy(&line).contains("searching: "));
    interrupt(&child);
    assert!(shown && child.wait().unwrap().code() == Some(3));
    assert!(!folder.run("solve a.nps --count --time-limit 0.7").err.contains("searching"));
}
