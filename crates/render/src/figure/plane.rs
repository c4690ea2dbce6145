//! Graphs, curves and regions in a frame with two axes.

use std::cmp::Ordering;

use derivation::{Mark, Plane, Point, Stroke, key};
use itertools::Itertools;

use super::frame::{Frame, LEFT, TOP};
use super::label::{condition_label, label};
use super::svg::{CHARACTER_WIDTH, CONSTRUCTION, CURVES, INK, Svg};
use crate::catalogue::words;
use crate::habits;

const LINE_HEIGHT: f64 = 15.0;

struct Canvas<'a> {
    frame: Frame,
    svg: &'a mut Svg,
    /// The centres and half-widths of the labels and roots so far.
    labels: Vec<(Point, f64)>,
}

pub(super) fn draw(svg: &mut Svg, plane: &Plane, caption: &str) {
    let mut canvas = Canvas { frame: Frame::of(plane, svg.size), svg, labels: Vec::new() };
    let Frame { right, bottom, .. } = canvas.frame;
    let area =
        format!(r#"x="{LEFT}" y="{TOP}" width="{}" height="{}""#, right - LEFT, bottom - TOP);
    canvas.svg.add(format!(r#"<clipPath id="area"><rect {area}/></clipPath>"#));
    canvas.axes(plane);
    canvas.svg.add(format!(r##"<rect {area} fill="none" stroke="#888"/><g clip-path="url(#area)" fill="none" stroke-linejoin="round" stroke-linecap="round">"##));
    let legend = canvas.lines(plane);
    canvas.svg.add("</g>");
    canvas.points(plane);
    canvas.legend(&legend, caption);
}

impl Canvas<'_> {
    fn axes(&mut self, plane: &Plane) {
        let Frame { right, bottom, .. } = self.frame;
        let colour = |text: &str| if text == "0" { "#555" } else { "#e8e8e8" };
        let marks = (0..2)
            .flat_map(|axis| self.frame.marks(axis).into_iter().map(move |mark| (axis, mark)));
        for (axis, (at, text)) in marks.sorted_by_key(|(_, mark)| mark.1 == "0") {
            let text = habits::numeral(text, self.svg.language);
            if axis == 0 {
                self.svg.rule([at, TOP], [at, bottom], colour(&text));
                self.svg.text([at, bottom + 17.0], "middle", INK, &text);
            } else {
                self.svg.rule([LEFT, at], [right, at], colour(&text));
                self.svg.text([LEFT - 6.0, at + 4.0], "end", INK, &text);
            }
        }
        let complex = || {
            [key!("figure.real-axis"), key!("figure.imaginary-axis")]
                .map(|key| words(key, self.svg.language).into())
        };
        let [across, up] = plane.axes.as_ref().map_or_else(complex, |names| {
            names.each_ref().map(|name| label(name, self.svg.language))
        });
        self.svg.text([f64::midpoint(LEFT, right), bottom + 36.0], "middle", INK, &across);
        self.svg.text([LEFT - 6.0, TOP - 12.0], "end", INK, &up);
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
        if !steps.is_empty() {
            self.svg.add(format!(r#"<path d="{steps}" {style}/>"#));
        }
    }

    /// Draws curves and lines, and gives each curve's name with its colour.
    fn lines(&mut self, plane: &Plane) -> Vec<(String, &'static str)> {
        let mut legend = Vec::new();
        for mark in &plane.marks {
            match mark {
                Mark::Curve { name, pieces } => {
                    let colour = CURVES[legend.len() % CURVES.len()];
                    self.path(pieces, &format!(r#"stroke="{colour}" stroke-width="2""#));
                    legend.push((label(name, self.svg.language), colour));
                }
                Mark::Border { name, pieces } => {
                    let colour = CURVES[legend.len() % CURVES.len()];
                    let dashes = if name.relation.admits(Ordering::Equal) { "none" } else { "6 6" };
                    self.path(
                        pieces,
                        &format!(
                            r#"stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}""#
                        ),
                    );
                    legend.push((condition_label(name, self.svg.language), colour));
                }
                Mark::Area(polygons) => {
                    self.path(polygons, &format!(r#"fill="{}" fill-opacity="0.22""#, CURVES[0]))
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
    fn points(&mut self, plane: &Plane) {
        let mut names = Vec::new();
        for mark in &plane.marks {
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
                _ => continue,
            };
            if self.frame.holds(at) {
                let [x, y] = self.frame.place(at);
                self.svg.add(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" {style}/>"#));
                self.labels
                    .extend(matches!(mark, Mark::Root { .. }).then_some(([x, y + 4.0], 5.0)));
                names.extend(
                    name.iter().map(|name| ([x, y], label(name, self.svg.language), colour)),
                );
            }
        }
        names.into_iter().for_each(|(at, name, colour)| self.beside(at, &name, colour));
    }

    /// Puts a label in the nearest free row below or above its point, inside the frame; or leaves it out.
    fn beside(&mut self, [x, y]: Point, text: &str, colour: &str) {
        let Frame { right, bottom, .. } = self.frame;
        let half = text.chars().count() as f64 * CHARACTER_WIDTH / 2.0;
        let x = x.min(right - half - 2.0).max(LEFT + half + 2.0);
        let is_free = |[x, y]: &Point| {
            (TOP + 11.0..bottom - 2.0).contains(y)
                && !self.labels.iter().any(|([a, b], other)| {
                    (a - x).abs() < half + other + 4.0 && (b - y).abs() < LINE_HEIGHT
                })
        };
        let mut rows = [19.5, -11.5, 19.5 + LINE_HEIGHT, -11.5 - LINE_HEIGHT].into_iter();
        let Some([x, y]) = rows.find_map(|drop| Some([x, y + drop]).filter(is_free)) else {
            return;
        };
        self.labels.push(([x, y], half));
        self.svg.add(format!(
            r#"<rect x="{:.1}" y="{:.1}" width="{:.1}" height="13" fill="white" opacity="0.8"/>"#,
            x - half,
            y - 10.5,
            2.0 * half
        ));
        self.svg.text([x, y], "middle", colour, text);
    }

    /// Above the picture, the curves' names in their colours; or without curves, the caption.
    fn legend(&mut self, legend: &[(String, &str)], caption: &str) {
        let right = self.frame.right;
        if legend.is_empty() {
            self.svg.text([f64::midpoint(LEFT, right), TOP - 12.0], "middle", INK, caption);
        }
        let room = ((right - LEFT) / CHARACTER_WIDTH) as usize / legend.len().max(1);
        let mut left = LEFT + 12.0;
        for (name, colour) in legend {
            let mut shown: String = name.chars().take(room.saturating_sub(7)).collect();
            shown.extend((shown.len() < name.len()).then_some('…'));
            self.svg.add(format!(
                r#"<path d="M{left:.1} {}h16" stroke="{colour}" stroke-width="2"/>"#,
                TOP - 16.0
            ));
            self.svg.text([left + 21.0, TOP - 12.0], "start", INK, &shown);
            left += 40.0 + shown.chars().count() as f64 * CHARACTER_WIDTH;
        }
    }
}
