//! Solutions as the answer lists them.

use std::cmp::Ordering;

use algebra::{Approximation, Equation, Expr, Symbol, Value};
use derivation::{Argument, Chain, Claim, Field, Part, Record, Result, Root, say};
use itertools::Itertools;

use super::numerical::Point;
use methods::board::{Board, MAX_ASIDE, MAX_INLINE};
use methods::{Request, plot};

/// The test is written out for up to this many solutions.
const MAX_TESTED: usize = 2;

#[derive(Clone, Default)]
pub(super) struct Coordinate {
    pub(super) exact: Option<Value>,
    pub(super) approximation: Option<Approximation>,
}

impl Coordinate {
    pub(super) fn exact(board: &Board, value: &Value) -> Result<Self> {
        let approximation =
            value.is_constant().then(|| value.approximate(board.digits)).transpose()?;
        Ok(Self { exact: Some(value.clone()), approximation })
    }

    fn root(&self, board: &Board, name: Symbol, multiplicity: usize) -> Root {
        let exact = self.exact.as_ref().map(|value| board.write(value));
        Root { name, exact, approximation: self.approximation.clone(), multiplicity, witness: None }
    }
}

/// One point, or a family of them.
pub(super) struct Solution {
    /// For every unknown, in order. A free one stands for itself.
    pub(super) coordinates: Point,
    pub(super) multiplicity: usize,
    pub(super) free: Vec<Symbol>,
    /// What ties the unknowns that no formula gives.
    pub(super) equations: Vec<Value>,
}

impl Solution {
    pub(super) fn point(mut coordinates: Point, unknowns: &[Symbol], multiplicity: usize) -> Self {
        coordinates.sort_by_key(|own| unknowns.iter().position(|letter| *letter == own.0));
        Self { coordinates, multiplicity, free: Vec::new(), equations: Vec::new() }
    }

    /// The equations are kept only if the values leave an unknown open.
    pub(super) fn family(
        board: &Board,
        values: &[(Symbol, Value)],
        free: &[Symbol],
        equations: &[Value],
        unknowns: &[Symbol],
    ) -> Result<Self> {
        let open = unknowns
            .iter()
            .copied()
            .filter(|letter| !free.contains(letter) && !values.iter().any(|own| own.0 == *letter))
            .collect_vec();
        let coordinate = |letter: &Symbol| match values.iter().find(|own| own.0 == *letter) {
            Some((_, value)) if !open.iter().any(|other| value.contains(*other)) => {
                Coordinate::exact(board, value)
            }
            _ => Ok(Coordinate {
                exact: free.contains(letter).then(|| (*letter).into()),
                approximation: None,
            }),
        };
        Ok(Self {
            coordinates: unknowns
                .iter()
                .map(|letter| Ok((*letter, coordinate(letter)?)))
                .collect::<Result<_>>()?,
            multiplicity: 1,
            free: unknowns.iter().copied().filter(|letter| free.contains(letter)).collect(),
            equations: if open.is_empty() { Vec::new() } else { equations.to_vec() },
        })
    }

    /// False only where a decimal shows it.
    pub(super) fn may_be_real(&self) -> bool {
        self.decimals().all(Approximation::is_real)
    }

    fn decimals(&self) -> impl Iterator<Item = &Approximation> {
        self.coordinates.iter().filter_map(|own| own.1.approximation.as_ref())
    }

    /// Families first, then the real points, each kind by its first unknown.
    pub(super) fn listing_order(&self, other: &Self) -> Ordering {
        let kind = |solution: &Self| {
            (solution.free.is_empty(), !solution.may_be_real(), solution.decimals().count())
        };
        let places = self.decimals().zip(other.decimals()).map(|(a, b)| a.listing_order(b));
        places.fold(kind(self).cmp(&kind(other)), Ordering::then)
    }

    fn substituted(&self, board: &Board, formula: &Expr) -> Expr {
        formula.replace(&|letter| {
            Some(
                board.write(self.coordinates.iter().find(|own| own.0 == letter)?.1.exact.as_ref()?),
            )
        })
    }

    /// Its lines, under the unknowns' own names or with a number. Each decimal is checked.
    pub(super) fn lines(&self, board: &mut Board, number: Option<usize>) -> Vec<Chain> {
        let mut lines = Vec::new();
        for (letter, coordinate) in
            self.coordinates.iter().filter(|own| !self.free.contains(&own.0))
        {
            let name = number.map_or(*letter, |number| board.numbered(*letter, number));
            let root = coordinate.root(board, name, 1);
            if let (Some(exact), Some(decimal)) = (&root.exact, &root.approximation) {
                board.silently(Claim::Holds(Chain::of(exact).is(decimal.to_expr())));
            }
            lines.extend(Some(root.chain()).filter(|chain| !chain.links.is_empty()));
        }
        lines.extend(
            self.equations.iter().map(|value| Chain::from(&Equation::zero(board.write(value)))),
        );
        lines
    }

    /// What is said beside its lines.
    pub(super) fn note(&self) -> Option<derivation::Phrase> {
        let free = Argument::all(self.free.clone());
        match (self.free.len(), self.multiplicity) {
            (0, 1) => None,
            (0, count) => Some(say!("note.multiple", count)),
            _ if self.equations.is_empty() => Some(say!("solution.free", free)),
            (count, _) => Some(say!("solution.tied", count)),
        }
    }

    /// The note as a sentence of its own.
    fn comment(&self) -> Option<derivation::Phrase> {
        match (self.free.len(), self.multiplicity) {
            (0, 1) => None,
            (0, count) => Some(say!("solution.multiple", count)),
            _ if self.equations.is_empty() => {
                Some(say!("solution.any", free = Argument::all(self.free.clone())))
            }
            (count, _) => Some(say!("solution.dimension", count)),
        }
    }

    fn field(&self, board: &Board) -> Field {
        let coordinates = self.coordinates.iter().map(|(letter, own)| {
            (letter.to_string(), Field::from(&own.root(board, *letter, self.multiplicity)))
        });
        let mut fields = coordinates.collect_vec();
        if !self.free.is_empty() {
            fields.push((
                "free".into(),
                Field::list(self.free.iter().map(|letter| Expr::from(*letter))),
            ));
        }
        if !self.equations.is_empty() {
            fields.push((
                "equations".into(),
                Field::list(self.equations.iter().map(|value| board.write(value))),
            ));
        }
        Field::Map(fields)
    }
}

/// Lists the solutions in the step that is open.
pub(super) fn list(board: &mut Board, solutions: &[Solution]) {
    let mut points = 0;
    let mut lines_of = |solution: &Solution| {
        let is_numbered = solution.free.is_empty() && solutions.len() > 1;
        points += usize::from(is_numbered);
        solution.lines(board, is_numbered.then_some(points))
    };
    let all = solutions.iter().map(&mut lines_of).collect_vec();
    let is_long =
        all.iter().flatten().any(|line| line.members().map(Expr::size).sum::<u64>() > MAX_INLINE);
    for (position, (solution, lines)) in solutions.iter().zip(all).enumerate() {
        if solutions.len() > 1 && !is_long {
            let values = Argument::all(lines.into_iter().map(Chain::supposed));
            board.add(Part::Item(match solution.note() {
                Some(note) => say!("solution.noted", values, note),
                None => say!("solution.item", values),
            }));
            continue;
        }
        if solutions.len() > 1 {
            board.say(say!("solution.numbered", number = position + 1));
        }
        lines.into_iter().for_each(|line| board.display(line));
        solution.comment().into_iter().for_each(|comment| board.say(comment));
    }
}

pub(super) fn outcome(board: &Board, solutions: &[Solution]) -> Record {
    let mut outcome = Record::of(
        "solutions",
        Field::List(solutions.iter().map(|own| own.field(board)).collect()),
    );
    let free =
        solutions.iter().flat_map(|own| own.free.clone()).unique().map(Expr::from).collect_vec();
    if let [only] = solutions {
        let roots =
            only.coordinates.iter().map(|(letter, own)| own.root(board, *letter, 1)).collect_vec();
        outcome.main = Some(Record::roots(&roots).main)
            .filter(|main| main.len() == roots.len())
            .unwrap_or_default();
    }
    if free.is_empty() { outcome } else { outcome.with("free", Field::list(free)) }
}

/// Puts each solution that formulas give into the equations as they were given.
pub(super) fn test(
    board: &mut Board,
    equations: &[Equation],
    solutions: &[&Solution],
) -> Result<()> {
    let mut lines = Vec::new();
    for (solution, equation) in solutions.iter().cartesian_product(equations) {
        let [left, right] =
            [&equation.left, &equation.right].map(|side| solution.substituted(board, side));
        let middle = board.write(&right.value()?);
        lines.push(Chain::of(left).is(middle).is(right));
    }
    let is_short =
        |line: &Chain| line.first.size() <= MAX_ASIDE / 2 && line.first.longest_numeral() <= 24;
    let is_shown = (1..=MAX_TESTED).contains(&solutions.len())
        && equations.len() <= 4
        && lines.iter().all(is_short);
    board.test(if is_shown { say!("solution.test") } else { say!("solution.test-summary") });
    for line in lines.into_iter().filter(|line| !line.links.is_empty()) {
        if is_shown { board.show(line) } else { board.silently(Claim::Holds(line)) }
    }
    Ok(())
}

/// Draws the curves of a system in two unknowns, if a picture was asked for.
pub(super) fn illustrate(
    board: &mut Board,
    request: &Request,
    unknowns: &[Symbol],
    solutions: &[Solution],
) {
    let (Some(true), [x, y]) = (request.plot, unknowns) else { return };
    let place = |solution: &Solution| {
        let parts = solution.decimals().map(|part| part.re.to_expr().estimate(&[]));
        parts.collect_array().filter(|_| solution.may_be_real())
    };
    let points = solutions.iter().filter_map(place).collect_vec();
    plot::attach(board, plot::implicit::of_intersections(&request.equations, [*x, *y], &points));
}
