//! A model under pins, how many there are, and what holds in all of them and in none.
//!
//! With an objective the model is an optimal one, while the count and the shading are over models of any cost.

use groundwork_ground::{Truth, varying};
use groundwork_protocol::classroom::{Pin, Reply};
use groundwork_slices::{Meter, pause};
use groundwork_solve::{Answer, Consequences, Lit, Search};

use super::desk::Desk;
use super::glossary::Glossary;
use crate::Halt;
use crate::grounded::{Grounded, shown};

/// Counting comes before the shading, so it gets only some tens of milliseconds.
const WORK_FOR_COUNTING: u64 = 3_000_000;
const MOST_COUNTED: u32 = 1000;

impl Desk {
    pub(super) async fn what_if(&self, pins: &[Pin], skip: u32) -> Result<(), Halt> {
        let glossary = self.glossary(self.purpose_for(pins)?).await?;
        let grounded = &*glossary.grounded;
        let Ok(open) = grounded.open_pins(pins) else { return self.find_core(pins).await };
        let mut search = self.cx.search(grounded).await?;
        search.assume(&open.lits);
        let mut models = 0;
        while models <= skip && self.next(&mut search, &glossary).await? {
            models += 1;
        }
        if models == 0 {
            return self.find_core(pins).await;
        }
        self.reply(Reply::Model(grounded.model(search.model()))).await;
        let mut consequences =
            Consequences::new(&open.lits, search.model(), grounded.theory.shown.iter().copied());
        let first_cost = search.cost();
        if models > skip {
            self.count(&mut search, &glossary, models).await?;
        } else {
            self.reply(Reply::Count { models, complete: true }).await;
        }
        if let Some(cost) = first_cost {
            self.optimise(&glossary, &open.lits, cost).await?;
        }
        let mut reported = 0;
        while !self.checked(consequences.step(&mut search, &self.cx.meter), &glossary)? {
            if consequences.proven().len() > reported && self.update_is_due() {
                reported = consequences.proven().len();
                self.reply(shading(grounded, consequences.proven(), false)).await;
            }
            pause().await;
        }
        self.reply(shading(grounded, consequences.proven(), true)).await;
        Ok(())
    }

    /// Goes on from the models that `search` has found.
    async fn count(&self, search: &mut Search, glossary: &Glossary, mut models: u32) -> Result<(), Halt> {
        const SHARE: u64 = 50_000;
        let (most, mut work) = (models.max(MOST_COUNTED), 0);
        let mut answer = Answer::Paused;
        while answer != Answer::Exhausted && models <= most && work < WORK_FOR_COUNTING {
            let share = Meter::with_budget(SHARE);
            answer = self.checked(search.step(&share), glossary)?;
            models += u32::from(answer == Answer::Model);
            work += SHARE - share.left();
            self.cx.meter.spend(SHARE - share.left()).await;
        }
        self.reply(Reply::Count { models: models.min(most), complete: answer == Answer::Exhausted }).await;
        Ok(())
    }

    /// On a search of its own, since a bound on the cost cannot be taken back.
    async fn optimise(&self, glossary: &Glossary, pins: &[Lit], known_cost: i64) -> Result<(), Halt> {
        let mut search = self.cx.search(&glossary.grounded).await?;
        search.optimise();
        search.require_cost_at_most(known_cost);
        search.assume(pins);
        let mut is_unsent = false;
        loop {
            let answer = self.checked(search.step(&self.cx.meter), glossary)?;
            is_unsent |= answer == Answer::Model;
            if is_unsent && (answer == Answer::Exhausted || self.update_is_due()) {
                is_unsent = false;
                self.reply(Reply::Model(glossary.grounded.model(search.model()))).await;
            }
            if answer == Answer::Exhausted {
                self.reply(Reply::Optimal).await;
                return Ok(());
            }
            self.cx.meter.spend(1).await;
        }
    }
}

fn shading(grounded: &Grounded, proven: &[Lit], complete: bool) -> Reply {
    let mut is_proven = vec![false; 2 * grounded.theory.variables()];
    proven.iter().for_each(|lit| is_proven[lit.index()] = true);
    let always = |truth: Truth| truth.lit().map_or(truth == Truth::TRUE, |lit| is_proven[lit.index()]);
    let (mut forced, mut impossible) = (Vec::new(), Vec::new());
    let varies = varying(&grounded.program);
    for (id, _) in shown(&grounded.program).into_iter().filter(|&(id, _)| varies[id]) {
        for row in 0..grounded.dictionary.tuples(id).len() {
            let truth = grounded.dictionary.truth(id, row);
            if always(truth) {
                forced.push(grounded.atom(id, row));
            } else if always(!truth) {
                impossible.push(grounded.atom(id, row));
            }
        }
    }
    Reply::Shading { forced, impossible, complete }
}
