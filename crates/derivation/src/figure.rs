//! Pictures as data. They illustrate and claim nothing, so they are in hardware floats.

use algebra::{Condition, Expr};

use crate::{Label, Phrase};

pub type Point = [f64; 2];

#[derive(Clone, Debug)]
pub struct Figure {
    pub caption: Phrase,
    pub picture: Picture,
}

impl Figure {
    /// Those of a picture in the plane.
    pub fn marks(&mut self) -> Option<&mut Vec<Mark>> {
        if let Picture::Plane(plane) = &mut self.picture { Some(&mut plane.marks) } else { None }
    }
}

#[derive(Clone, Debug)]
pub enum Picture {
    Plane(Plane),
    Line(NumberLine),
    Circle(UnitCircle),
}

/// Its marks are evenly spaced, as on a blackboard.
#[derive(Clone, Debug)]
pub struct NumberLine {
    pub letter: Expr,
    pub marks: Vec<Expr>,
    /// Sets above the line, each with its name.
    pub parts: Vec<(Label, Vec<Band>)>,
    /// The set on the line itself.
    pub bands: Vec<Band>,
}

/// For each end, its mark and whether it belongs; none where it is infinite.
pub type Band = [Option<(usize, bool)>; 2];

#[derive(Clone, Debug)]
pub struct UnitCircle {
    /// Each runs counterclockwise.
    pub arcs: Vec<[Landmark; 2]>,
    pub level: Option<Level>,
}

/// An angle at which an arc ends.
#[derive(Clone, Debug)]
pub struct Landmark {
    pub angle: f64,
    pub name: Expr,
    pub is_included: bool,
}

/// The line on which the cosine (axis 0) or the sine (axis 1) has a value.
#[derive(Clone, Debug)]
pub struct Level {
    pub axis: usize,
    pub at: f64,
    pub name: Expr,
}

#[derive(Clone, Debug)]
pub struct Plane {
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
    /// The curve on which the sides of an inequality are equal.
    Border {
        name: Condition,
        pieces: Vec<Vec<Point>>,
    },
    /// Polygons that make up a shaded region.
    Area(Vec<Vec<Point>>),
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
