//! Markdown tables, printed a row at a time.

pub(crate) struct Table<'a> {
    /// Until the first row is printed.
    title: Option<&'a str>,
}

impl<'a> Table<'a> {
    pub(crate) fn new(title: &'a str) -> Self {
        Self { title: Some(title) }
    }

    /// Each cell comes with its column's heading.
    pub(crate) fn row(&mut self, cells: &[(&str, String)]) {
        let print = |texts: Vec<&str>| println!("| {} |", texts.join(" | "));
        if let Some(title) = self.title.take() {
            println!("\n### {title}\n");
            print(cells.iter().map(|cell| cell.0).collect());
            print((0..cells.len()).map(|column| if column == 0 { "---" } else { "---:" }).collect());
        }
        print(cells.iter().map(|cell| cell.1.as_str()).collect());
    }
}

pub(crate) fn time(seconds: f64) -> String {
    match seconds {
        ..0.01 => format!("{:.1} ms", seconds * 1e3),
        ..1.0 => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}

pub(crate) fn memory(bytes: Option<u64>) -> String {
    bytes.map_or("unknown".into(), |bytes| format!("{:.0} MB", bytes as f64 / 1e6))
}

pub(crate) fn ratio(ratio: f64) -> String {
    format!(
        "{ratio:.*}",
        if ratio < 0.01 {
            4
        } else if ratio < 5.0 {
            2
        } else {
            1
        }
    )
}

pub(crate) fn memory_growth(from: Option<u64>, to: Option<u64>) -> String {
    from.zip(to).map_or("unknown".into(), |(from, to)| ratio(to as f64 / from as f64))
}
