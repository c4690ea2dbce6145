//! The reduced row echelon form, and the rank.

use algebra::{Dense, Equation, Expr, Matrix, Symbol, Value};
use derivation::{
    Argument, Derivation, Error, Frame, MatrixFinding, MatrixFormula, Part, Result, Role, Rows,
    SpecialRank, say,
};
use itertools::Itertools;

use super::elimination::{Elimination, Progress};
use super::page::Page;
use crate::{Request, algebraic};

pub fn reduce(request: &Request, problem: &MatrixFormula) -> Result<Derivation> {
    let (mut page, given) = Page::about(say!("rref.title"), request, problem)?;
    let mut work = Elimination::new(&mut page, &given.rows, Frame::Matrix)?;
    work.reduce()?;
    let (matrix, has_worked) = (work.matrix(), work.has_worked);
    let rows = page.write(&matrix);
    page.board.answer(if has_worked { say!("rref.answer") } else { say!("rref.already") });
    page.show([MatrixFormula::Matrix(rows.clone())]);
    page.finish(MatrixFinding::Reduced(rows))
}

pub fn rank(request: &Request, problem: &MatrixFormula) -> Result<Derivation> {
    let (mut page, given) = Page::about(say!("rank.title"), request, problem)?;
    let count = Count::of(&mut page, &given.rows)?.rank;
    page.board.answer(say!("rank.answer", count));
    let has_cases = !page.provided.is_empty() && parameter(&given.matrix).is_ok();
    let mut derivation = page.finish(MatrixFinding::Rank(count))?;
    if has_cases && request.shows_working {
        derivation.remark(say!("rank.offer"));
    }
    Ok(derivation)
}

struct Count {
    rank: usize,
    echelon: Matrix,
    /// What the row operations have supposed not to be zero.
    divisors: Vec<Expr>,
}

impl Count {
    fn of(page: &mut Page, rows: &Rows) -> Result<Self> {
        let mut work = Elimination::new(page, rows, Frame::Matrix)?;
        if work.forward(None)? == Progress::TooLong {
            work.leap()?;
        }
        let (echelon, count) = (work.matrix(), work.pivots.len());
        let pivots = echelon.rows().iter().zip(&work.pivots).map(|(row, at)| row[*at].numerator());
        let pivots = pivots.map(|own| own.to_expr()).collect_vec();
        let divisors = page.provided.iter().map(|own| own.gap()).collect();
        let conditions = page.keep_not_zero(pivots);
        page.board.step(match count {
            0 => say!("rank.zero"),
            _ if conditions.is_empty() => say!("rank.count", count),
            _ => say!("rank.count-if", conditions = Argument::all(conditions), count),
        });
        Ok(Self { rank: count, echelon, divisors })
    }
}

fn parameter(matrix: &Matrix) -> Result<Symbol> {
    let letters = matrix.entries().flat_map(Value::variables).unique();
    let letter = letters.exactly_one().map_err(|_| {
        Error::unsupported(say!("rank.one-letter")).hint(say!("rank.one-letter.hint"))
    })?;
    let fits = |own: &Value| own.in_powers_of(letter).is_some_and(|own| own.is_rational());
    match matrix.entries().all(fits) {
        true => Ok(letter),
        false => Err(Error::unsupported(say!("rank.polynomials", letter))
            .hint(say!("rank.polynomials.hint"))),
    }
}

pub fn rank_in_all_cases(request: &Request, problem: &MatrixFormula) -> Result<Derivation> {
    let (mut page, given) = Page::about(say!("rank.title-cases"), request, problem)?;
    if !given.has_letters() {
        return rank(request, problem);
    }
    let letter = parameter(&given.matrix).map_err(|error| error.in_argument(0))?;
    page.board.set_unknown(letter);
    let domain = page.provided.len();
    let general = Count::of(&mut page, &given.rows)?;
    let mut polynomials = Vec::new();
    for condition in page.provided.split_off(domain) {
        let gap = condition.gap().value()?.in_powers_of(letter).unwrap_or_default();
        polynomials.extend(algebraic::factors(&gap, letter)?.into_iter().map(|own| own.0));
    }
    let mut special = Vec::new();
    for polynomial in polynomials.iter().unique_by(|own| own.to_value(letter)) {
        special.push(case(&mut page, &given.matrix, &general, polynomial, letter)?);
    }
    let differing = special.iter().filter(|own| own.rank != general.rank);
    let groups = differing.sorted_by_key(|own| own.rank).chunk_by(|own| own.rank);
    page.board.begin(Role::Answer);
    let mut words = say!("rank.always", count = general.rank, letter);
    for (count, cases) in &groups {
        let when = Argument::any(cases.flat_map(SpecialRank::equations));
        page.board.add(Part::Item(say!("rank.case", when, count)));
        words = say!("rank.otherwise", count = general.rank, letter);
    }
    let has_cases = special.iter().any(|own| own.rank != general.rank);
    page.board.add(if has_cases { Part::Item(words) } else { Part::Text(words) });
    page.finish(MatrixFinding::Ranks { special, general: general.rank })
}

fn case(
    page: &mut Page,
    given: &Matrix,
    general: &Count,
    polynomial: &Dense,
    letter: Symbol,
) -> Result<SpecialRank> {
    let roots = (polynomial.degree() <= 2).then(|| algebraic::closed_roots(polynomial)).flatten();
    let roots = roots.filter(|all| all.iter().all(Value::is_real)).unwrap_or_default();
    let mut found = SpecialRank {
        polynomial: page.board.polynomial(polynomial, letter),
        roots: roots.iter().map(|root| page.board.write(root)).collect(),
        rank: 0,
    };
    if roots.is_empty() {
        found.rank = given.rank_at_roots(polynomial, letter)?;
        let when = Equation::zero(&found.polynomial);
        page.board.step(say!("rank.modulo", when, count = found.rank));
    }
    for (root, when) in roots.iter().zip(found.equations()) {
        let at_root = |own: &Value| own.in_powers_of(letter).unwrap_or_default().at(root);
        let divisors: Vec<_> = general.divisors.iter().map(Expr::value).try_collect()?;
        let is_excluded = divisors.iter().any(|own| at_root(own).is_zero());
        let rows = page.write(&if is_excluded { given } else { &general.echelon }.map(at_root));
        page.board.step(match is_excluded {
            true => say!("rank.put-in-given", when),
            false => say!("rank.put-in-echelon", when),
        });
        page.show([MatrixFormula::Matrix(rows.clone())]);
        page.board.descend();
        found.rank = Count::of(page, &rows)?.rank;
        page.board.ascend();
        page.board.join_if_single();
    }
    Ok(found)
}
