//! Under the hood: what each rule grounds to, the atom dictionary and the CNF.

use groundwork_protocol::classroom::{Line, List};
use groundwork_web_controls::{counted, icons, select, tabs};
use yew::prelude::*;

use crate::Classroom;
use crate::frame::{all, code, group};
use crate::listing::plain_row;

const PAGES: [(Page, &str); 3] = [(Page::Rules, "Rules"), (Page::Atoms, "Atoms"), (Page::Cnf, "CNF")];

#[derive(Clone, Copy, Default, PartialEq)]
enum Page {
    #[default]
    Rules,
    Atoms,
    Cnf,
}

#[derive(Default)]
pub(crate) struct Hood {
    page: Page,
    paper: bool,
    /// The statement whose instances are listed, and its row.
    pub(crate) statement: Option<(u32, Line)>,
}

fn statement_row(line: &Line) -> Vec<Html> {
    let number = line.place.map_or(0, |place| place.line);
    let note = format!("line {number} · {} · {}", counted(line.number.into(), "constraint"), line.note);
    plain_row(&Line { text: line.text.clone(), note, ..Line::default() })
}

impl Classroom {
    pub(crate) fn ask_for_hood(&mut self) {
        let Hood { page, paper, statement } = &self.hood;
        self.selected = statement.as_ref().map(|statement| statement.1.clone());
        self.ask_for_list(match page {
            Page::Rules => {
                statement.as_ref().map_or(List::Statements, |statement| List::Instances(statement.0))
            }
            Page::Atoms => List::Dictionary { paper: *paper },
            Page::Cnf => List::Cnf { paper: *paper },
        });
    }

    fn turn_hood(&mut self, page: Page, statement: Option<(u32, Line)>) {
        (self.hood.page, self.hood.statement) = (page, statement);
        self.start();
    }

    pub(crate) fn hood_panel(&self) -> Html {
        let Hood { page, paper, statement } = &self.hood;
        let turn = self.callback(|classroom, page: usize| classroom.turn_hood(PAGES[page].0, None));
        let mut head = vec![tabs("Lists", PAGES.map(|page| page.1.into()).into(), *page as usize, turn)];
        if *page != Page::Rules {
            let choose = self.callback(|classroom, encoding: usize| {
                classroom.hood.paper = encoding == 1;
                classroom.start();
            });
            head.push(html! { <label title="Encoding"><span>{ "Encoding" }</span>{ select(&["compact", "paper"], usize::from(*paper), choose) }</label> });
        }
        let back = statement.as_ref().map(|(_, line)| {
            let back = self.button("All rules", |classroom| classroom.turn_hood(Page::Rules, None));
            group("row", vec![back.only_icon(icons::LEFT).html(), code(&line.text)])
        });
        let list = match page {
            Page::Rules if statement.is_none() => {
                self.list("sizes-by-rule", &statement_row, |classroom, row, line| {
                    classroom.turn_hood(Page::Rules, Some((row, line)))
                })
            }
            Page::Atoms => self.list("dictionary", &plain_row, Self::select),
            Page::Rules | Page::Cnf => self.list("", &plain_row, Self::select),
        };
        all(vec![group("hood-pages", head), back.unwrap_or_default(), self.summary(), list])
    }
}
