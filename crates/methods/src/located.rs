//! The proved roots of a polynomial with numerical coefficients.

use std::sync::Arc;

use algebra::roots::{self, Factor, Location};
use algebra::{Approximation, Dense, Enclosure, Expr, Fault, Interval, Part, Symbol, Value};
use derivation::{Among, Claim, Error, Result, Root, RootList, Span, say};

use crate::algebraic;
use crate::board::{Board, brief};

pub const MAX_DOUBLINGS: usize = 10;

/// All the roots of a polynomial, in the order in which they are listed.
pub struct Roots {
    polynomial: Dense,
    pub certificate: Arc<[Factor]>,
    pub all: Vec<Located>,
}

pub struct Located {
    pub exact: Option<Value>,
    pub approximation: Approximation,
    pub place: Enclosure,
    pub multiplicity: usize,
    witness: usize,
}

impl Roots {
    pub fn of(polynomial: &Dense, digits: usize) -> Result<Self> {
        Self::refined(polynomial, digits, digits)
    }

    /// The roots, located finely enough for `decide` to give an answer.
    pub fn until<T>(
        polynomial: &Dense,
        digits: usize,
        decide: impl Fn(&Self) -> Option<T>,
    ) -> Result<(Self, T)> {
        for doublings in 0..MAX_DOUBLINGS {
            let roots = Self::refined(polynomial, digits, digits.max(10) << doublings)?;
            if let Some(answer) = decide(&roots) {
                return Ok((roots, answer));
            }
        }
        Err(Fault::Imprecise.into())
    }

    /// Shown to `digits`, and located to `known` digits.
    pub fn refined(polynomial: &Dense, digits: usize, known: usize) -> Result<Self> {
        let certificate = roots::find(polynomial, known)?;
        let mut all = Vec::new();
        for factor in &certificate {
            for root in &factor.roots {
                let exact = if let Location::Exact(value) = &root.location {
                    Some(value.clone())
                } else {
                    None
                };
                let place = root.enclose(2 * Interval::bits_for(known))?;
                let shorter = |range: &Interval, long: &Part| {
                    range
                        .rounded(digits)
                        .map_or(long.clone(), |decimal| Part { decimal, exact: false })
                };
                let approximation = match &exact {
                    _ if known == digits => root.approximation.clone(),
                    Some(value) => value.approximate(digits)?,
                    None => Approximation {
                        re: shorter(&place.re, &root.approximation.re),
                        im: shorter(&place.im, &root.approximation.im),
                    },
                };
                all.push(Located {
                    exact,
                    approximation,
                    place,
                    multiplicity: factor.multiplicity,
                    witness: all.len(),
                });
            }
        }
        let by_place = |a: &Located, b: &Located| a.place.re.lower().cmp(&b.place.re.lower());
        all.sort_by(|a, b| {
            a.approximation.listing_order(&b.approximation).then_with(|| by_place(a, b))
        });
        Ok(Self { polynomial: polynomial.clone(), certificate: certificate.into(), all })
    }

    /// The bits that tell the roots apart.
    pub fn precision(&self) -> usize {
        self.all.iter().map(|root| root.place.re.precision()).max().unwrap_or(0)
    }

    /// The positions of the roots in a span, if each can be told from its ends.
    pub fn within(&self, span: &Span) -> Option<Vec<usize>> {
        let mut inside = Vec::new();
        for (position, root) in self.all.iter().enumerate().filter(|(_, root)| root.is_real()) {
            inside.extend(span.holds(|end| root.compare(end)).ok()?.then_some(position));
        }
        Some(inside)
    }

    /// The position of the root nearest to a point.
    pub fn nearest(&self, point: &Enclosure) -> Option<usize> {
        (0..self.all.len())
            .min_by_key(|position| (&self.all[*position].place - point).abs().upper())
    }

    /// The claim that `roots` are those among these that `among` says.
    pub fn claim(&self, letter: Symbol, roots: &[Root], among: Among) -> Claim {
        Claim::Roots(self.listing(letter, roots, among))
    }

    pub fn listing(&self, letter: Symbol, roots: &[Root], among: Among) -> RootList {
        let polynomial = algebra::Writer::default().polynomial(&self.polynomial, letter);
        let certificate = Some(self.certificate.clone());
        RootList { polynomial, letter, roots: roots.to_vec(), among, certificate }
    }

    /// Has the whole list of roots checked, or that of the roots at `inside` in a span, without
    /// showing it. Gives the names of all but one, so that it can be compared with them.
    pub(crate) fn others_than(
        &self,
        chosen: usize,
        board: &mut Board,
        letter: Symbol,
        family: Symbol,
        within: Option<(Span, &[usize])>,
    ) -> Vec<Expr> {
        let (among, positions) = match within {
            Some((span, inside)) => (Among::Within(span), inside.to_vec()),
            None => (Among::All, (0..self.all.len()).collect()),
        };
        let name = |position: usize| family.with_primes(1).numbered(position + 1);
        let roots: Vec<_> =
            positions.iter().map(|at| self.all[*at].named(board, name(*at))).collect();
        board.silently(self.claim(letter, &roots, among));
        positions.into_iter().filter(|at| *at != chosen).map(|at| name(at).into()).collect()
    }

    /// Shows all the roots under numbered names.
    pub fn list(&self, board: &mut Board, letter: Symbol) -> Vec<Root> {
        let roots = named(board, letter, &self.all);
        board.claim(self.claim(letter, &roots, Among::All));
        roots
    }
}

/// Shows the roots of a polynomial, or those in a span.
pub fn show_roots(
    board: &mut Board,
    polynomial: &Dense,
    letter: Symbol,
    span: Option<Span>,
) -> Result<Vec<Root>> {
    let list = list_roots(board, polynomial, letter, span)?;
    board.claim(Claim::Roots(list.clone()));
    Ok(list.roots)
}

/// The same as a list that is yet to be proved. With letters the roots must have a closed form.
pub fn list_roots(
    board: &mut Board,
    polynomial: &Dense,
    letter: Symbol,
    span: Option<Span>,
) -> Result<RootList> {
    if polynomial.is_numerical() {
        let select = |roots: &Roots| {
            span.as_ref()
                .map_or_else(|| Some((0..roots.all.len()).collect()), |span| roots.within(span))
        };
        let (located, selected) = Roots::until(polynomial, board.digits, select)?;
        let roots = named(board, letter, selected.iter().map(|position| &located.all[*position]));
        return Ok(located.listing(letter, &roots, span.map_or(Among::All, Among::Within)));
    }
    if span.is_some() {
        return Err(Error::domain(say!("system.real-letters")));
    }
    let mut roots = Vec::new();
    for (factor, multiplicity) in algebraic::factors(polynomial, letter)? {
        for value in algebraic::closed_roots(&factor)
            .ok_or_else(|| no_closed_form(board, &factor, letter))?
        {
            let approximation =
                value.is_constant().then(|| value.approximate(board.digits)).transpose()?;
            let root = Root::exact(board.numbered(letter, roots.len() + 1), board.write(&value));
            roots.push(Root { multiplicity, approximation, ..root });
        }
    }
    let polynomial = board.polynomial(polynomial, letter);
    Ok(RootList { polynomial, letter, roots, among: Among::All, certificate: None })
}

pub fn no_closed_form(board: &Board, factor: &Dense, letter: Symbol) -> Error {
    let factor = brief(
        &board.polynomial(factor, letter),
        say!("system.of-degree", degree = factor.degree()),
    );
    Error::unsupported(say!("system.no-closed-form", factor))
        .hint(say!("system.no-closed-form.hint"))
}

pub fn named<'a>(
    board: &mut Board,
    letter: Symbol,
    roots: impl IntoIterator<Item = &'a Located>,
) -> Vec<Root> {
    let mut named = Vec::new();
    for (position, root) in roots.into_iter().enumerate() {
        let name = board.numbered(letter, position + 1);
        named.push(root.named(board, name));
    }
    named
}

impl Located {
    pub fn is_real(&self) -> bool {
        self.approximation.is_real()
    }

    /// How a real root compares with a number.
    pub fn compare(&self, number: &Expr) -> Result<std::cmp::Ordering, Fault> {
        match &self.exact {
            Some(value) => (value - number.value()?).sign(),
            None => (&self.place.re - number.enclose_tightly(self.place.re.precision())?.re)
                .sign()
                .ok_or(Fault::Imprecise),
        }
    }

    pub fn named(&self, board: &Board, name: Symbol) -> Root {
        self.written(name, self.exact.as_ref().map(|value| board.write(value)))
    }

    pub fn written(&self, name: Symbol, exact: Option<Expr>) -> Root {
        Root {
            name,
            exact,
            approximation: Some(self.approximation.clone()),
            multiplicity: self.multiplicity,
            witness: Some(self.witness),
        }
    }
}
