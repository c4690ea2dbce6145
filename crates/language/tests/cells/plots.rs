use derivation::{Figure, Mark};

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
    let marks = figures("%plot tan x --on -4..4").remove(0).marks;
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
