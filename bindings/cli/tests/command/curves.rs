//! The commands on one and two curves, and the hull.

use crate::{assert_near, assert_refused, column, eliminant, json_for, utf8};
use serde_json::{Value, json};

const DISCS: &str = "id,x,y,r\nleft,-5,0,3\nright,5,0,3";

fn contacts(curves: &[&str]) -> Vec<Value> {
    let sites: Vec<_> =
        curves.iter().map(|points| format!(r#"{{"type": "bezier", "points": {points}}}"#)).collect();
    json_for(&format!("[{}]", sites.join(",")), &["intersect"])["contacts"].as_array().unwrap().clone()
}

#[test]
fn near_misses_are_no_contacts() {
    let almost_quadratic = "[[452, 240], [462.667, 78.667], [480.667, -146.333], [506, -435]]";
    assert!(contacts(&[almost_quadratic, "[[385, 146], [438, 243]]"]).is_empty());
    assert!(contacts(&["[[0, 0], [-100, 100], [100, 100], [0, -50]]"]).is_empty());
    let above = "[[-1, 2.000000000000000000000000000001], [5, 2.000000000000000000000000000001]]";
    assert!(contacts(&["[[0, 0], [2, 4], [4, 0]]", above]).is_empty());
}

#[test]
fn contacts_have_their_kinds() {
    for (curves, second, kind, [x, y]) in [
        (
            &["[[10, 110], [56, 94], [31, 132], [15, 134]]", "[[0, 134], [90, 134]]"][..],
            1,
            "endpoint",
            [15.0, 134.0],
        ),
        (&["[[0, 0], [6, 4], [-2, 4], [4, 0]]"], 0, "crossing", [2.0, 12.0 / 7.0]),
        (&["[[0, 0], [2, 4], [4, 0]]", "[[-1, 2], [5, 2]]"], 1, "tangent", [2.0, 2.0]),
    ] {
        let [contact] = &contacts(curves)[..] else { panic!("not one contact: {curves:?}") };
        assert!(contact["curves"] == json!([0, second]) && contact["kind"] == kind, "{contact}");
        assert_near(&contact["x"], x);
        assert_near(&contact["y"], y);
    }
    let overlap = json!({"curves": [0, 1], "kind": "overlap", "parameters": [[[0, 0.5]], [[0, 1]]]});
    assert_eq!(contacts(&["[[0, 0], [2, 4], [4, 0]]", "[[0, 0], [1, 2], [2, 2]]"]), [overlap]);
}

#[test]
fn a_curve_is_described() {
    let found = json_for("x,y,a,b,w\n0,0,2,1,0", &["curve", "--at", "inf", "--at", "-1"]);
    let ellipse = &found["curves"][0];
    assert!(ellipse["convex"] == true && ellipse["pieces"][0]["implicit"] == "x^2 + 4*y^2 - 4");
    let vertex = json!({"x": -2, "y": 0, "parameter": "inf", "piece": 0, "tangent": [0, -1], "normal": [1, 0], "curvature": 2});
    assert!(ellipse["at"][0] == vertex && ellipse["at"][1]["curvature"] == 0.25, "{ellipse}");
    let found = json_for(r#"[{"type": "rational", "x": "t^2", "y": "t^3"}]"#, &["curve"]);
    assert_eq!(found["curves"][0]["flaw"]["kind"], "unbounded");
    assert_eq!(column(&found["curves"][0]["singular_points"], "kind"), ["cusp"]);
}

#[test]
fn distances_are_signed_and_exact() {
    let found = json_for(DISCS, &["distance", "-4", "-1"]);
    assert_eq!(column(&found["distances"], "location"), ["inside", "outside"]);
    assert_near(&found["distances"][0]["distance"], 2_f64.sqrt() - 3.0);
    assert_near(&found["distances"][0]["feet"][0]["y"], -(4.5_f64.sqrt()));
    assert_eq!(found["distances"][0]["polynomial"], "d^2 + 6*d + 7");
}

#[test]
fn two_discs_have_four_bitangents() {
    let found = json_for(DISCS, &["bitangents"]);
    assert_eq!(found["position"], "apart");
    assert_eq!(column(&found["bitangents"], "kind"), ["outer", "inner", "inner", "outer"]);
    assert_eq!(found["bitangents"][3]["line"], json!([0, 1, -3]));
    assert_eq!(json_for(DISCS, &["bitangents", "--sites", "0,left"])["infinite"], true);
}

#[test]
fn equal_discs_have_a_straight_bisector() {
    let words = "bisector --sites right,left --at inf --side -1 7 --trace 0.01 --clip -9 -9 9 9";
    let found = json_for(DISCS, &Vec::from_iter(words.split(' ')));
    assert!(
        found["nearer"] == 0 && found["circles"][0]["kind"] == "outer" && found["circles"][0]["radius"] == 2
    );
    let points: Vec<[f64; 2]> = serde_json::from_value(found["points"].clone()).unwrap();
    assert!(points.iter().all(|[x, _]| x.abs() < 1e-9));
    assert!(points[0][1] > 9.0 && points[points.len() - 1][1] < -9.0);
    let polynomial = json_for(DISCS, &["bisector"])["polynomials"][0]["polynomial"].clone();
    let mirrored = polynomial.as_str().unwrap().parse::<eliminant::Polynomial>().unwrap();
    assert_eq!(mirrored.evaluate(&[("t", 3.into()), ("r", (1, 3).into())]).unwrap(), 0);
}

#[test]
fn the_hull_passes_over_inner_sites() {
    let found = json_for("x,y,r\n0,0,1\n5,2,1\n10,0,1\n5,9,0", &["hull"]);
    let mut sites: Vec<_> =
        found["arcs"].as_array().unwrap().iter().map(|arc| arc["site"].as_u64().unwrap()).collect();
    let start = sites.iter().position(|&site| site == 0).unwrap();
    sites.rotate_left(start);
    assert_eq!(sites, [0, 2, 3]);
}

#[test]
fn digits_are_kept_in_json_or_skipped() {
    let printed = |digits| {
        let mut command = eliminant(&["distance", "-", "1", "1", "--json", "--digits", digits]);
        utf8(&command.write_stdin("x,y,r\n0,0,0").assert().success().get_output().stdout)
    };
    assert!(printed("25").contains(r#""distance":1.414213562373095048801689,"#));
    assert!(printed("0").contains(r#""distance":null,"#));
}

#[test]
fn refusals_name_the_file_and_the_site() {
    let (shapes, strokes) = ("examples/shapes.json", "examples/strokes.json");
    assert_refused(
        &["tritangent", shapes],
        &["shapes.json: expected 3 curves, but found 4", "--sites 0,1,2"],
    );
    assert_refused(&["hull", strokes, "--sites", "roof"], &["strokes.json: site 1 (\"roof\")", "not closed"]);
    assert_refused(&["curve", strokes, "--sites", "2", "--at", "0"], &["site 2", "pole"]);
    assert_refused(&["curve", shapes, "--sites", "4"], &["--sites", "among 4 sites"]);
    assert_refused(&["bisector", shapes, "--sites", "0,1", "--trace", "0"], &["--trace", "positive"]);
    assert_refused(&["hull", "examples/three-ellipses.txt"], &["three-ellipses.txt: line", "header"]);
    assert_refused(&["hull", "absent.json"], &["cannot read absent.json"]);
}
