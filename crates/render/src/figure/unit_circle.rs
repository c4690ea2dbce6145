//! The arcs of the unit circle on which a circular inequality holds.

use std::f64::consts::PI;

use derivation::{Landmark, Level, Point, UnitCircle};

use super::label::label;
use super::svg::{CONSTRUCTION, CURVES, INK, Svg, WIDTH};

pub(super) const HEIGHT: f64 = 280.0;
const CENTRE: Point = [WIDTH / 2.0, HEIGHT / 2.0];
const RADIUS: f64 = 100.0;
/// How far the axes reach, in radii.
const REACH: f64 = 1.14;

fn place([across, up]: Point) -> Point {
    [CENTRE[0] + RADIUS * across, CENTRE[1] - RADIUS * up]
}

fn on_circle(angle: f64, distance: f64) -> Point {
    place([distance * angle.cos(), distance * angle.sin()])
}

pub(super) fn draw(svg: &mut Svg, circle: &UnitCircle) {
    svg.add(r#"<g font-size="15">"#);
    svg.rule(place([-REACH, 0.0]), place([REACH, 0.0]), "#888");
    svg.rule(place([0.0, -REACH]), place([0.0, REACH]), "#888");
    svg.add(format!(
        r#"<circle cx="{}" cy="{}" r="{RADIUS}" fill="none" stroke="{INK}"/>"#,
        CENTRE[0], CENTRE[1]
    ));
    if let Some(Level { axis, at, name }) = &circle.level {
        let point = |along: f64| place(if *axis == 0 { [*at, along] } else { [along, *at] });
        let half = (1.0 - at * at).max(0.1).sqrt();
        svg.line(
            point(-half),
            point(half),
            &format!(r#"stroke="{CONSTRUCTION}" stroke-dasharray="5 4""#),
        );
        // On the side of the line that has more room.
        let ([x, y], is_high) = (point(0.0), *at > 0.0);
        let (at, anchor) = match axis {
            0 if is_high => ([x - 5.0, y + 17.0], "end"),
            0 => ([x + 5.0, y + 17.0], "start"),
            _ => ([x + 5.0, if is_high { y + 17.0 } else { y - 6.0 }], "start"),
        };
        svg.text(at, anchor, CONSTRUCTION, &label(name, svg.language));
    }
    for [from, to] in &circle.arcs {
        // A whole turn cannot be one arc in SVG.
        let [start, middle, end] =
            [from.angle, from.angle.midpoint(to.angle), to.angle].map(|own| {
                let [x, y] = on_circle(own, 1.0);
                format!("{x:.1} {y:.1}")
            });
        let arc = format!("A{RADIUS} {RADIUS} 0 0 0 ");
        svg.add(format!(r#"<path d="M{start}{arc}{middle}{arc}{end}" fill="none" stroke="{}" stroke-width="5"/>"#, CURVES[0]));
    }
    let mut named: Vec<f64> = Vec::new();
    for Landmark { angle, name, is_included } in circle.arcs.iter().flatten() {
        if named.iter().any(|other| ((angle - other + PI).rem_euclid(2.0 * PI) - PI).abs() < 1e-9) {
            continue;
        }
        named.push(*angle);
        svg.line(CENTRE, on_circle(*angle, 1.0), r##"stroke="#999" stroke-dasharray="3 4""##);
        svg.end(on_circle(*angle, 1.0), *is_included, CURVES[0]);
        let [x, y] = on_circle(*angle, REACH + 0.06);
        let anchor = match angle.cos() {
            0.2.. => "start",
            ..-0.2 => "end",
            _ => "middle",
        };
        svg.text([x, y + 5.0], anchor, INK, &label(name, svg.language));
    }
    svg.add("</g>");
}
