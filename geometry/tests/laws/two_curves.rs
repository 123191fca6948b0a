use crate::{conic, curve, doubles, ellipse, near, rounded_square};
use eliminant_geometry::{
    BitangentKind, Contact, ContactKind, Curve, Error, Parameter, bitangents, contacts, self_contacts,
};

/// One letter for each contact: o for an overlap, then e, t or c.
fn letters(found: Vec<Contact>) -> String {
    let letter = |contact| match contact {
        Contact::Overlap { .. } => 'o',
        Contact::Point { kind: ContactKind::Endpoint, .. } => 'e',
        Contact::Point { kind: ContactKind::Tangent, .. } => 't',
        Contact::Point { .. } => 'c',
    };
    let mut letters: Vec<char> = found.into_iter().map(letter).collect();
    letters.sort_unstable();
    letters.into_iter().collect()
}

#[test]
fn contacts_of_every_kind() {
    let root_five = || Curve::new(&conic([1, 0, 1, 0, 0, -5])).unwrap();
    for (i, (a, b, expected)) in [
        (ellipse("0 0 3 1 0"), ellipse("0 0 3 1 1"), "cccc"),
        (ellipse("0 0 3 1 0"), ellipse("0 0 3 3 0"), "tt"),
        (ellipse("0 0 3 1 0"), ellipse("0 0 1 3 1"), "o"),
        (ellipse("0 0 3 1 0"), ellipse("-3 0 0 0 0"), "e"),
        (rounded_square(0, 0), rounded_square(4, 0), "t"),
        (rounded_square(0, 0), curve("t, 0, 1"), "cc"),
        (rounded_square(0, 0), rounded_square(0, 0), "o"),
        (curve("t, t^2, 1, 0, 1"), curve("t, t^2, 1, 1, 2"), "e"),
        (curve("t, t^2, 1, 0, 1"), curve("t, t^2, 1, 2, 3"), ""),
        (curve("t, 0, 1, 0, 4"), curve("t, 0, 1, 1, 2; t, (t - 2)*(3 - t), 1, 2, 5"), "co"),
        (curve("t^2, 1, t"), curve("t, 0, 1"), ""),
        (curve("t^2, 1, t"), curve("1, t^2, t"), "o"),
        (curve("t^2 - 1, t^3 - t, 1, -2, -1/2"), curve("t^2 - 1, t^3 - t, 1, 1/2, 2"), "c"),
        (root_five(), curve("1 - t^2 - 4t, 2 - 2t^2 + 2t, 1 + t^2, 0, 1"), "o"),
        (root_five(), curve("t, 5 - 2t, 1"), "t"),
        (root_five(), Curve::new(&conic([1, 0, 4, 0, 0, -20])).unwrap(), "tt"),
    ]
    .into_iter()
    .enumerate()
    {
        assert_eq!(
            [letters(contacts(&a, &b).unwrap()), letters(contacts(&b, &a).unwrap())],
            [expected, expected],
            "scene {i}"
        );
    }
}

#[test]
fn a_curve_against_itself() {
    for (text, expected) in [
        ("t^3 + t, t^3 + t, 1", ""),
        ("t^2, t^3, 1", ""),
        ("t^2, t^4, 1, -1, 2", "o"),
        ("t^2 - 1, t^3 - t, 1, -1, 2", "e"),
    ] {
        assert_eq!(letters(self_contacts(&curve(text)).unwrap()), expected, "{text}");
    }
    assert_eq!(letters(self_contacts(&rounded_square(0, 0)).unwrap()), "");
}

#[test]
fn an_overlap_has_its_ranges() {
    let found = contacts(&curve("t, t^2, 1, 0, 2"), &curve("-t/2, t^2/4, 1, -6, -2")).unwrap();
    let [Contact::Overlap { arcs }] = &found[..] else { panic!("{found:?}") };
    let value = |t: &Parameter<_>| {
        if let Parameter::Finite(t) = t { doubles(std::array::from_ref(t))[0] } else { f64::INFINITY }
    };
    assert_eq!(
        arcs.each_ref()
            .map(|arcs| arcs.iter().map(|arc| [value(&arc.from), value(&arc.to)]).collect::<Vec<_>>()),
        [[[1.0, 2.0]], [[-4.0, -2.0]]]
    );
}

#[test]
fn bitangents_by_kind() {
    for (i, (a, b, expected)) in [
        (ellipse("0 0 2 1 0"), ellipse("9 0 2 1 0"), [2, 2, 0]),
        (ellipse("0 0 2 1 0"), ellipse("4 0 2 1 0"), [2, 1, 0]),
        (ellipse("0 0 3 1 0"), ellipse("0 0 3 1 1"), [4, 0, 0]),
        (ellipse("0 0 3 2 0"), ellipse("0 0 1 1 0"), [0, 0, 0]),
        (ellipse("0 0 1 1 0"), ellipse("1 5 0 0 0"), [2, 0, 0]),
        (ellipse("0 0 0 0 0"), ellipse("0 5 0 0 0"), [1, 0, 0]),
        (rounded_square(0, 0), rounded_square(9, 0), [2, 2, 0]),
        (ellipse("0 1 1 1 0"), curve("t + 5, 0, 1, 0, 1"), [0, 0, 1]),
        (curve("t, t^2, 1"), curve("t + 3, t^2, 1"), [1, 0, 0]),
    ]
    .into_iter()
    .enumerate()
    {
        for found in [bitangents(&a, &b).unwrap(), bitangents(&b, &a).unwrap()] {
            let kinds = [BitangentKind::Outer, BitangentKind::Inner, BitangentKind::Other];
            assert_eq!(
                kinds.map(|kind| found.iter().filter(|line| line.kind == kind).count()),
                expected,
                "scene {i}"
            );
            for line in &found {
                let [p, q, c] = doubles(&line.line);
                assert!(
                    near([p.hypot(q)], [1.0])
                        && line
                            .places
                            .iter()
                            .map(|place| doubles(&place.point))
                            .all(|[x, y]| near([p * x + q * y], [-c]))
                );
            }
        }
    }
    assert!(matches!(
        bitangents(&ellipse("0 0 2 1 0"), &ellipse("0 0 1 2 1")),
        Err(Error::InfinitelyMany(_))
    ));
}
