use derivation::{Figure, Mark, Picture};

fn figures(cell: &str) -> Vec<Figure> {
    let mut found = Vec::new();
    let show = |output: resolvent_language::Output| {
        found.extend(render::figures(&output.derivation).cloned());
        Ok(())
    };
    assert!(
        resolvent_language::Session::default().run(cell, &Default::default(), show).is_ok(),
        "{cell}"
    );
    found
}

#[test]
fn a_graph_breaks_at_poles_and_marks_only_true_roots() {
    let marks = figures("%plot tan x --on -4..4").remove(0).marks().unwrap().clone();
    assert!(matches!(&marks[0], Mark::Curve { pieces, .. } if pieces.len() == 3));
    let roots: Vec<_> = marks
        .iter()
        .filter_map(|mark| if let Mark::Root { at, .. } = mark { Some(at[0]) } else { None })
        .collect();
    let expected = [-1.0, 0.0, 1.0].map(|turns| turns * std::f64::consts::PI);
    assert!(
        roots.len() == 3
            && roots.iter().zip(expected).all(|(root, true_root)| (root - true_root).abs() < 1e-9),
        "{roots:?}"
    );
}

#[test]
fn iterations_draw_by_default_and_other_commands_when_asked() {
    let table = "
        %newton x^2 - 2 --from 1 => 1
        %newton x^2 - 2 --from 1 --plot off => 0
        %sturm x^2 - 2 => 0
        %sturm x^2 - 2 --plot => 1
        %roots x^3 - 2 --plot on => 2
        %eliminate x^2 + y^2 = 4; x = y --plot on => 1";
    crate::assert_table(table, |cell| figures(cell).len().to_string());
}

#[test]
fn a_picture_is_opaque_and_has_its_axes_named() {
    let svg = render::svg(&figures("%plot sin t").remove(0), Default::default());
    assert!(
        svg.contains(r#"<rect width="640" height="400" fill="white"/>"#)
            && svg.contains(">t</text>")
            && svg.contains(">y</text>")
    );
}

#[test]
fn a_region_is_shaded_where_its_inequalities_hold() {
    let marks = figures("%plot x^2 + y^2 < 4; y >= x").remove(0).marks().unwrap().clone();
    let [Mark::Area(polygons), Mark::Border { pieces: circle, .. }, Mark::Border { .. }] =
        &marks[..]
    else {
        panic!("an area and two borders")
    };
    let area = |corners: &Vec<[f64; 2]>| {
        let next = corners.iter().cycle().skip(1);
        corners.iter().zip(next).map(|(a, b)| (a[0] * b[1] - a[1] * b[0]) / 2.0).sum::<f64>()
    };
    let half_disc = 2.0 * std::f64::consts::PI;
    assert!((polygons.iter().map(area).sum::<f64>() - half_disc).abs() < 0.05);
    assert!(polygons.iter().flatten().all(|[x, y]| y + 0.1 > *x));
    assert_eq!(circle.len(), 1, "dashes need one unbroken curve");
}

#[test]
fn the_number_line_and_the_circle_have_full_and_hollow_ends() {
    let Picture::Line(line) = figures("(x + 1)/(x - 3) >= 0").remove(0).picture else {
        panic!("a line")
    };
    assert_eq!(line.bands, [[None, Some((0, true))], [Some((1, false)), None]]);
    let Picture::Circle(circle) = figures("tan x >= 1").remove(0).picture else {
        panic!("a circle")
    };
    let ends =
        circle.arcs.iter().flatten().map(|own| (own.angle.to_degrees().round(), own.is_included));
    assert_eq!(Vec::from_iter(ends), [(45.0, true), (90.0, false), (225.0, true), (270.0, false)]);
}
