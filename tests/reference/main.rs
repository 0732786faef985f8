//! Random small programs, solved twice: from their text by Groundwork, and from their tree by the papers'
//! definitions. Whole model sets and optima must agree, whichever transformations and engine are used.

mod classroom;
mod compare;
mod generate;
mod meaning;
mod print;
mod product;
mod textbook;
mod tree;

use groundwork_protocol::Language::{ChoiceDatalog, NpSpec, PsPlus};
use groundwork_protocol::Transformation::*;

use self::compare::compare;

#[test]
fn any_npspec() {
    compare(NpSpec, generate::npspec, 200, &[]);
}

#[test]
fn npspec_with_more_data() {
    compare(NpSpec, generate::deductive, 60, &[]);
}

#[test]
fn any_psplus() {
    compare(PsPlus, generate::psplus, 200, &[]);
}

#[test]
fn npspec_that_is_transformed() {
    compare(
        NpSpec,
        generate::structured_npspec,
        150,
        &[Units, Support, AtMostOne, OrderEncoding, Symmetry, Mirrors],
    );
}

#[test]
fn sums_of_wide_numbers() {
    compare(NpSpec, generate::wide_sums, 8, &[OrderEncoding]);
}

#[test]
fn psplus_that_is_transformed() {
    compare(PsPlus, generate::structured_psplus, 100, &[Domains, Units, AtMostOne, Symmetry]);
}

#[test]
fn functions_in_psplus() {
    compare(PsPlus, generate::wide_psplus, 80, &[OrderEncoding, Support]);
}

#[test]
fn numbers_that_are_named_or_ignored() {
    compare(NpSpec, generate::named_numbers, 150, &[Unfolding, Projection]);
}

#[test]
fn totals_with_many_values() {
    compare(NpSpec, generate::shown_totals, 2, &[]);
}

#[test]
fn choice_models_are_the_stable_models() {
    compare(ChoiceDatalog, generate::plain_choice, 300, &[]);
}

#[test]
fn greedy_models_are_all_ways_to_break_ties() {
    compare(ChoiceDatalog, generate::greedy, 300, &[]);
}

#[test]
fn variations_on_the_greedy_programs() {
    compare(ChoiceDatalog, generate::classical, 150, &[]);
}
