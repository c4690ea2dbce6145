//! Pictures as data. They illustrate and claim nothing, so they are in hardware floats.

use algebra::Expr;

use crate::Phrase;

pub type Point = [f64; 2];

#[derive(Clone, Debug)]
pub struct Figure {
    pub caption: Phrase,
    /// The names of the horizontal and the vertical axis; none for the complex plane.
    pub axes: Option<[Expr; 2]>,
    /// The lower left and the upper right corner.
    pub window: [Point; 2],
    /// Whether both axes have the same scale.
    pub is_square: bool,
    pub marks: Vec<Mark>,
}

#[derive(Clone, Debug)]
pub enum Mark {
    /// A graph in pieces, which break at its poles.
    Curve {
        name: Expr,
        pieces: Vec<Vec<Point>>,
    },
    Line(Stroke, Vec<Point>),
    Root {
        at: Point,
        name: Option<Expr>,
    },
    Iterate {
        at: Point,
        name: Option<Expr>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    /// A chord, a tangent or a cobweb.
    Construction,
    Guide,
}
