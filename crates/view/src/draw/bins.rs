//! The bins picture: items in containers. A set has two bins, for the items in it and for the rest.

use groundwork_protocol::Value;

use super::tray::{GAP, Item, Tray, chip_size};
use crate::facts::{Entry, Facts, integer, label, position};
use crate::figure::{Figure, Noun, Point, point};
use crate::paint::{Canvas, Classes, Path, Style, Swatch, shorten};
use crate::painter::Undrawn;
use crate::view::{Role, Source, View};

const MAX_ITEMS: usize = 2000;
const MAX_BINS: usize = 100;
const PADDING: f32 = 8.0;
const BETWEEN: f32 = 18.0;
/// Under a bin, for its name.
const FOOT: f32 = 44.0;

struct Bin<'a> {
    name: String,
    /// Absent for the items that a set leaves out.
    swatch: Option<Swatch>,
    /// Each item, with the entries that concern it here.
    items: Vec<(usize, Vec<Entry<'a>>)>,
}

pub(crate) fn draw(view: &View, facts: &Facts, style: &Style) -> Result<Figure, Undrawn> {
    let Some(source) = view.source(Role::Items) else { return Ok(Figure::default()) };
    // The sizes list every item, also those that no model picks.
    let values = facts.domain(view.source(Role::Size).or(Some(source)), 0);
    let classes = Classes::new(facts.domain(Some(source), 1));
    let entries = facts.grouped(Some(source), &values);
    Undrawn::check_size(
        entries.iter().map(|entries| entries.iter().filter(|entry| entry.holds).count().max(1)).sum(),
        MAX_ITEMS,
        "items",
    )?;
    Undrawn::check_size(classes.values.len(), MAX_BINS, "bins")?;
    let (bins, unplaced) = sort_into_bins(source, &entries, &classes, facts.model.is_some());
    let sizes = view.source(Role::Size).map(|size| sizes(facts, size, &values));
    let load = |bin: &Bin| {
        sizes.as_ref().map(|sizes| bin.items.iter().map(|(item, _)| i128::from(sizes[*item])).sum::<i128>())
    };

    let mut canvas = Canvas::new(style);
    let (theme, mut chip) = (style.theme, chip_size(&values));
    if sizes.is_some() {
        chip.x = (chip.x + 30.0).max(70.0);
    } else {
        // Few items get larger chips, as long as one shelf holds all bins.
        let by_area = (style.frame.x * style.frame.y / (chip.x * chip.y * 8.0 * values.len() as f32)).sqrt();
        let by_width =
            ((style.frame.x - BETWEEN) / bins.len() as f32 - BETWEEN - 2.0 * PADDING - 1.0) / chip.x;
        chip = chip * by_area.min(by_width).clamp(1.0, 1.8);
    }
    let width = style.frame.x.max(400.0);
    let tray = Tray::new(&values, width);
    let tray_height =
        if facts.model.is_none() || !unplaced.is_empty() { tray.height(values.len()) } else { 0.0 };

    // As few shelves as hold the bins, and bins as many chips wide as keeps them inside the frame.
    let fitting = ((width - BETWEEN) / (chip.x + 2.0 * PADDING + BETWEEN)).max(1.0) as usize;
    let shelves = bins.len().div_ceil(fitting).max(1);
    let per_shelf = bins.len().div_ceil(shelves).max(1);
    let widest = ((width - BETWEEN) / per_shelf as f32 - BETWEEN - 2.0 * PADDING).max(chip.x);
    let tallest =
        ((style.frame.y - tray_height - BETWEEN) / shelves as f32 - FOOT - PADDING).max(chip.y + GAP);
    let fullest =
        bins.iter().map(|bin| bin.items.len()).fold(values.len().div_ceil(bins.len().max(1)), usize::max);
    let wanted = fullest.div_ceil((tallest / (chip.y + GAP)) as usize).max(if fullest > 3 { 2 } else { 1 });
    let across = wanted.min(((widest + GAP) / (chip.x + GAP)) as usize).max(1);
    let inside = match sizes {
        Some(_) => point(widest.min(150.0), tallest.clamp(160.0, 440.0)),
        None => point(
            across as f32 * (chip.x + GAP) - GAP,
            fullest.div_ceil(across).max(2) as f32 * (chip.y + GAP),
        ),
    };
    let capacity = view.number.filter(|_| sizes.is_some()).map(i128::from);
    let unit = (inside.y - 14.0) / bins.iter().filter_map(load).chain(capacity).fold(1, i128::max) as f32;
    let pitch = inside + point(2.0 * PADDING + BETWEEN, PADDING + FOOT);

    for (number, bin) in bins.iter().enumerate() {
        let (shelf, place) = (number / per_shelf, number % per_shelf);
        let left = (width - per_shelf as f32 * pitch.x + BETWEEN) / 2.0 + place as f32 * pitch.x;
        let (corner, size) =
            (point(left, BETWEEN + shelf as f32 * pitch.y), inside + point(2.0 * PADDING, PADDING));
        let floor = corner + point(PADDING, inside.y);
        let capacity = capacity.filter(|_| bin.swatch.is_some());
        draw_container(&mut canvas, corner, size, bin, load(bin), capacity);
        if let Some(capacity) = capacity {
            let start = point(left, floor.y - capacity as f32 * unit - 1.0);
            canvas
                .path(&Path::segment(start, start + point(size.x, 0.0)))
                .outline(theme.ink, 1.3)
                .dashed(true)
                .end();
        }
        let mut level = 0.0;
        for (index, (item, entries)) in bin.items.iter().enumerate() {
            let (value, name) = (values[*item], label(values[*item]));
            let chip_item = Item { noun: Noun::Item, value, entries };
            if let Some(sizes) = &sizes {
                let height = sizes[*item] as f32 * unit;
                level += height;
                let (corner, size) =
                    (floor - point(0.0, level - 2.0), point(inside.x, (height - 4.0).max(1.0)));
                let swatch = bin.swatch.map(|_| Swatch::nth(*item).tinted(&canvas));
                chip_item.draw(&mut canvas, corner, size, swatch, &format!("{name} · {}", sizes[*item]));
            } else {
                let offset = point(
                    (index % across) as f32 * (chip.x + GAP),
                    GAP - (index / across + 1) as f32 * (chip.y + GAP),
                );
                chip_item.draw(&mut canvas, floor + offset, chip, bin.swatch, &name);
            }
        }
    }
    let top = BETWEEN + shelves as f32 * pitch.y;
    let item =
        |&item: &usize| (item, Item { noun: Noun::Item, value: values[item], entries: &entries[item] });
    tray.draw(&mut canvas, top, values.len(), &unplaced.iter().map(item).collect::<Vec<_>>(), &classes);
    let summary = format!("{} items in {} bins, showing {}", values.len(), bins.len(), source.predicate);
    Ok(canvas.finish(point(width, top + tray_height), summary))
}

/// An item's size stands in every tuple about it, also in those that a set leaves out.
fn sizes(facts: &Facts, source: &Source, items: &[&Value]) -> Vec<i64> {
    let mut sizes: Vec<i64> =
        facts.attribute(Some(source), items).iter().map(|size| size.and_then(integer).unwrap_or(0)).collect();
    for row in facts
        .info(&source.predicate)
        .and_then(|info| info.possible.as_ref())
        .iter()
        .flat_map(|possible| possible.rows())
    {
        if let Some(item) = position(items, &row[source.columns[0]]).filter(|&item| sizes[item] == 0) {
            sizes[item] = integer(&row[source.columns[1]]).unwrap_or(0);
        }
    }
    sizes.iter().map(|&size| size.max(0)).collect()
}

/// The bins, and the items that are in none.
fn sort_into_bins<'a>(
    source: &Source,
    entries: &[Vec<Entry<'a>>],
    classes: &Classes,
    whole: bool,
) -> (Vec<Bin<'a>>, Vec<usize>) {
    let bin = |name: String, swatch| Bin { name, swatch, items: Vec::new() };
    let is_set = source.columns.len() == 1;
    let mut bins: Vec<Bin> = match is_set {
        true => vec![
            bin(source.predicate.clone(), Some(Swatch::nth(0))),
            bin(format!("not {}", source.predicate), None),
        ],
        false => classes
            .values
            .iter()
            .map(|&value| bin(label(value).into(), Some(classes.swatch(value))))
            .collect(),
    };
    let mut unplaced = Vec::new();
    for (item, entries) in entries.iter().enumerate() {
        let holding = entries.iter().filter(|entry| entry.holds);
        let mut homes: Vec<usize> = holding
            .filter_map(|entry| entry.optional(1).map_or(Some(0), |bin| position(&classes.values, bin)))
            .collect();
        homes.dedup();
        if homes.is_empty() && is_set && (whole || entries.iter().any(|entry| entry.marks.say_false())) {
            homes.push(1);
        }
        if homes.is_empty() {
            unplaced.push(item);
        }
        for home in homes {
            let here = |entry: &&Entry| {
                !entry.holds || entry.optional(1).is_none_or(|bin| bin == classes.values[home])
            };
            bins[home].items.push((item, entries.iter().filter(here).copied().collect()));
        }
    }
    (bins, unplaced)
}

fn draw_container(
    canvas: &mut Canvas,
    corner: Point,
    size: Point,
    bin: &Bin,
    load: Option<i128>,
    capacity: Option<i128>,
) {
    let theme = canvas.theme;
    let outline = Path::rectangle(corner, size, 12.0);
    match bin.swatch {
        Some(_) => canvas.path(&outline).fill(theme.panel).stroke(theme.shade, 1.5).end(),
        None => canvas.path(&outline).outline(theme.edge, 1.2).dashed(true).end(),
    }
    let under = corner + point(size.x / 2.0, size.y + 15.0);
    if canvas.captions {
        canvas.text(under, 14.0, theme.ink).bold().text(&shorten(&bin.name, size.x + BETWEEN, 14.0));
    }
    if let Some(load) = load {
        let total = capacity.map_or(format!("total {load}"), |capacity| format!("{load} of {capacity}"));
        canvas.caption(under + point(0.0, 16.0), 12.0, "middle", &total);
    }
}
