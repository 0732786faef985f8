//! Long computations that advance in bounded slices.
//!
//! The core reads no clock and starts no thread. A computation is written as an ordinary `async fn` that
//! charges its work to a [`Meter`] and suspends when the slice is used up; a [`Task`] resumes it. That one
//! mechanism gives progress, time limits, Stop and single-stepping. No executor is involved.
//!
//! A unit of work is about one tuple visited or one watch inspected: some 5 to 50 ns.

use std::cell::Cell;
use std::future::{Future, poll_fn};
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

/// The work left in the current slice. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Meter(Rc<Cell<u64>>);

impl Meter {
    /// A meter that starts with `budget` units.
    pub fn with_budget(budget: u64) -> Self {
        Self(Rc::new(Cell::new(budget)))
    }

    #[inline]
    pub fn charge(&self, work: u64) {
        self.0.set(self.0.get().saturating_sub(work));
    }

    #[inline]
    pub fn left(&self) -> u64 {
        self.0.get()
    }

    #[inline]
    pub fn is_spent(&self) -> bool {
        self.left() == 0
    }

    pub fn refill(&self, budget: u64) {
        self.0.set(budget);
    }

    /// Charges `work`, and ends the slice if that used it up.
    #[inline]
    pub async fn spend(&self, work: u64) {
        self.charge(work);
        if self.is_spent() {
            pause().await;
        }
    }
}

/// Ends the current slice, whatever is left of it.
pub async fn pause() {
    let mut paused = false;
    poll_fn(|_| if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending }).await;
}

/// A suspended computation. Dropping it abandons the work.
pub struct Task<'a, T> {
    meter: Meter,
    future: Pin<Box<dyn Future<Output = T> + 'a>>,
}

impl<'a, T> Task<'a, T> {
    pub fn new<F: Future<Output = T> + 'a>(start: impl FnOnce(Meter) -> F) -> Self {
        let meter = Meter::default();
        Self { future: Box::pin(start(meter.clone())), meter }
    }

    /// Does about `budget` units of work. Must not be called again once it has returned the result.
    pub fn step(&mut self, budget: u64) -> Option<T> {
        self.meter.refill(budget.max(1));
        match self.future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => Some(result),
            Poll::Pending => None,
        }
    }

    /// Runs to the end.
    pub fn finish(mut self) -> T {
        loop {
            if let Some(result) = self.step(u64::MAX) {
                return result;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slice_does_no_more_than_its_budget() {
        let done = Cell::new(0);
        let mut task = Task::new(async |meter| {
            for _ in 0..25 {
                done.set(done.get() + 1);
                meter.spend(1).await;
            }
            "finished"
        });
        assert_eq!((task.step(10), done.get()), (None, 10));
        assert_eq!((task.step(10), done.get()), (None, 20));
        assert_eq!((task.step(10), done.get()), (Some("finished"), 25));
    }
}
