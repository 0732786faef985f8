//! Holds the worker to its memory limit, and tells the page when that or the browser's own is reached.
//! The measure is the size of the wasm memory, which is what the browser pays for.

use std::alloc::{GlobalAlloc, Layout, System};
use std::arch::wasm32::{memory_size, unreachable};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use crate::host::report_out_of_memory;

const PAGE_BYTES: u64 = 1 << 16;
const UNLIMITED: usize = usize::MAX;

static MAX_PAGES: AtomicUsize = AtomicUsize::new(UNLIMITED);

pub(crate) fn set_limit(bytes: u64) {
    MAX_PAGES.store(usize::try_from(bytes / PAGE_BYTES).unwrap_or(UNLIMITED), Relaxed);
}

struct Limited;

#[global_allocator]
static ALLOCATOR: Limited = Limited;

#[inline]
fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() || memory_size::<0>() > MAX_PAGES.load(Relaxed) {
        give_up();
    }
    block
}

#[cold]
fn give_up() -> ! {
    // The reply may need a few bytes itself.
    MAX_PAGES.store(UNLIMITED, Relaxed);
    report_out_of_memory();
    unreachable()
}

// SAFETY: every call goes to `System` unchanged, and its result is returned or the program ends.
unsafe impl GlobalAlloc for Limited {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
