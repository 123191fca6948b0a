//! Circles or ellipses as CSV. The header names the columns, in any order and case; others are passed over.

use super::{Shape, Site, name, nearest, number, quoted};
use crate::{Error, Result};
use csv::{ReaderBuilder, StringRecord, Trim};
use eliminant_geometry::{Circle, Ellipse, Point};

const HEADERS: &str = "x,y,r or x,y,a,b,w or x,y,a,b,angle";

pub(super) fn read(text: &str) -> Result<Vec<Site>> {
    // Spreadsheets may begin with a line such as "sep=;".
    let is_preamble = |line: &&str| {
        line.starts_with('#')
            || line.starts_with("sep=")
            || line.chars().all(|c| ",;".contains(c) || c.is_whitespace())
    };
    let start: usize = text.split_inclusive('\n').take_while(is_preamble).map(str::len).sum();
    let (skipped, table) = (text[..start].matches('\n').count() as u64, &text[start..]);
    let first = table.lines().next().unwrap_or("");
    let delimiter =
        ['|', '\t', ';', ','].into_iter().max_by_key(|&c| first.matches(c).count()).unwrap_or(',');
    let mut reader = ReaderBuilder::new()
        .delimiter(delimiter as u8)
        .flexible(true)
        .trim(Trim::All)
        .from_reader(table.as_bytes());
    let damaged = |error: csv::Error| Error::input(error.to_string());
    let columns = Columns::new(reader.headers().map_err(damaged)?);
    let columns = columns.map_err(|error| error.within(format_args!("line {}", skipped + 1)))?;
    let mut sites = Vec::new();
    for row in reader.records() {
        let row = row.map_err(damaged)?;
        if row.iter().all(str::is_empty) || (row[0].starts_with('#') && row.len() < columns.names.len()) {
            continue;
        }
        let id = columns.get(&row, "id").map_or_else(|| sites.len().to_string(), str::to_owned);
        let shape = columns.shape(&row).map_err(|error| {
            // The reader places a row at the blank lines before it.
            let offset = row.position().map_or(0, |position| position.byte() as usize);
            let before = text.len() - table[offset..].trim_start_matches(['\r', '\n']).len();
            let line = text[..before].matches('\n').count() + 1;
            error.within(format_args!("line {line}: {}", name(sites.len(), &id)))
        })?;
        sites.push(Site { id, shape });
    }
    Ok(sites)
}

struct Columns {
    names: Vec<String>,
    /// The column that tells the kind of table: `r`, `w` or `angle`.
    kind: &'static str,
}

impl Columns {
    fn new(header: &StringRecord) -> Result<Self> {
        let names: Vec<_> = header.iter().map(str::to_lowercase).collect();
        let count = |key: &str| names.iter().filter(|name| *name == key).count();
        if let Some(twice) = ["x", "y", "r", "a", "b", "w", "angle", "id"].iter().find(|key| count(key) > 1) {
            return Err(Error::input(format!("the column {twice:?} is given twice")));
        }
        let elliptic = count("a") + count("b") > count("r");
        let (kind, needed) = match (elliptic, count("r") > 0, count("w") > 0, count("angle") > 0) {
            (false, ..) => ("r", &["x", "y", "r"][..]),
            (true, true, ..) => return Err(Error::input("give the column r, or a and b, not both")),
            (true, _, true, true) => return Err(Error::input("give the column w or angle, not both")),
            (true, _, true, false) => ("w", &["x", "y", "a", "b", "w"][..]),
            (true, _, false, _) => ("angle", &["x", "y", "a", "b", "angle"][..]),
        };
        if needed.iter().all(|key| count(key) == 0) {
            let found = quoted(&Vec::from_iter(header).join(","));
            return Err(Error::input(format!("expected JSON, or the header {HEADERS}, but found {found}")));
        }
        if let Some(missing) = needed.iter().find(|key| count(key) == 0) {
            let slip = names
                .iter()
                .find(|name| !needed.contains(&name.as_str()) && nearest(name, &[missing]).is_some());
            let guess = slip.map_or(String::new(), |slip| format!(" (is it {}?)", quoted(slip)));
            let cause = format!("the column {missing:?} is missing{guess}: expected the header {HEADERS}");
            return Err(Error::input(cause));
        }
        Ok(Self { names, kind })
    }

    fn get<'a>(&self, row: &'a StringRecord, key: &str) -> Option<&'a str> {
        row.get(self.names.iter().position(|name| name == key)?).filter(|cell| !cell.is_empty())
    }

    fn shape(&self, row: &StringRecord) -> Result<Shape> {
        if row.iter().skip(self.names.len()).any(|cell| !cell.is_empty()) {
            let (found, columns) = (row.len(), self.names.len());
            return Err(Error::input(format!("there are {found} values under {columns} columns")));
        }
        let cell = |key: &str| {
            let text = self.get(row, key).ok_or_else(|| Error::input("the value is missing"));
            text.and_then(number::read).map_err(|error| error.within(key))
        };
        let center = Point::new(cell("x")?, cell("y")?);
        let (shape, columns) = match self.kind {
            "r" => (Circle::new(center, cell("r")?).map(Shape::Circle), "r"),
            turn => {
                let build = if turn == "w" { Ellipse::new } else { Ellipse::with_angle };
                (build(center, [cell("a")?, cell("b")?], &cell(turn)?).map(Shape::Ellipse), "a, b")
            }
        };
        shape.map_err(|error| match error {
            eliminant_geometry::Error::Invalid { cause, .. } => Error::input(cause).within(columns),
            other => other.into(),
        })
    }
}
