//! An allocator that holds the working thread to the memory limit.
//!
//! Rust cannot recover from a refused allocation, so passing the limit does not return: it finishes the
//! report from inside the allocator. The limit is lifted while a thread holds the report, which keeps that
//! from waiting on itself.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::fs;

use groundwork_session::{Stop, Watcher};

use crate::report;

#[global_allocator]
static ALLOCATOR: Limited = Limited;

/// Given back when the system refuses memory, so that the report can still be written.
const RESERVE: usize = 4 << 20;

thread_local! {
    static IN_USE: Cell<isize> = const { Cell::new(0) };
    /// Absent on other threads, and while the limit is lifted.
    static LIMIT: Cell<Option<isize>> = const { Cell::new(None) };
    static WATCHER: Cell<Option<Watcher>> = const { Cell::new(None) };
    static RESERVED: Cell<Vec<u8>> = const { Cell::new(Vec::new()) };
}

/// Holds the calling thread to `bytes`.
pub(crate) fn set_limit(bytes: u64) {
    RESERVED.set(Vec::with_capacity(RESERVE));
    IN_USE.set(0);
    LIMIT.set(Some(bytes.try_into().unwrap_or(isize::MAX)));
}

/// Lets a refusal name the statement that is growing at that very moment.
pub(crate) fn watch(watcher: &Watcher) {
    WATCHER.set(Some(watcher.clone()));
}

/// No allocation of this thread ends the process while one of these lives.
pub(crate) struct Lifted(Option<isize>);

pub(crate) fn lift_limit() -> Lifted {
    Lifted(LIMIT.take())
}

impl Drop for Lifted {
    fn drop(&mut self) {
        LIMIT.set(self.0);
    }
}

/// Three quarters of the machine's or container's memory, where that is known. Past it the system would
/// sooner kill the process than refuse it memory.
pub(crate) fn share_of_machine() -> u64 {
    let container = ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"]
        .into_iter()
        .find_map(|path| fs::read_to_string(path).ok()?.trim().parse::<u64>().ok());
    container.into_iter().chain(physical_memory()).min().map_or(u64::MAX, |bytes| bytes / 4 * 3)
}

#[cfg(unix)]
fn physical_memory() -> Option<u64> {
    // SAFETY: sysconf only reads a number.
    let (pages, size) = unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
    u64::try_from(pages).ok()?.checked_mul(size.try_into().ok()?)
}

#[cfg(not(unix))]
fn physical_memory() -> Option<u64> {
    None
}

struct Limited;

#[inline]
fn granted(growth: isize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    let in_use = IN_USE.get().saturating_add(growth);
    IN_USE.set(in_use);
    let Some(limit) = LIMIT.get() else { return allocate() };
    if in_use > limit && growth > 0 {
        give_up(Some(limit as u64));
    }
    let block = allocate();
    if block.is_null() {
        give_up(None);
    }
    block
}

#[cold]
fn give_up(limit: Option<u64>) -> ! {
    LIMIT.set(None);
    drop(RESERVED.take());
    let latest = WATCHER.take().map(|watcher| watcher.progress());
    let mut report = report::lock();
    if let Some(progress) = latest {
        report.progress = progress;
    }
    report.abandon(Stop::Memory(limit))
}

// SAFETY: every block comes from and returns to the system allocator, with its layout unchanged.
unsafe impl GlobalAlloc for Limited {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(layout.size() as isize, || unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(layout.size() as isize, || unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(size as isize - layout.size() as isize, || unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        IN_USE.set(IN_USE.get().saturating_sub(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }
}
