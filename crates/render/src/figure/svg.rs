use derivation::{Figure, Language, Mark, Point, Stroke};
use itertools::Itertools;

use super::FIGURE_SIZE;
use super::frame::{BOTTOM, Frame, LEFT, RIGHT, TOP};
use super::label::label;
use crate::catalogue::words;
use crate::habits;
use crate::text::sentence;

/// Colours that stay apart for colour-blind readers.
const CURVES: [&str; 5] = ["#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const CONSTRUCTION: &str = "#d55e00";
const INK: &str = "#222";
const CHARACTER_WIDTH: f64 = 7.7;
const LINE_HEIGHT: f64 = 15.0;

struct Canvas {
    frame: Frame,
    language: Language,
    body: Vec<String>,
    /// The centres and half-widths of the labels and roots so far.
    labels: Vec<(Point, f64)>,
}

pub fn svg(figure: &Figure, language: Language) -> String {
    let mut canvas =
        Canvas { frame: Frame::of(figure), language, body: Vec::new(), labels: Vec::new() };
    let [width, height] = FIGURE_SIZE;
    let area =
        format!(r#"x="{LEFT}" y="{TOP}" width="{}" height="{}""#, RIGHT - LEFT, BOTTOM - TOP);
    canvas.body.extend([
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="DejaVu Sans, Verdana, sans-serif" font-size="12">"#),
        format!("<title>{}</title>", escaped(&sentence(&figure.caption, language))),
        format!(r#"<rect width="{width}" height="{height}" fill="white"/><clipPath id="area"><rect {area}/></clipPath>"#),
    ]);
    canvas.axes(figure);
    canvas.body.push(format!(r##"<rect {area} fill="none" stroke="#888"/><g clip-path="url(#area)" fill="none" stroke-linejoin="round" stroke-linecap="round">"##));
    let legend = canvas.lines(figure);
    canvas.body.push("</g>".into());
    canvas.points(figure);
    canvas.legend(&legend, figure);
    canvas.body.join("\n") + "\n</svg>\n"
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

impl Canvas {
    fn text(&mut self, [x, y]: Point, anchor: &str, colour: &str, text: &str) {
        self.body.push(format!(
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="{colour}">{}</text>"#,
            escaped(text)
        ));
    }

    fn rule(&mut self, [x1, y1]: Point, [x2, y2]: Point, colour: &str) {
        self.body
            .push(format!(r#"<path d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}" stroke="{colour}"/>"#));
    }

    fn axes(&mut self, figure: &Figure) {
        let colour = |text: &str| if text == "0" { "#555" } else { "#e8e8e8" };
        let marks = (0..2)
            .flat_map(|axis| self.frame.marks(axis).into_iter().map(move |mark| (axis, mark)));
        for (axis, (at, text)) in marks.sorted_by_key(|(_, mark)| mark.1 == "0") {
            let text = habits::numeral(text, self.language);
            if axis == 0 {
                self.rule([at, TOP], [at, BOTTOM], colour(&text));
                self.text([at, BOTTOM + 17.0], "middle", INK, &text);
            } else {
                self.rule([LEFT, at], [RIGHT, at], colour(&text));
                self.text([LEFT - 6.0, at + 4.0], "end", INK, &text);
            }
        }
        let complex = || {
            ["figure.real-axis", "figure.imaginary-axis"]
                .map(|key| words(key, self.language).into())
        };
        let [across, up] = figure
            .axes
            .as_ref()
            .map_or_else(complex, |names| names.each_ref().map(|name| label(name, self.language)));
        self.text([f64::midpoint(LEFT, RIGHT), BOTTOM + 36.0], "middle", INK, &across);
        self.text([LEFT - 6.0, TOP - 12.0], "end", INK, &up);
    }

    fn path(&mut self, pieces: &[Vec<Point>], style: &str) {
        let piece = |points: &Vec<Point>| {
            let places = points
                .iter()
                .map(|point| self.frame.place(*point))
                .filter(|place| place.iter().all(|part| part.is_finite()));
            Some(places.map(|[x, y]| format!("{x:.1} {y:.1}")).join("L"))
                .filter(|steps| steps.contains('L'))
                .map(|steps| format!("M{steps}"))
        };
        let steps: String = pieces.iter().filter_map(piece).collect();
        self.body.extend((!steps.is_empty()).then(|| format!(r#"<path d="{steps}" {style}/>"#)));
    }

    /// Draws curves and lines, and gives each curve's name with its colour.
    fn lines(&mut self, figure: &Figure) -> Vec<(String, &'static str)> {
        let mut legend = Vec::new();
        for mark in &figure.marks {
            match mark {
                Mark::Curve { name, pieces } => {
                    let colour = CURVES[legend.len() % CURVES.len()];
                    self.path(pieces, &format!(r#"stroke="{colour}" stroke-width="2""#));
                    legend.push((label(name, self.language), colour));
                }
                Mark::Line(Stroke::Construction, points) => {
                    self.path(std::slice::from_ref(points), &format!(r#"stroke="{CONSTRUCTION}""#))
                }
                Mark::Line(Stroke::Guide, points) => self.path(
                    std::slice::from_ref(points),
                    r##"stroke="#777" stroke-dasharray="3 4""##,
                ),
                Mark::Root { .. } | Mark::Iterate { .. } => {}
            }
        }
        legend
    }

    /// The names come last, so that they keep clear of all the points.
    fn points(&mut self, figure: &Figure) {
        let mut names = Vec::new();
        for mark in &figure.marks {
            let (at, name, style, colour) = match mark {
                Mark::Root { at, name } => (
                    *at,
                    name,
                    format!(r#"r="4.5" fill="white" stroke="{INK}" stroke-width="1.6""#),
                    INK,
                ),
                Mark::Iterate { at, name } => {
                    (*at, name, format!(r#"r="2.5" fill="{CONSTRUCTION}""#), CONSTRUCTION)
                }
                Mark::Curve { .. } | Mark::Line(..) => continue,
            };
            if self.frame.holds(at) {
                let [x, y] = self.frame.place(at);
                self.body.push(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" {style}/>"#));
                self.labels
                    .extend(matches!(mark, Mark::Root { .. }).then_some(([x, y + 4.0], 5.0)));
                names.extend(name.iter().map(|name| ([x, y], label(name, self.language), colour)));
            }
        }
        names.into_iter().for_each(|(at, name, colour)| self.beside(at, &name, colour));
    }

    /// Puts a label in the nearest free row below or above its point, inside the frame; or leaves it out.
    fn beside(&mut self, [x, y]: Point, text: &str, colour: &str) {
        let half = text.chars().count() as f64 * CHARACTER_WIDTH / 2.0;
        let x = x.min(RIGHT - half - 2.0).max(LEFT + half + 2.0);
        let is_free = |[x, y]: &Point| {
            (TOP + 11.0..BOTTOM - 2.0).contains(y)
                && !self.labels.iter().any(|([a, b], other)| {
                    (a - x).abs() < half + other + 4.0 && (b - y).abs() < LINE_HEIGHT
                })
        };
        let mut rows = [19.5, -11.5, 19.5 + LINE_HEIGHT, -11.5 - LINE_HEIGHT].into_iter();
        let Some([x, y]) = rows.find_map(|drop| Some([x, y + drop]).filter(is_free)) else {
            return;
        };
        self.labels.push(([x, y], half));
        self.body.push(format!(
            r#"<rect x="{:.1}" y="{:.1}" width="{:.1}" height="13" fill="white" opacity="0.8"/>"#,
            x - half,
            y - 10.5,
            2.0 * half
        ));
        self.text([x, y], "middle", colour, text);
    }

    /// Above the picture, the curves' names in their colours; or without curves, the caption.
    fn legend(&mut self, legend: &[(String, &str)], figure: &Figure) {
        if legend.is_empty() {
            self.text(
                [f64::midpoint(LEFT, RIGHT), TOP - 12.0],
                "middle",
                INK,
                &sentence(&figure.caption, self.language),
            );
        }
        let room = ((RIGHT - LEFT) / CHARACTER_WIDTH) as usize / legend.len().max(1);
        let mut left = LEFT + 12.0;
        for (name, colour) in legend {
            let mut shown: String = name.chars().take(room.saturating_sub(7)).collect();
            shown.extend((shown.len() < name.len()).then_some('…'));
            self.body.push(format!(
                r#"<path d="M{left:.1} {}h16" stroke="{colour}" stroke-width="2"/>"#,
                TOP - 16.0
            ));
            self.text([left + 21.0, TOP - 12.0], "start", INK, &shown);
            left += 40.0 + shown.chars().count() as f64 * CHARACTER_WIDTH;
        }
    }
}
