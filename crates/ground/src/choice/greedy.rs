//! One choice model, by the paper's Algorithms 7.1 and 7.2: saturate, choose the best candidate, repeat.

use groundwork_program::Value;
use groundwork_syntax::Diagnostic;

use super::State;
use super::candidates::{Candidates, Rank, level_of, without_row};
use super::chooser::Chooser;
use super::fixpoint::{Fixpoint, Inbox};
use crate::strata::Stratum;

impl Inbox for Vec<Candidates> {
    #[inline]
    fn offer(
        &mut self,
        state: &mut State,
        chooser: &Chooser,
        feed: usize,
        tuple: &[Value],
    ) -> Result<(), Diagnostic> {
        let offered = self[feed].offer(chooser, state, tuple)?;
        if state.record.is_some() {
            state.note_offer(chooser, &self[feed], tuple, offered);
        }
        Ok(())
    }
}

impl State {
    pub(super) async fn choose_greedily(&mut self, stratum: &Stratum) -> Result<(), Diagnostic> {
        let mut fixpoint = Fixpoint::new(stratum, true, self);
        let mut tables: Vec<_> = fixpoint
            .feeds
            .iter()
            .map(|feed| Candidates::new(feed, &fixpoint.choosers[feed.chooser]))
            .collect();
        let feeds_of: Vec<_> = (0..fixpoint.choosers.len())
            .map(|chooser| {
                let end = |chooser| fixpoint.feeds.partition_point(|feed| feed.chooser < chooser);
                end(chooser)..end(chooser + 1)
            })
            .collect();
        fixpoint.start(self, &mut tables).await?;
        tables.iter_mut().for_each(Candidates::sort_first_batch);
        let (mut fronts, mut tuple, mut offers) = (vec![0; tables.len()], Vec::new(), Vec::new());
        loop {
            let ranks = fixpoint.choosers.iter().zip(&feeds_of).enumerate().filter_map(
                |(position, (chooser, feeds))| {
                    let mut rank: Rank = 0;
                    for feed in feeds.clone() {
                        fronts[feed] = tables[feed].front(chooser, self)?;
                        rank = rank.max(without_row(fronts[feed]));
                    }
                    Some((rank, position))
                },
            );
            offers.clear();
            offers.extend(ranks);
            let Some(&(rank, best)) = offers.iter().min() else { return Ok(()) };
            self.has_met_tie |=
                offers.iter().any(|&(other, rival)| rival != best && level_of(other) == level_of(rank));
            let chooser = &fixpoint.choosers[best];
            tuple.resize(chooser.variables.len(), Value::default());
            for feed in feeds_of[best].clone() {
                let part = tables[feed].tuple(fronts[feed]);
                tables[feed].columns.iter().for_each(|&column| tuple[column] = part[column]);
            }
            if self.record.is_some() {
                self.note_choice(&fixpoint.choosers, &feeds_of, &tables, best, &tuple);
            }
            feeds_of[best].clone().for_each(|feed| tables[feed].consume(fronts[feed], chooser, self));
            self.store.relations[chooser.chosen].push(&tuple);
            self.meter.charge(10 + fixpoint.feeds.len() as u64);
            fixpoint.follow(best, &tuple, true, self, &mut tables).await?;
            if self.record.is_some() {
                self.note_consequences();
            }
        }
    }
}
