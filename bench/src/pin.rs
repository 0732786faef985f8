//! How long the classroom's worker takes from a pin on 20 queens to a new model. Each pin arrives while the
//! worker is still shading the board for the one before, as it would in use.

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use groundwork_protocol::JsonModel;
use groundwork_protocol::classroom::{Pin, Question, Reply};
use serde_json::json;

use crate::browser::{Browser, job};
use crate::case::{Case, Model};
use crate::check::check;
use crate::greedy::median;
use crate::table::{self, Table};

const QUEENS: i64 = 20;
const PINS: u32 = 11;

pub(crate) fn print(seed: u64, browser: &Browser) -> Result<()> {
    let mut table = Table::new("From a pin on 20 queens to a new model, in Chromium");
    let rng = &mut Rng::with_seed(seed);
    for program in ["queens.nps", "queens.psp"] {
        let case = Case::new("", program, &[("n", QUEENS)]);
        let first = what_if(browser, &case, 0, None)?;
        let pinned = (1..=PINS)
            .map(|ticket| what_if(browser, &case, ticket, Some([rng.i64(1..=QUEENS), rng.i64(1..=QUEENS)])));
        let times = pinned.collect::<Result<Vec<f64>>>()?;
        table.row(&[
            ("program", program.into()),
            ("first model, with grounding", table::time(first)),
            ("pins", PINS.to_string()),
            ("median", table::time(median(times.clone()))),
            ("slowest", table::time(times.into_iter().fold(0.0, f64::max))),
        ]);
    }
    Ok(())
}

/// The seconds until the first model. The question without a pin brings the job.
fn what_if(browser: &Browser, case: &Case, ticket: u32, square: Option<[i64; 2]>) -> Result<f64> {
    let pins = square
        .iter()
        .map(|[row, column]| Pin { atom: format!("q({row},{column})"), required: true })
        .collect();
    let question = postcard::to_allocvec(&(ticket, Question::WhatIf { pins, skip: 0 }))?;
    let job = square.is_none().then(|| job(case)).transpose()?;
    let messages: Vec<(f64, Vec<u8>)> =
        browser.perform(&json!({ "kind": "classroom", "job": job, "question": question }))?;
    let (seconds, model) = messages
        .iter()
        .find_map(|(seconds, bytes)| {
            let (_, replies) = postcard::from_bytes::<(u32, Vec<Reply>)>(bytes)
                .ok()
                .filter(|message| message.0 == ticket)?;
            replies.into_iter().find_map(|reply| {
                if let Reply::Model(model) = reply { Some((*seconds, model)) } else { None }
            })
        })
        .context("no model came while the page listened")?;
    let model: Model = serde_json::from_value(serde_json::to_value(JsonModel(&model))?)?;
    check(case, &model)?;
    ensure!(square.is_none_or(|square| model["q"].contains(&square.to_vec())), "the model ignores the pin");
    Ok(seconds)
}
