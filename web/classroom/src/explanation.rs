//! Why there is no model: the pins, rules and instances that clash, in the panel, the editor and the picture.

use groundwork_protocol::classroom::{Explanation, Pin};
use groundwork_protocol::{Place, Status};
use groundwork_web_controls::{counted, sentence};
use groundwork_web_pictures::Mark;
use yew::prelude::*;

use crate::frame::{all, code, group, heading, paragraph};
use crate::listing::{Listing, plain_row};
use crate::why::Topic;
use crate::{Classroom, Marks, mark_all, pin_mark};

/// Rules that are quoted in the panel. All of them light up in the editor.
const MOST_QUOTED: usize = 8;

impl Classroom {
    pub(crate) fn explained(&mut self, mut explanation: Explanation) {
        if explanation.status != Status::Unsatisfiable {
            return self.found_no_conflict();
        }
        (self.listing, self.selected) = (Listing::whole(std::mem::take(&mut explanation.instances)), None);
        self.explanation = Some(explanation);
    }

    /// False if no conflict is being shown.
    pub(crate) fn conflict_display(&self, marks: &mut Marks, lit: &mut Vec<Place>) -> bool {
        let Some(explanation) = &self.explanation else { return false };
        lit.clone_from(&explanation.statements);
        self.listing.lines.lines.iter().for_each(|instance| mark_all(marks, &instance.atoms, Mark::Core));
        for (pin, position) in self.pins_in_question().iter().zip(0..) {
            let clashes = explanation.pins.contains(&position);
            marks.extend(pin_mark(pin).filter(|_| clashes).map(|(atom, _)| (atom, Mark::Core)));
            marks.extend(pin_mark(pin));
        }
        true
    }

    pub(crate) fn conflict_panel(&self, pins: &[Pin]) -> Html {
        let (Some(explanation), Some(subject)) = (&self.explanation, &self.subject) else {
            return Html::default();
        };
        let title = match &self.topic {
            Topic::Suppose(Pin { atom, required: true }) => format!("Why not {atom}?"),
            Topic::Suppose(Pin { atom, required: false }) => format!("Why must {atom} hold?"),
            _ => "No model".into(),
        };
        let (rules, clashing) = (explanation.statements.len() as u64, explanation.pins.len() as u64);
        let parties = match (rules, clashing) {
            (_, 0) => counted(rules, "rule"),
            (0, _) => counted(clashing, "pin"),
            _ => format!("{} and {}", counted(clashing, "pin"), counted(rules, "rule")),
        };
        let together = if rules + clashing > 1 { " together" } else { "" };
        let minimal =
            if explanation.minimal { "Nothing here can be left out." } else { "This may not be minimal." };
        let mut parts = vec![
            heading(&title),
            paragraph("summary", &format!("{parties} cannot hold{together}. {minimal}")),
            self.pin_list(pins, &explanation.pins),
        ];
        parts.extend(
            explanation.diagnostics.iter().map(|remark| paragraph("summary", &sentence(&remark.message))),
        );
        let quoted = explanation.statements.iter().take(MOST_QUOTED).map(|&place| {
            group(
                "rule",
                vec![paragraph("kind", &format!("line {}", place.line)), code(&subject.job.quote(place))],
            )
        });
        parts.push(group("rules", quoted.collect()));
        if let instances @ 1.. = self.listing.lines.total {
            parts.push(paragraph("caption", &counted(instances.into(), "instance")));
        }
        parts.push(self.list("instances", &plain_row, Self::select));
        all(parts)
    }
}
