//! A force layout that advances in slices and gives the same result every time.
//!
//! Every pair of nodes is a spring as long as the shortest path between them. The springs are relaxed one at a
//! time with a falling step (Zheng, Pawar and Goodman, "Graph drawing by stochastic gradient descent"). A small
//! graph is laid out several times and the clearest result kept. Last, nodes that crowd are pushed apart.

use super::tidy;
use crate::figure::{Point, point};

const EPOCHS: usize = 32;
const SPREADING_ROUNDS: usize = 40;
/// Pairs of nodes visited in one slice.
const SLICE: usize = 400_000;
const UNREACHED: u16 = u16::MAX;

/// Each round of the layout visits each node once, and each visit costs about as much as there are nodes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Round {
    Measure,
    Relax { epoch: usize },
    Spread { first: bool },
}

pub(super) struct Layout {
    /// Edges are about one long.
    pub(super) points: Vec<Point>,
    edges: Vec<(u16, u16)>,
    neighbours: Vec<Vec<u16>>,
    hops: Vec<u16>,
    order: Vec<u16>,
    attempts: usize,
    best: Option<(f32, Vec<Point>)>,
    /// Visits done, and in all.
    done: usize,
    total: usize,
    random: u32,
    diameter: f32,
    step: f32,
    /// While spreading: nodes stay within `reach` of the origin, and move until they are `gap` apart.
    reach: f32,
    gap: f32,
}

impl Layout {
    /// `edges` has each pair once, and no loop.
    pub(super) fn start(count: usize, edges: Vec<(u16, u16)>) -> Layout {
        let mut neighbours = vec![Vec::new(); count];
        for &(a, b) in &edges {
            neighbours[a as usize].push(b);
            neighbours[b as usize].push(a);
        }
        let attempts = if count <= 60 && edges.len() <= 150 { 16 } else { 1 };
        Layout {
            points: vec![Point::default(); count],
            edges,
            neighbours,
            hops: vec![UNREACHED; count * count],
            order: (0..count as u16).collect(),
            attempts,
            best: None,
            done: 0,
            total: count * (1 + attempts * EPOCHS + SPREADING_ROUNDS),
            random: 0x9e37_79b9,
            diameter: 1.0,
            step: 0.0,
            reach: 0.0,
            gap: 0.0,
        }
    }

    /// Returns the share that is done: exactly 1 at the end.
    pub(super) fn advance(&mut self) -> f32 {
        let (count, mut work) = (self.points.len(), 0);
        while self.done < self.total && work < SLICE {
            let (round, node) = (self.round(self.done / count), self.done % count);
            if node == 0 {
                self.begin(round);
            }
            match round {
                Round::Measure => self.measure(node),
                Round::Relax { .. } => self.relax(self.order[node] as usize),
                Round::Spread { .. } => self.spread(node),
            }
            if node + 1 == count && round == (Round::Relax { epoch: EPOCHS - 1 }) {
                self.keep_if_best();
            }
            work += count + if round == Round::Measure { self.edges.len() / 2 } else { 0 };
            self.done += 1;
        }
        if self.done == self.total { 1.0 } else { self.done as f32 / self.total as f32 }
    }

    fn round(&self, number: usize) -> Round {
        match number.checked_sub(1) {
            None => Round::Measure,
            Some(number) if number < self.attempts * EPOCHS => Round::Relax { epoch: number % EPOCHS },
            Some(number) => Round::Spread { first: number == self.attempts * EPOCHS },
        }
    }

    fn begin(&mut self, round: Round) {
        match round {
            Round::Relax { epoch } => {
                let first_step = (self.diameter + 1.0) * (self.diameter + 1.0);
                if epoch == 0 {
                    for node in 0..self.points.len() {
                        self.points[node] =
                            point(self.below(1024) as f32, self.below(1024) as f32) * (1.0 / 1024.0);
                    }
                    self.step = first_step;
                }
                // The 32nd root, by an operation that rounds alike everywhere.
                self.step *= (0..EPOCHS.ilog2()).fold(0.02 / first_step, |ratio, _| ratio.sqrt());
                for last in 1..self.order.len() {
                    let other = self.below(last + 1);
                    self.order.swap(last, other);
                }
            }
            Round::Spread { first: true } => {
                if let Some((_, points)) = self.best.take() {
                    self.points = points;
                }
                tidy::lay_flat(&mut self.points);
                self.reach = self.points.iter().fold(0.5, |reach, point| point.length().max(reach));
                if self.points.len() > 60 && self.edges.len() >= 4 * self.points.len() && self.diameter <= 5.0
                {
                    tidy::fill_disc(&mut self.points, self.reach);
                }
                self.gap = (1.78 * self.reach / (self.points.len() as f32).sqrt()).min(0.7);
            }
            Round::Measure | Round::Spread { .. } => {}
        }
    }

    /// Xorshift.
    fn below(&mut self, bound: usize) -> usize {
        self.random ^= self.random << 13;
        self.random ^= self.random >> 17;
        self.random ^= self.random << 5;
        self.random as usize % bound
    }

    fn measure(&mut self, source: usize) {
        let count = self.points.len();
        let hops = &mut self.hops[source * count..][..count];
        hops[source] = 0;
        let (mut queue, mut next) = (vec![source as u16], 0);
        while next < queue.len() && queue.len() < count {
            let node = queue[next] as usize;
            for &other in &self.neighbours[node] {
                if hops[other as usize] == UNREACHED {
                    hops[other as usize] = hops[node] + 1;
                    self.diameter = self.diameter.max(hops[other as usize].into());
                    queue.push(other);
                }
            }
            next += 1;
        }
    }

    fn rest_length(&self, a: usize, b: usize) -> f32 {
        match self.hops[a * self.points.len() + b] {
            // Separate pieces lie beside each other, and no further.
            UNREACHED => self.diameter * 0.6 + 1.0,
            hops => hops.into(),
        }
    }

    /// Relaxes each spring between nodes that lie `offset` apart in the shuffled order.
    fn relax(&mut self, offset: usize) {
        let count = self.points.len();
        for index in (0..count).filter(|_| offset > 0) {
            let other = if index + offset < count { index + offset } else { index + offset - count };
            let (a, b) = (self.order[index] as usize, self.order[other] as usize);
            let rest = self.rest_length(a, b);
            self.pull(a, b, rest, (self.step / (rest * rest)).min(1.0));
        }
    }

    fn pull(&mut self, a: usize, b: usize, rest: f32, share: f32) {
        let mut apart = self.points[a] - self.points[b];
        if apart.dot(apart) < 1e-10 {
            apart = point(1e-4, 1e-4);
        }
        let shift = apart * (share * 0.5 * (1.0 - rest / apart.length()));
        self.points[a] = self.points[a] - shift;
        self.points[b] = self.points[b] + shift;
    }

    fn keep_if_best(&mut self) {
        if self.attempts == 1 {
            return;
        }
        let count = self.points.len();
        let mut cost = tidy::clutter(&self.points, &self.edges);
        for (a, b) in (0..count).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let strain = (self.points[a] - self.points[b]).length() / self.rest_length(a, b) - 1.0;
            cost += strain * strain;
        }
        if self.best.as_ref().is_none_or(|(best, _)| cost < *best) {
            self.best = Some((cost, self.points.clone()));
        }
    }

    fn spread(&mut self, node: usize) {
        for other in (0..self.points.len()).filter(|&other| other != node) {
            let apart = self.points[node] - self.points[other];
            if apart.dot(apart) < self.gap * self.gap {
                self.pull(node, other, self.gap, 0.8);
            }
        }
        if self.attempts > 1 {
            tidy::step_off_edges(&mut self.points, node, &self.edges);
        } else if self.points[node].length() > self.reach {
            self.points[node] = self.points[node].unit() * self.reach;
        }
    }
}
