//! The order of decisions: variables in a heap by their activity in recent conflicts (VSIDS).
//!
//! Every open variable that is searched is in the heap. Assigned ones leave it only when they reach the top.

use fastrand::Rng;

use super::trail::Trail;
use crate::Var;

const ABSENT: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Entry {
    activity: f32,
    var: Var,
}

pub(super) struct Order {
    heap: Vec<Entry>,
    /// By variable.
    places: Vec<u32>,
    activities: Vec<f32>,
    increment: f32,
}

impl Order {
    /// With `rng`, the first order is random.
    pub(super) fn new(variables: usize, searched: impl Iterator<Item = Var>, rng: Option<&mut Rng>) -> Self {
        let mut heap: Vec<_> = searched.map(|var| Entry { activity: 0.0, var }).collect();
        if let Some(rng) = rng {
            (1..heap.len()).for_each(|last| heap.swap(last, rng.u32(..=last as u32) as usize));
        }
        let mut places = vec![ABSENT; variables];
        heap.iter().zip(0..).for_each(|(entry, place)| places[entry.var.index()] = place);
        Self { heap, places, activities: vec![0.0; variables], increment: 1.0 }
    }

    #[inline]
    pub(super) fn activity(&self, var: Var) -> f32 {
        self.activities[var.index()]
    }

    #[inline]
    pub(super) fn insert(&mut self, var: Var) {
        if self.places[var.index()] == ABSENT {
            let entry = Entry { activity: self.activity(var), var };
            self.heap.push(entry);
            self.sift_up(self.heap.len() - 1, entry);
        }
    }

    #[inline]
    pub(super) fn bump(&mut self, var: Var) {
        self.bump_by(var, 1.0);
    }

    #[inline]
    pub(super) fn bump_by(&mut self, var: Var, bumps: f32) {
        self.activities[var.index()] += bumps * self.increment;
        let place = self.places[var.index()];
        if place != ABSENT {
            self.sift_up(place as usize, Entry { activity: self.activity(var), var });
        }
    }

    /// Makes later bumps count for more. The stable mode has the longer memory.
    pub(super) fn decay(&mut self, stable: bool) {
        const LIMIT: f32 = 1e30;
        self.increment /= if stable { 0.98 } else { 0.95 };
        if self.increment > LIMIT {
            self.increment /= LIMIT;
            let in_heap = self.heap.iter_mut().map(|entry| &mut entry.activity);
            // Subnormal numbers are slow, so what would become one is zero.
            for activity in self.activities.iter_mut().chain(in_heap) {
                *activity = if *activity < 1e-7 { 0.0 } else { *activity / LIMIT };
            }
        }
    }

    /// The most active open variable.
    pub(super) fn best(&mut self, trail: &Trail) -> Option<Var> {
        if trail.is_total() {
            return None;
        }
        while !trail.is_open(self.heap[0].var.positive()) {
            self.places[self.heap.swap_remove(0).var.index()] = ABSENT;
            self.sift_down(self.heap[0]);
        }
        Some(self.heap[0].var)
    }

    #[inline]
    fn put(&mut self, place: usize, entry: Entry) {
        self.heap[place] = entry;
        self.places[entry.var.index()] = place as u32;
    }

    #[inline]
    fn sift_up(&mut self, mut place: usize, entry: Entry) {
        while place > 0 && self.heap[(place - 1) / 2].activity < entry.activity {
            self.put(place, self.heap[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, entry);
    }

    fn sift_down(&mut self, entry: Entry) {
        let mut place = 0;
        while let Some(left) = self.heap.get(2 * place + 1) {
            let right_wins = self.heap.get(2 * place + 2).is_some_and(|right| right.activity > left.activity);
            let child = 2 * place + 1 + usize::from(right_wins);
            if self.heap[child].activity <= entry.activity {
                break;
            }
            self.put(place, self.heap[child]);
            place = child;
        }
        self.put(place, entry);
    }
}
