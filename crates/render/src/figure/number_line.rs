//! A set on the number line, under the sets that it is made from.

use derivation::{Band, NumberLine};

use super::label::label;
use super::svg::{CHARACTER_WIDTH, CURVES, INK, Svg, WIDTH};

const LEFT: f64 = 50.0;
const RIGHT: f64 = WIDTH - 40.0;
const ROW: f64 = 24.0;
const MARGIN: f64 = 16.0;
const LABEL_ROW: f64 = 20.0;

fn gap(line: &NumberLine) -> f64 {
    (RIGHT - LEFT) / (line.marks.len() + 1) as f64
}

/// Whether every other label must stand lower.
fn is_crowded(line: &NumberLine) -> bool {
    let width =
        |mark| label(mark, Default::default()).chars().count() as f64 * CHARACTER_WIDTH * 1.2;
    line.marks.len() > 1 && line.marks.iter().any(|mark| width(mark) > gap(line))
}

fn level(line: &NumberLine) -> f64 {
    MARGIN + ROW * line.parts.len() as f64
}

pub(super) fn height(line: &NumberLine) -> f64 {
    level(line) + MARGIN + LABEL_ROW * if is_crowded(line) { 2.0 } else { 1.0 }
}

pub(super) fn draw(svg: &mut Svg, line: &NumberLine) {
    let (axis, is_crowded) = (level(line), is_crowded(line));
    let place = |mark: usize| LEFT + gap(line) * (mark + 1) as f64;
    svg.add(r#"<g font-size="15">"#);
    svg.rule([LEFT, axis], [RIGHT + 12.0, axis], INK);
    svg.add(format!(r#"<path d="M{} {axis}l-9 -4v8z" fill="{INK}"/>"#, RIGHT + 16.0));
    svg.text([RIGHT + 16.0, axis + 22.0], "middle", INK, &label(&line.letter, svg.language));
    for (position, mark) in line.marks.iter().enumerate() {
        let (x, drop) =
            (place(position), if is_crowded && position % 2 == 1 { LABEL_ROW } else { 0.0 });
        svg.line([x, MARGIN], [x, axis], r##"stroke="#999" stroke-dasharray="3 4""##);
        svg.rule([x, axis - 5.0], [x, axis + 5.0], INK);
        svg.text([x, axis + 24.0 + drop], "middle", INK, &label(mark, svg.language));
    }
    let draw_set = |svg: &mut Svg, bands: &[Band], y: f64, colour: &str, thickness: u8| {
        for [low, high] in bands {
            let [from, to] = [(low, LEFT), (high, RIGHT)]
                .map(|(end, edge)| end.map_or(edge, |own| place(own.0)));
            svg.line(
                [from, y],
                [to, y],
                &format!(r#"stroke="{colour}" stroke-width="{thickness}""#),
            );
        }
        for (mark, is_included) in bands.iter().flatten().flatten() {
            svg.end([place(*mark), y], *is_included, colour);
        }
    };
    for (row, (name, bands)) in line.parts.iter().enumerate() {
        let (y, colour) = (MARGIN + ROW * row as f64, CURVES[1 + row % (CURVES.len() - 1)]);
        svg.text([LEFT - 10.0, y + 5.0], "end", INK, &format!("({})", name.0));
        draw_set(svg, bands, y, colour, 2);
    }
    draw_set(svg, &line.bands, axis, CURVES[0], 5);
    svg.add("</g>");
}
