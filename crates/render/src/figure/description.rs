//! A figure in words, for a reader who does not see it.

use algebra::Expr;
use derivation::{Argument, Figure, Language, Mark, Picture, Plane, say};
use itertools::Itertools;

use super::label::{condition_label, label};
use crate::habits;
use crate::text::sentence;

const MAX_NAMES: usize = 12;

pub(crate) fn description(figure: &Figure, language: Language) -> String {
    let name = |formula: &Expr| label(formula, language);
    let (mut curves, mut points, mut window) = (Vec::new(), Vec::new(), None);
    match &figure.picture {
        Picture::Line(line) => points.extend(line.marks.iter().map(name)),
        Picture::Circle(circle) => {
            points.extend(circle.arcs.iter().flatten().map(|own| name(&own.name)))
        }
        Picture::Plane(Plane { marks, window: [low, high], .. }) => {
            for mark in marks {
                match mark {
                    Mark::Curve { name: own, .. } => curves.push(name(own)),
                    Mark::Border { name, .. } => curves.push(condition_label(name, language)),
                    Mark::Root { name: Some(own), .. } | Mark::Iterate { name: Some(own), .. } => {
                        points.push(name(own))
                    }
                    _ => {}
                }
            }
            let [left, bottom, right, top] = [low[0], low[1], high[0], high[1]].map(|own| {
                let rounded: f64 = format!("{own:.2e}").parse().unwrap_or(own);
                Argument::Words(habits::numeral(rounded.to_string().replace('-', "−"), language))
            });
            window = Some(say!("figure.window", left, right, bottom, top));
        }
    }
    let listed = |names: Vec<String>| {
        (!names.is_empty())
            .then(|| Argument::Words(names.into_iter().unique().take(MAX_NAMES).join("; ")))
    };
    let curves = listed(curves).map(|names| say!("figure.drawn", names));
    let points = listed(points).map(|names| say!("figure.marked", names));
    let details =
        [curves, points, window].into_iter().flatten().map(|own| sentence(&own, language));
    [sentence(&figure.caption, language) + "."].into_iter().chain(details).join(" ")
}
