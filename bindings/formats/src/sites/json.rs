//! `{"sites": [...]}`, or the list alone.

use super::object::{Object, Value};
use super::{Shape, Site, name, nearest, unknown};
use crate::{Error, Result};
use eliminant_geometry::{BSpline, Bean, Bezier, Circle, Conic, Ellipse, Parametric, Transform};

type Reader = fn(&Object) -> Result<Shape>;

/// Each type, with its keys other than `type` and `id`.
const TYPES: [(&str, &[&str], Reader); 7] = [
    ("circle", &["center", "radius"], circle),
    ("ellipse", &["center", "semi_axes", "w", "angle"], ellipse),
    ("conic", &["coefficients"], conic),
    ("bean", &["transform"], bean),
    ("rational", &["x", "y", "range", "transform"], rational),
    ("bezier", &["points", "weights"], bezier),
    ("bspline", &["degree", "points", "weights", "knots", "closed"], bspline),
];

pub(super) fn read(text: &str) -> Result<Vec<Site>> {
    let whole = Value(serde_json::from_str(text).map_err(|error| syntax(&error, text))?);
    let entries = match whole.object() {
        Ok(file) if file.keys().any(|key| key == "type") && file.keys().all(|key| key != "sites") => {
            return Err(Error::input(r#"expected {"sites": [...]} round the site"#));
        }
        Ok(file) => spelt(&file, "sites").and_then(|()| file.required("sites", Value::items))?,
        Err(_) => whole.items()?,
    };
    let placed = |(position, entry): (usize, Value)| {
        let mut id = position.to_string();
        let shape = shape(entry, &mut id).map_err(|error| {
            let offset = entry.text().as_ptr().addr() - text.as_ptr().addr();
            let line = text[..offset].matches('\n').count() + 1;
            error.within(format_args!("line {line}: {}", name(position, &id)))
        })?;
        Ok(Site { id, shape })
    };
    entries.into_iter().enumerate().map(placed).collect()
}

fn syntax(error: &serde_json::Error, text: &str) -> Error {
    let (message, line, column) = (error.to_string(), error.line(), error.column());
    let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |parts| parts.0);
    let start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    let (before, rest) = text.split_at_checked(start + column.saturating_sub(1)).unwrap_or((text, ""));
    let cause = match rest.chars().next() {
        _ if error.is_eof() => "it ends too soon",
        Some(']' | '}') if before.trim_end().ends_with(',') => "a comma comes before this closing bracket",
        Some('/' | '#') => "it cannot hold comments, and a fraction needs quotes, as in \"1/2\"",
        Some('\'') => "strings need double quotes",
        _ if rest.starts_with("NaN") || rest.starts_with("Infinity") => "numbers must be finite",
        _ => cause,
    };
    Error::input(format!("line {line}, column {column}: this is not valid JSON: {cause}"))
}

/// Points out a slip for `key`, where the other keys are not yet known.
fn spelt(object: &Object, key: &str) -> Result<()> {
    match object.keys().find(|other| nearest(other, &[key]).is_some()) {
        Some(slip) if object.keys().all(|other| other != key) => Err(unknown("key", slip, &[key])),
        _ => Ok(()),
    }
}

/// Sets `id` first, so that an error can name it.
fn shape(entry: Value, id: &mut String) -> Result<Shape> {
    let site = entry.object()?;
    if let Some(given) = site.optional("id", Value::word)? {
        *id = given;
    }
    spelt(&site, "type")?;
    let kind = site.required("type", Value::word)?;
    let Some((_, keys, read)) = TYPES.iter().find(|known| known.0 == kind) else {
        return Err(unknown("type", &kind, &TYPES.map(|known| known.0)));
    };
    site.allow(&[keys, &["type", "id"][..]].concat())?;
    read(&site)
}

fn transform(site: &Object) -> Result<Transform> {
    Ok(site.optional("transform", Value::array)?.map(Transform::new).transpose()?.unwrap_or_default())
}

fn circle(site: &Object) -> Result<Shape> {
    let (center, radius) = (site.required("center", Value::point)?, site.required("radius", Value::number)?);
    Ok(Shape::Circle(Circle::new(center, radius)?))
}

fn ellipse(site: &Object) -> Result<Shape> {
    let (center, axes) = (site.required("center", Value::point)?, site.required("semi_axes", Value::array)?);
    Ok(Shape::Ellipse(match (site.optional("w", Value::number)?, site.optional("angle", Value::number)?) {
        (Some(_), Some(_)) => return Err(Error::input(r#"give "w" or "angle", not both"#)),
        (None, Some(degrees)) => Ellipse::with_angle(center, axes, &degrees)?,
        (w, None) => Ellipse::new(center, axes, &w.unwrap_or_default())?,
    }))
}

fn conic(site: &Object) -> Result<Shape> {
    Ok(Shape::Conic(Conic::new(site.required("coefficients", Value::array)?)?))
}

fn bean(site: &Object) -> Result<Shape> {
    Ok(Shape::Bean(Bean::new(transform(site)?)))
}

fn rational(site: &Object) -> Result<Shape> {
    let (x, y) = (site.required("x", Value::word)?, site.required("y", Value::word)?);
    Ok(Shape::Rational(Parametric::new(&x, &y, site.optional("range", Value::array)?, &transform(site)?)?))
}

fn bezier(site: &Object) -> Result<Shape> {
    let points = site.required("points", |points| points.list(Value::point))?;
    Ok(Shape::Bezier(Bezier::new(&points, site.optional("weights", Value::numbers)?.as_deref())?))
}

fn bspline(site: &Object) -> Result<Shape> {
    let degree = site.required("degree", Value::count)?;
    let points = site.required("points", |points| points.list(Value::point))?;
    let (weights, knots) =
        (site.optional("weights", Value::numbers)?, site.optional("knots", Value::numbers)?);
    let closed = site.optional("closed", Value::boolean)?.unwrap_or(false);
    let build = if closed { BSpline::closed } else { BSpline::open };
    Ok(Shape::BSpline(build(degree, &points, weights.as_deref(), knots.as_deref())?))
}
