//! The run of an NP-SPEC, PS+ or CNF job: ground, then enumerate or optimise.

use groundwork_ground::varying;
use groundwork_protocol::{Event, Goal, Phase};
use groundwork_slices::pause;
use groundwork_solve::{Answer, Search, SearchStats};

use super::Runner;
use crate::Halt;
use crate::grounded::{Grounded, Purpose, shown};

impl Runner {
    pub(super) async fn search(&self) -> Result<(), Halt> {
        let purpose = if self.goal == Goal::One { Purpose::OneModel } else { Purpose::AllModels };
        let grounded = &*self.cx.ground(purpose).await?;
        if self.wants_scene {
            self.emit(Event::Scene(grounded.scene())).await;
        }
        self.cx.enter(Phase::Searching).await;
        let mut search = self.start_search(grounded).await?;
        let mut earlier = SearchStats::default();

        if grounded.theory.objective.is_some() {
            let optimum = self.optimise(&mut search, grounded).await?;
            let Some(optimum) = optimum.filter(|_| self.goal != Goal::One) else {
                return self.conclude(true).await;
            };
            earlier = search.stats();
            drop(search);
            search = self.start_search(grounded).await?;
            search.require_cost_at_most(optimum);
        }

        for _ in 0..self.most_models() {
            if !self.next(&mut search, grounded, earlier).await? {
                return self.conclude(true).await;
            }
            self.outbox.withheld.take();
            self.found(|| grounded.model(search.model())).await;
        }
        let varies = varying(&grounded.program);
        self.conclude(self.most_models() > 0 && shown(&grounded.program).iter().all(|&(id, _)| !varies[id]))
            .await
    }

    async fn start_search(&self, grounded: &Grounded) -> Result<Search, Halt> {
        match &self.outside {
            Some(outside) => outside.search(&self.cx, grounded).await,
            None => self.cx.search(grounded).await,
        }
    }

    /// The least cost, if there is a model. Only [`Goal::One`] reports the models on the way there.
    async fn optimise(&self, search: &mut Search, grounded: &Grounded) -> Result<Option<i64>, Halt> {
        search.optimise();
        let mut best = None;
        while self.next(search, grounded, SearchStats::default()).await? {
            best = search.cost();
            self.cx.update(|progress| progress.cost = best.map(|cost| grounded.user_cost(cost)));
            match self.goal {
                Goal::One => self.found(|| grounded.model(search.model())).await,
                Goal::Models(_) => self.outbox.withheld.set(Some(grounded.model(search.model()))),
                Goal::Count => {}
            }
            pause().await;
        }
        self.cx.update(|progress| progress.optimal = best.is_some());
        Ok(best)
    }

    /// `earlier` is the effort of the searches before this one.
    async fn next(
        &self,
        search: &mut Search,
        grounded: &Grounded,
        earlier: SearchStats,
    ) -> Result<bool, Halt> {
        loop {
            let answer = search.step(&self.cx.meter);
            let stats = search.stats();
            self.cx.note_search(SearchStats {
                decisions: earlier.decisions + stats.decisions,
                conflicts: earlier.conflicts + stats.conflicts,
                propagations: earlier.propagations + stats.propagations,
                restarts: earlier.restarts + stats.restarts,
            });
            self.cx.update(|progress| {
                progress.bound = search.lower_bound().map(|bound| grounded.user_cost(bound))
            });
            match answer {
                Ok(Answer::Paused) => pause().await,
                Ok(answer) => return Ok(answer == Answer::Model),
                Err(fault) => {
                    let gave_up = self.outside.as_ref().and_then(|outside| outside.gave_up());
                    return Err(gave_up.unwrap_or_else(|| self.cx.halt_for(fault, grounded)));
                }
            }
        }
    }
}
