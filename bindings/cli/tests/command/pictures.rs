//! `-o FILE.svg`.

use crate::{answer, assert_refused};
use std::fs;

#[test]
fn the_picture_holds_the_answer() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("out.svg").display().to_string();
    let printed = answer(&["tritangent", "bindings/cli/tests/data/tritangent/apollonius.json", "-o", &path]);
    let svg = fs::read_to_string(&path).unwrap();
    assert!(printed.starts_with("8 real tangent circles"));
    assert_eq!(["<title>", "<circle stroke", "<circle fill"].map(|tag| svg.matches(tag).count()), [3, 8, 24]);
}

#[test]
fn a_refusal_leaves_files_as_they_were() {
    let directory = tempfile::tempdir().unwrap();
    let [old, other, lost] =
        ["old.svg", "a.png", "no/a.svg"].map(|name| directory.path().join(name).display().to_string());
    fs::write(&old, "x,y,r\n0,0,1").unwrap();
    assert_refused(&["hull", &old, "-o", &old], &["it is the input"]);
    assert_refused(&["hull", "examples/strokes.json", "-o", &old], &["site 0"]);
    assert_refused(&["hull", &old, "-o", &other], &["must end in .svg"]);
    assert_refused(&["hull", &old, "-o", &lost], &["directory does not exist"]);
    assert_eq!(fs::read_to_string(&old).unwrap(), "x,y,r\n0,0,1");
    assert_eq!(directory.path().read_dir().unwrap().count(), 1);
}
