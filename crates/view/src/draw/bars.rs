//! The bar chart: a number for each item, in the order of the items or of a chain that links them.

use groundwork_protocol::Value;

use crate::facts::{Entry, Facts, held, integer, label, position};
use crate::figure::{Figure, Noun, Shape, Spot, point};
use crate::paint::{Canvas, Meaning, Path, Style, shorten, text_width};
use crate::painter::Undrawn;
use crate::view::{Role, View};

const MAX_BARS: usize = 500;
const MARGIN: f32 = 36.0;

pub(crate) fn draw(view: &View, facts: &Facts, style: &Style) -> Result<Figure, Undrawn> {
    let (source, chain) = (view.source(Role::Height), view.source(Role::Chain));
    let values = facts.domain(source, 0);
    Undrawn::check_size(values.len(), MAX_BARS, "bars")?;
    let entries = facts.grouped(source, &values);
    let heights: Vec<Option<i64>> = entries.iter().map(|entries| integer(held(entries)?.get(1))).collect();
    let (order, arrivals) = follow(&values, &facts.entries(chain));
    let linked = if chain.is_some() { order.len() } else { values.len() };
    let rest = (0..values.len()).filter(|item| !order.contains(item));

    // The scale is that of all possible heights, so bars compare from one model to the next.
    let possible =
        facts.domain(source, 1).into_iter().filter_map(integer).chain(heights.iter().flatten().copied());
    let (low, high) = possible
        .fold((0.0f32, 0.0f32), |(low, high), height| (low.min(height as f32), high.max(height as f32)));
    let mut canvas = Canvas::new(style);
    let theme = style.theme;
    let pitch = ((style.frame.x - MARGIN) / values.len() as f32).clamp(12.0, 110.0).floor();
    let size = point(pitch * values.len() as f32 + MARGIN, style.frame.y.clamp(200.0, 480.0));
    let floor = size.y - MARGIN - if low < 0.0 { 20.0 } else { 0.0 };
    let y = |height: f32| floor - (floor - MARGIN) * (height - low) / (high - low).max(1.0);

    for (place, item) in order.iter().copied().chain(rest).enumerate() {
        let (middle, width) = (MARGIN / 2.0 + (place as f32 + 0.5) * pitch, pitch * 0.74);
        let (base, tip) = (y(0.0), y(heights[item].unwrap_or(0) as f32));
        let (corner, extent) =
            (point(middle - width / 2.0, base.min(tip)), point(width, (base - tip).abs().max(2.0)));
        let bar = canvas.path(&Path::rectangle(corner, extent, (width * 0.15).min(6.0)));
        match place < linked {
            true => bar.fill(theme.accent).shows(held(&arrivals[item]).or(held(&entries[item]))).end(),
            false => bar.fill(theme.panel).stroke(theme.edge, 1.0).end(),
        }
        let name = label(values[item]);
        if let Some(height) = heights[item].map(|height| height.to_string()).filter(|_| canvas.captions) {
            let at = point(middle, if tip <= base { tip - 12.0 } else { tip + 12.0 });
            canvas.text(at, (pitch / text_width(&height, 1.0)).min(15.0), theme.ink).bold().text(&height);
        }
        if heights[item].map(Value::Integer).as_ref() != Some(values[item])
            || source.is_some_and(|source| source.arity > 1)
        {
            let text_size = (pitch * 0.5).min(14.0);
            canvas.caption(
                point(middle, size.y - MARGIN + 16.0),
                text_size,
                "middle",
                &shorten(&name, pitch, text_size),
            );
        }
        let shape = Shape::rectangle(corner.x, corner.y.min(base - 16.0), width, extent.y.max(16.0));
        canvas.marks(&shape, &entries[item], Meaning::SeveralAtoms);
        canvas.marks(&shape, &arrivals[item], Meaning::SeveralAtoms);
        canvas.spots.push(Spot::single(shape, Noun::Item, values[item]));
    }
    canvas
        .path(&Path::segment(point(MARGIN / 4.0, y(0.0)), point(size.x - MARGIN / 4.0, y(0.0))))
        .outline(theme.edge, 1.5)
        .end();
    let summary =
        format!("A bar chart of {} items, showing {}", values.len(), view.subject().unwrap_or_default());
    Ok(canvas.finish(size, summary))
}

/// The items on a chain in its order, and for each item the links that lead to it. A chain may begin with a
/// value that is no item.
fn follow<'a>(items: &[&Value], links: &[Entry<'a>]) -> (Vec<usize>, Vec<Vec<Entry<'a>>>) {
    let (mut arrivals, mut next) = (vec![Vec::new(); items.len()], vec![None; items.len()]);
    let (mut linked, mut follows) = (vec![false; items.len()], vec![false; items.len()]);
    for link in links {
        let Some(to) = position(items, link.get(1)) else { continue };
        arrivals[to].push(*link);
        linked[to] |= link.holds;
        if let Some(from) = position(items, link.get(0)).filter(|_| link.holds) {
            (next[from], linked[from], follows[to]) = (Some(to), true, true);
        }
    }
    let mut order = Vec::new();
    // Heads first; what is left after them lies on cycles.
    for start in (0..items.len()).filter(|&item| !follows[item]).chain(0..items.len()) {
        let mut item = Some(start);
        while let Some(current) = item.filter(|&item| linked[item]) {
            linked[current] = false;
            order.push(current);
            item = next[current];
        }
    }
    (order, arrivals)
}
