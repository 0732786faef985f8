//! Watches a command from the main thread: signals, the time limit, progress and panics.
//!
//! A command normally stops itself between two slices. One that does not, because varisat cannot be paused
//! or standard input never ends, is finished from here with what it had reported.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};
use std::{panic, thread};

use groundwork_protocol::Settings;
use groundwork_session::Stop;

use crate::{memory, report};

const TICK: Duration = Duration::from_millis(50);
/// The seconds that a command gets to stop itself.
const GRACE: f64 = 0.25;
/// Enough for the deepest nesting that is allowed, in a debug build too.
const STACK: usize = 32 << 20;

static START: LazyLock<Instant> = LazyLock::new(Instant::now);
static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// From then on a signal has its usual effect, in case the report is stuck on a full pipe. Not sooner,
/// since `timeout` and terminals may deliver one signal twice.
static OVERDUE: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Since the command began.
pub(crate) fn seconds() -> f64 {
    START.elapsed().as_secs_f64()
}

pub(crate) fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// `command` must end the process, by finishing the report.
pub(crate) fn supervise(settings: Settings, command: impl FnOnce(Settings) + Send + 'static) -> ! {
    LazyLock::force(&START);
    catch_signals();
    panic::set_hook(Box::new(|panic| report::finish_after_panic(&panic.to_string())));

    let (limits, time_limit) = (settings.limits, settings.time_limit);
    let started = thread::Builder::new().stack_size(STACK).spawn(move || {
        memory::set_limit(limits.memory);
        command(settings);
    });
    if started.is_err() {
        report::lock().abandon(Stop::Memory(None));
    }

    let (stop, since) = loop {
        tick();
        match time_limit {
            _ if interrupted() => break (Stop::Interrupt, seconds()),
            Some(limit) if seconds() >= limit => break (Stop::Time(limit), limit),
            _ => {}
        }
    };
    while seconds() < since + GRACE {
        tick();
    }
    OVERDUE.store(true, Ordering::Relaxed);
    report::lock().abandon(stop)
}

fn tick() {
    thread::sleep(TICK);
    if let Some(mut report) = report::try_lock() {
        report.tick(seconds());
    }
}

fn catch_signals() {
    use signal_hook::{consts, flag};
    #[cfg(unix)]
    let signals = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP];
    #[cfg(not(unix))]
    let signals = [consts::SIGINT, consts::SIGTERM];
    for signal in signals.into_iter().filter(|&signal| !is_ignored(signal)) {
        // Where a handler cannot be set, the signal keeps its usual effect.
        let _ = flag::register_conditional_default(signal, OVERDUE.clone());
        let _ = flag::register(signal, INTERRUPTED.clone());
    }
}

/// `nohup` ignores the hang-up signal for its child, and means it.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    // SAFETY: with no new action, sigaction only fills in the plain struct that it is given.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action);
        signal == libc::SIGHUP && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_ignored(_: i32) -> bool {
    false
}
