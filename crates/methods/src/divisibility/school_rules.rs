//! The ways of splitting a polynomial that are taught at school.

use algebra::{Dense, Equation, Expr, Node, Symbol, Value};
use derivation::{Phrase, product, say};
use itertools::Itertools;

use crate::board::Board;

/// Horner's scheme is shown up to this degree.
const MAX_SCHEME_DEGREE: usize = 12;

pub(super) struct Split {
    pub(super) reason: Phrase,
    /// A form between the piece and its product that shows the rule.
    pub(super) between: Option<Expr>,
    /// The polynomial and the root for Horner's scheme.
    pub(super) root: Option<(Dense, Value)>,
    /// Right up to a rational factor.
    pub(super) parts: Vec<(Value, usize)>,
}

/// A reducible polynomial without rational content.
struct Piece<'a> {
    board: &'a Board,
    value: &'a Value,
    terms: Vec<Value>,
    /// Its irreducible factors.
    primes: Vec<&'a Value>,
}

pub(super) fn terms(formula: &Expr) -> &[Expr] {
    match formula.node() {
        Node::Sum(terms) => terms,
        _ => std::slice::from_ref(formula),
    }
}

/// The first rule that applies. `primes` has all the piece's irreducible factors.
pub(super) fn split(board: &Board, value: &Value, primes: &[Value]) -> Option<Split> {
    if value.has_radical() {
        return None;
    }
    let terms = terms(&value.to_expr()).iter().map(Expr::value).try_collect().ok()?;
    let primes = primes.iter().filter(|prime| !value.gcd(prime).is_one()).collect();
    let piece = Piece { board, value, terms, primes };
    let rules = [
        Piece::common_factor,
        Piece::squares,
        Piece::odd_powers,
        Piece::power,
        Piece::trinomial,
        Piece::pairs,
        Piece::grouping,
        Piece::rational_root,
    ];
    rules.into_iter().find_map(|rule| rule(&piece))
}

fn found(
    reason: Phrase,
    between: Option<Expr>,
    parts: impl IntoIterator<Item = Value>,
) -> Option<Split> {
    Some(Split {
        reason,
        between,
        root: None,
        parts: parts.into_iter().map(|part| (part, 1)).collect(),
    })
}

fn exact_root(term: &Value, index: u32) -> Option<Value> {
    if index == 2 { term.either_sqrt() } else { term.root(index) }
        .ok()
        .filter(|root| !root.has_radical())
}

impl Piece<'_> {
    fn write(&self, value: &Value) -> Expr {
        self.board.write(value)
    }

    /// The piece as `common` times the rest.
    fn taking_out(&self, common: Value, reason: Phrase, between: Option<Expr>) -> Option<Split> {
        let rest = self
            .value
            .over(&common)
            .ok()
            .filter(|rest| rest.to_rational().is_none() && !common.is_one())?;
        found(reason, between, [common, rest])
    }

    fn common_factor(&self) -> Option<Split> {
        if self.terms.len() == 1 {
            return Some(Split {
                reason: say!("factor.single-term"),
                between: None,
                root: None,
                parts: self.value.factored().ok()?.factors,
            });
        }
        let common = self.terms.iter().fold(Value::zero(), |gcd, term| gcd.gcd(term));
        let mut split = self.taking_out(
            common.clone(),
            say!("factor.common", common = self.write(&common)),
            None,
        )?;
        split.parts.splice(..1, common.factored().ok()?.factors);
        Some(split)
    }

    fn squares(&self) -> Option<Split> {
        let [first, second] = &self.terms[..] else { return None };
        let (a, b) = (exact_root(first, 2)?, exact_root(&-second, 2)?);
        found(
            say!("factor.squares"),
            Some(self.write(&a).pow(2) - self.write(&b).pow(2)),
            [&a - &b, a + b],
        )
    }

    fn odd_powers(&self) -> Option<Split> {
        let [first, second] = &self.terms[..] else { return None };
        let (index, a, b) = [3, 5, 7, 11, 13].into_iter().find_map(|index| {
            Some((index, exact_root(first, index)?, exact_root(second, index)?))
        })?;
        let written = self.write(&b);
        let (is_difference, size) = written.split_sign();
        let between = self.write(&a).pow(index)
            + if is_difference { -size.pow(index) } else { size.pow(index) };
        let (sum, power) = (a + b, index as usize);
        let reason =
            if index == 3 { say!("factor.cubes") } else { say!("factor.odd-powers", power) };
        self.taking_out(sum, reason, Some(between))
    }

    /// The square of a sum, or a higher power of two terms.
    fn power(&self) -> Option<Split> {
        let [(base, exponent @ 2..)] = &self.value.factored().ok()?.factors[..] else {
            return None;
        };
        let reason = if *exponent == 2 {
            say!("factor.perfect-square")
        } else {
            say!("factor.binomial-theorem", exponent = *exponent)
        };
        (*exponent == 2 || base.term_count() == 2).then(|| Split {
            reason,
            between: None,
            root: None,
            parts: vec![(base.clone(), *exponent)],
        })
    }

    fn polynomials(&self) -> impl Iterator<Item = (Symbol, Dense)> {
        let letters = self
            .value
            .variables()
            .into_iter()
            .sorted_by_key(|letter| !Symbol::UNKNOWNS.contains(letter));
        letters.filter_map(|letter| Some((letter, self.value.in_powers_of(letter)?)))
    }

    /// A quadratic in a letter or in a power of it, with a square discriminant.
    fn trinomial(&self) -> Option<Split> {
        self.polynomials().filter(|_| self.terms.len() == 3).find_map(|(letter, polynomial)| {
            let half = Some(polynomial.degree() / 2).filter(|half| *half > 0)?;
            let [c, b, a] = [0, half, 2 * half].map(|power| polynomial.coefficient(power));
            let power = Value::from(letter).pow(half as u64);
            (&a * power.pow(2) + &b * &power + &c == *self.value).then_some(())?;
            let root = exact_root(&(b.pow(2) - &(&a * &c) * 4), 2)?;
            let [first, second] =
                [(&root - &b).over(&(&a * 2)).ok()?, (-&root - &b).over(&(&a * 2)).ok()?];
            let reason = say!(
                "factor.trinomial",
                power = self.write(&power),
                first = self.write(&first),
                second = self.write(&second)
            );
            found(reason, None, [first, second].map(|root| (&power - root).numerator()))
        })
    }

    /// Four terms in two pairs that leave the same bracket.
    fn pairs(&self) -> Option<Split> {
        let [first, ..] = <&[Value; 4]>::try_from(&self.terms[..]).ok()?;
        self.terms[1..].iter().find_map(|partner| {
            let pair = first + partner;
            let common = pair.gcd(self.value);
            let grouped =
                |group: Value| Some(self.write(&group.over(&common).ok()?) * self.write(&common));
            let between =
                product(&[(self.write(&pair.over(&common).ok()?), 1), (self.write(&common), 1)]);
            let between = Expr::new(Node::Sum(vec![between, grouped(self.value - &pair)?]));
            self.taking_out(common.clone(), say!("factor.pairs"), Some(between))
        })
    }

    /// A factor that the coefficients of one letter's powers share.
    fn grouping(&self) -> Option<Split> {
        self.polynomials().find_map(|(letter, polynomial)| {
            let common = polynomial
                .coefficients()
                .iter()
                .fold(Value::zero(), |gcd, coefficient| gcd.gcd(coefficient));
            self.taking_out(
                common,
                say!("factor.grouping", letter),
                Some(self.board.polynomial(&polynomial, letter)),
            )
        })
    }

    fn rational_root(&self) -> Option<Split> {
        let (letter, polynomial) = self
            .polynomials()
            .exactly_one()
            .ok()
            .filter(|found| found.1.degree() <= MAX_SCHEME_DEGREE)?;
        let linear = self
            .primes
            .iter()
            .find_map(|prime| prime.in_powers_of(letter).filter(|factor| factor.degree() == 1))?;
        let root = -linear.monic().coefficient(0);
        let reason = say!("factor.root", root = Equation::new(letter, self.write(&root)));
        Some(Split {
            root: Some((polynomial, root)),
            ..self.taking_out(linear.to_value(letter), reason, None)?
        })
    }
}
