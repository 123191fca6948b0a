//! `tritangent`, against polynomials and counts that were computed with FLINT and PARI/GP.

use crate::{answer, assert_near, column, json, json_for};
use eliminant::{Integer, Polynomial};
use serde_json::Value;

fn data(name: &str) -> String {
    format!("bindings/cli/tests/data/tritangent/{name}.json")
}

/// The monic polynomial's value at 12345, modulo 2⁶¹ − 1.
fn fingerprint(found: &Value) -> Integer {
    let prime = Integer::from((1_u64 << 61) - 1);
    let f = found["polynomial"].as_str().unwrap().parse::<Polynomial>().unwrap().to_univariate().unwrap();
    let value = f.coefficients().iter().rev().fold(Integer::new(), |sum, c| (sum * 12345_u32 + c) % &prime);
    (value * f.coefficients()[f.degree()].clone().invert(&prime).unwrap()).modulo(&prime)
}

#[test]
fn polynomials_and_counts_are_the_known_ones() {
    for (file, degree, print, circles) in [
        (data("apollonius"), 8, 933544353998212539_u64, 8),
        (data("parabolas"), 93, 632951718728061191, 17),
        (data("ellipses"), 184, 1642881952579091772, 8),
        (data("cubics"), 404, 397308686928911701, 26),
        ("examples/three-ellipses.json".to_owned(), 184, 1605404818881239571, 76),
    ] {
        let found = json(&["tritangent", &file]);
        assert_eq!(found["degree"], degree, "{file}");
        assert_eq!(fingerprint(&found), print, "{file}");
        assert_eq!(found["circles"].as_array().unwrap().len(), circles, "{file}");
    }
}

#[test]
fn three_beans_give_degree_2488() {
    let found = json(&["tritangent", &data("beans"), "--polynomial-only"]);
    assert!(found["degree"] == 2488 && found.get("circles").is_none());
    assert_eq!(fingerprint(&found), 2268212220915315835_u64);
}

#[test]
fn conics_need_no_rational_point() {
    let found = json(&["tritangent", &data("thesis-22")]);
    assert_eq!(found["degree"], 184);
    assert_eq!(found["circles"].as_array().unwrap().len(), 22);
}

#[test]
fn the_sides_of_apollonius_circles_explain_their_distances() {
    let given = [[0.0, 0.0, 1.0], [3.0, 0.0, 0.5], [2.0, -3.0, 1.0 / 3.0]];
    for circle in json(&["tritangent", &data("apollonius")])["circles"].as_array().unwrap() {
        for (i, [x, y, r]) in given.into_iter().enumerate() {
            let apart = (circle["x"].as_f64().unwrap() - x).hypot(circle["y"].as_f64().unwrap() - y);
            let encloses = column(&circle["contacts"][i], "side") == ["left"];
            assert_near(&circle["radius"], if encloses { apart + r } else { apart - r });
        }
    }
}

#[test]
fn a_spline_gives_a_polynomial_for_each_piece() {
    let sites = r#"[{"type": "bspline", "degree": 1, "points": [[0, 0], [4, 0], [4, 3]]},
        {"type": "circle", "center": [1, 1], "radius": 0}, {"type": "circle", "center": [3, 1], "radius": 0}]"#;
    let found = json_for(sites, &["tritangent"]);
    assert!(found["polynomial"].is_null());
    assert_eq!(found["polynomials"][1]["pieces"], serde_json::json!([1, 0, 0]));
    let radii: Vec<_> =
        found["circles"].as_array().unwrap().iter().map(|c| c["radius"].as_f64().unwrap()).collect();
    assert_eq!(radii, [1.0, 2.0]);
}

#[test]
fn infinitely_many_circles_is_an_answer() {
    let found = json_for("x,y,r\n1,0,1\n2,0,2\n3,0,3", &["tritangent"]);
    assert!(found["infinite"] == true && found.get("circles").is_none());
    assert!(found["message"].as_str().unwrap().contains("infinitely many"));
}

#[test]
fn threads_change_no_byte() {
    let [one, three] = ["1", "3"].map(|n| answer(&["tritangent", &data("parabolas"), "--threads", n]));
    assert!(one.starts_with("17 real tangent circles") && one == three);
}
