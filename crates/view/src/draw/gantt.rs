//! The Gantt chart: tasks as bars along a time axis. Tasks that overlap in a row get lanes, so none is hidden.

use groundwork_protocol::Value;

use super::tray::{Item, Tray};
use crate::facts::{Entry, Facts, distinct, held, integer, label, position};
use crate::figure::{Figure, Noun, point};
use crate::paint::{Canvas, Classes, Path, Style, Swatch, shorten, text_width};
use crate::painter::Undrawn;
use crate::view::{Role, View};

const MAX_TASKS: usize = 2000;
const CAPTION: f32 = 12.0;
const TOP: f32 = 34.0;

struct Task<'a> {
    value: &'a Value,
    entries: Vec<Entry<'a>>,
    /// Wide enough that no sum of two values overflows.
    span: Option<(i128, i128)>,
    row: usize,
    lane: usize,
    group: Option<&'a Value>,
}

pub(crate) fn draw(view: &View, facts: &Facts, style: &Style) -> Result<Figure, Undrawn> {
    let start = view.source(Role::Start);
    let values = facts.domain(start, 0);
    Undrawn::check_size(values.len(), MAX_TASKS, "tasks")?;
    let [lengths, own_rows, groups] =
        [Role::Length, Role::Row, Role::Group].map(|role| facts.attribute(view.source(role), &values));
    let row_of = |task: usize| own_rows[task].unwrap_or(values[task]);
    let rows = distinct((0..values.len()).map(row_of).collect());
    let task = |(task, entries): (usize, Vec<_>)| {
        let length = i128::from(lengths[task].and_then(integer).unwrap_or(1).max(0));
        let start = held(&entries).and_then(|entry| integer(entry.get(1))).map(i128::from);
        let (span, row) =
            (start.map(|start| (start, start + length)), position(&rows, row_of(task)).unwrap_or(0));
        Task { value: values[task], entries, span, row, lane: 0, group: groups[task] }
    };
    let mut tasks: Vec<Task> = facts.grouped(start, &values).into_iter().enumerate().map(task).collect();
    let first_lanes = assign_lanes(&mut tasks, rows.len());

    // While tasks are unplaced or being placed, the axis covers every start, and the tray keeps its room.
    let partial = facts.model.is_none() || tasks.iter().any(|task| task.span.is_none());
    let times: Vec<i128> = facts.domain(start, 1).into_iter().filter_map(integer).map(i128::from).collect();
    let spans = || tasks.iter().filter_map(|task| task.span);
    let begin = spans().map(|span| span.0).chain(times.first().copied()).min().unwrap_or(0);
    let finish = spans().map(|span| span.1).max();
    let deadline = view.number.map(i128::from);
    let latest = times.last().filter(|_| partial).map(|time| time + 1);
    let end = [finish, deadline, latest].into_iter().flatten().fold(begin + 1, i128::max);

    let mut canvas = Canvas::new(style);
    let (theme, width) = (style.theme, style.frame.x.max(440.0));
    let classes = Classes::new(distinct(groups.iter().flatten().copied().collect()));
    let heading =
        view.source(Role::Group).filter(|source| source.arity == 2).map_or("", |source| &source.predicate);
    let key_height = classes.key_height(&canvas, heading, width);
    let tray = Tray::new(&values, width);
    let tray_height = if partial { tray.height(tasks.len()) } else { 0.0 };
    let lanes = first_lanes[rows.len()] as f32;
    let lane = ((style.frame.y - TOP - 44.0 - key_height - tray_height) / lanes).clamp(24.0, 78.0).floor();
    let widest = rows.iter().map(|row| text_width(&label(row), CAPTION).min(110.0)).fold(0.0, f32::max);
    let (left, right) = (if canvas.captions { widest + 26.0 } else { 12.0 }, width - 24.0);
    let bottom = TOP + lanes * lane;
    let x = |time: i128| left + (right - left) * ((time - begin) as f32 / (end - begin) as f32);

    for (row, value) in rows.iter().enumerate() {
        let [top, foot] = [row, row + 1].map(|row| TOP + first_lanes[row] as f32 * lane);
        let band = Path::rectangle(point(left, top + 2.0), point(right - left, foot - top - 4.0), 5.0);
        canvas.path(&band).fill(theme.panel).end();
        canvas.caption(
            point(left - 10.0, (top + foot) / 2.0),
            CAPTION,
            "end",
            &shorten(&label(value), 110.0, CAPTION),
        );
    }
    let mut ticks = Path::default();
    for time in round_times(begin, end, (right - left) / (text_width(&end.to_string(), CAPTION) + 34.0)) {
        ticks.line(point(x(time), TOP), point(x(time), bottom + 4.0));
        canvas.caption(point(x(time), bottom + 16.0), CAPTION, "middle", &time.to_string());
    }
    canvas.path(&ticks).outline(theme.rule, 1.0).end();
    let limit =
        deadline.map(|time| (time, "deadline")).or(finish.filter(|_| !partial).map(|time| (time, "ends at")));
    if let Some((time, words)) = limit {
        let line = Path::segment(point(x(time), TOP - 8.0), point(x(time), bottom));
        canvas.path(&line).outline(theme.ink, 1.5).dashed(true).end();
        canvas.caption(point(x(time) + 10.0, TOP - 18.0), CAPTION, "end", &format!("{words} {time}"));
    }

    let mut unplaced = Vec::new();
    for (slot, task) in tasks.iter().enumerate() {
        let item = Item { noun: Noun::Task, value: task.value, entries: &task.entries };
        let Some((start, stop)) = task.span else {
            unplaced.push((slot, item));
            continue;
        };
        let inset = (lane * 0.16).floor();
        let corner = point(x(start) + 0.7, TOP + (first_lanes[task.row] + task.lane) as f32 * lane + inset);
        let size = point((x(stop) - x(start) - 1.4).max(1.5), lane - 2.0 * inset);
        let swatch =
            task.group.map_or(Swatch::nth(if own_rows[slot].is_some() { slot } else { 0 }), |group| {
                classes.swatch(group)
            });
        // A bar's colour is its group, so the group is what it must also say in words.
        item.draw(&mut canvas, corner, size, Some(swatch), &label(task.group.unwrap_or(task.value)));
    }
    classes.draw_key(&mut canvas, heading, width, bottom + 36.0, false);
    tray.draw(
        &mut canvas,
        bottom + 36.0 + key_height,
        tasks.len(),
        &unplaced,
        &Classes::new(facts.domain(start, 1)),
    );

    let mut summary = format!("A Gantt chart of {} tasks in {} rows", tasks.len(), rows.len());
    if let Some(finish) = finish {
        summary += &format!(", ending at {finish}");
    }
    Ok(canvas.finish(point(width, bottom + 36.0 + key_height + tray_height), summary))
}

/// Gives each task the first lane of its row in which it overlaps nothing. Returns the first lane of each row,
/// and last the number of lanes.
fn assign_lanes(tasks: &mut [Task], rows: usize) -> Vec<usize> {
    let mut taken: Vec<Vec<Vec<(i128, i128)>>> = vec![vec![Vec::new()]; rows];
    for task in tasks {
        let Some(span) = task.span else { continue };
        let lanes = &mut taken[task.row];
        let is_free =
            |lane: &Vec<(i128, i128)>| lane.iter().all(|other| other.1 <= span.0 || span.1 <= other.0);
        task.lane = lanes.iter().position(is_free).unwrap_or(lanes.len());
        lanes.resize(lanes.len().max(task.lane + 1), Vec::new());
        lanes[task.lane].push(span);
    }
    let mut firsts = vec![0];
    for lanes in &taken {
        firsts.push(firsts[firsts.len() - 1] + lanes.len());
    }
    firsts
}

/// At most about `room` multiples of 1, 2 or 5 times a power of ten.
fn round_times(begin: i128, end: i128, room: f32) -> impl Iterator<Item = i128> {
    let steps = (0..20).flat_map(|power| [1, 2, 5].map(|digit| digit * 10i128.pow(power)));
    let step =
        steps.into_iter().find(|&step| (end - begin) as f32 / step as f32 <= room).unwrap_or(end - begin);
    (0..)
        .map(move |tick| begin + (-begin).rem_euclid(step) + tick * step)
        .take_while(move |&time| time <= end)
}
