//! Keeps the classroom, the project's pins and the editor's highlights in step.

use groundwork_web_classroom::{Action, Subject, Tool};

use crate::app::App;

impl App {
    pub(crate) fn act_in_classroom(&mut self, action: Action) {
        self.classroom.act(action);
        if self.classroom.pins() != self.project.pins {
            self.set_pins(self.classroom.pins().to_vec());
        }
    }

    pub(crate) fn open_tool(&mut self, tool: Tool) {
        self.classroom.act(Box::new(move |classroom| classroom.open(tool)));
    }

    /// For the project that has just been opened.
    pub(crate) fn reset_classroom(&mut self) {
        let tool = if self.project.pins.is_empty() { Tool::Run } else { Tool::WhatIf };
        self.classroom.reset(tool, &self.project.pins);
    }

    /// An arrow key steps the open tool, or in a presentation turns to another model.
    pub(crate) fn advance(&mut self, forward: bool) {
        match self.classroom.tool() {
            Tool::Step | Tool::WhatIf => {
                self.classroom.act(Box::new(move |classroom| classroom.advance(forward)))
            }
            _ => self.step_presentation(if forward { Self::next_model } else { Self::previous_model }),
        }
    }

    /// After every action.
    pub(crate) fn sync_classroom(&mut self) {
        // The picture of an earlier run stays for a moment after the next has begun.
        let is_of_latest_run =
            |job| self.solver.run.as_ref().is_some_and(|run| std::rc::Rc::ptr_eq(&run.job, job));
        let drawn = self.solver.drawn.as_ref().filter(|drawn| is_of_latest_run(&drawn.job));
        self.classroom.follow(drawn.map(|drawn| Subject {
            job: drawn.job.clone(),
            scene: drawn.scene.clone(),
            model: drawn.model.clone(),
        }));
        let lit = if self.is_result_current() { &self.classroom.display().lit[..] } else { &[] };
        if lit != self.editor.lit {
            self.light_up(lit.to_vec());
        }
    }
}
