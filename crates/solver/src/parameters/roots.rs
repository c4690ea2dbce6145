//! The roots of a polynomial with a parameter: how many are real, their signs, and their stability.

use algebra::{Equation, Expr, Matrix, Symbol, Universe, Value};
use derivation::solving::{Finding, Question, Survey};
use derivation::{
    Argument, Cell, Chain, Derivation, Error, Phrase, Result, Role, Span, Table, say,
};
use itertools::Itertools;
use methods::board::{Board, Polynomial};
use methods::{Request, radicals};

use super::answer::undiscussed;
use crate::equations::failure::Attempt;
use crate::equations::rules;
use crate::equations::search::Search;

const MAX_DEGREE: usize = 16;

struct Inquiry {
    search: Search,
    f: Polynomial,
    parameter: Symbol,
}

impl Inquiry {
    fn open(title: Phrase, request: &Request) -> Result<Self> {
        let mut board = Board::titled(title, request);
        let f = board.polynomial_problem(request)?;
        let others = request.letters().into_iter().filter(|own| *own != f.letter);
        let parameter = others
            .exactly_one()
            .map_err(|_| Error::usage(say!("cases.one-parameter")).in_option("cases"))?;
        let is_rational =
            |own: &Value| own.in_powers_of(parameter).is_some_and(|own| own.is_rational());
        let is_plain = request.equation(0)?.difference().is_polynomial_in(parameter);
        if !is_plain || !f.dense.coefficients().iter().all(is_rational) {
            return Err(Error::unsupported(say!("cases.coefficients", parameter)).in_argument(0));
        }
        if f.dense.degree() > MAX_DEGREE {
            return Err(Error::limit(say!("cases.degree", limit = MAX_DEGREE)).in_argument(0));
        }
        board.draft_mut().use_lemmas(crate::equations::lemmas());
        Ok(Self { search: Search::new(board, parameter, Universe::Real, rules::ALL), f, parameter })
    }

    /// Finds the values at which the checker's finding may change.
    fn survey(&mut self, question: Question) -> Attempt<Survey> {
        let (search, a) = (&mut self.search, self.parameter);
        let (linear, others): (Vec<_>, Vec<_>) = search
            .draft()
            .edges(question, a)?
            .into_iter()
            .partition(|own| own.linear_in(a).is_some());
        let zeros = linear
            .iter()
            .filter_map(|own| search.draft().lemmas().zeros(own, a, Universe::Real)?.points.pop());
        let zeros = zeros
            .map(|own| own.at)
            .sorted_by_key(Expr::to_rational)
            .map(|at| Equation::new(a, at))
            .collect_vec();
        if !zeros.is_empty() {
            search.board.step(say!("order.linear-zeros", zeros = Argument::all(zeros)));
        }
        for factor in others {
            search.board.step(say!("order.zeros-of-factor"));
            search.solve_aside(&Equation::zero(factor), a)?;
            search.board.join_if_single();
        }
        Ok(search.draft().survey(question, a)?)
    }

    /// The table of the signs of formulas in the parameter, each under its heading.
    fn show_signs(&mut self, text: Phrase, rows: &[(Expr, Value)]) -> Attempt {
        let (board, a) = (&mut self.search.board, self.parameter);
        let factored = |value: &Value| {
            let own = value.factored().ok().filter(|_| !value.is_constant());
            own.map_or(value.to_expr(), |own| {
                Expr::product(
                    [(&own.content).into()]
                        .into_iter()
                        .chain(own.factors.iter().map(|own| own.0.to_expr().pow(own.1))),
                )
            })
        };
        let rows =
            rows.iter().map(|(heading, value)| (heading.clone(), factored(value))).collect_vec();
        let table =
            board.in_notation(a, |draft, notation| draft.signs_along(a, &rows, notation))?;
        board.step(text);
        board.table(table);
        Ok(())
    }

    fn answer(mut self, survey: &Survey) -> Result<Derivation> {
        let board = &mut self.search.board;
        board.begin(Role::Answer);
        let counter = board.fresh("knm");
        board.in_notation(counter, |draft, notation| draft.state_survey(survey, notation));
        self.search.board.finish_solved()
    }
}

pub fn real_roots(request: &Request, on: Option<&Span>) -> Result<Derivation> {
    let mut inquiry = Inquiry::open(say!("cases.title-count"), request)?;
    let (board, f, a) = (&mut inquiry.search.board, &inquiry.f, inquiry.parameter);
    on.into_iter().for_each(|span| board.say(say!("location.on", span)));
    board.draft_mut().problem.span = on.cloned();
    let factors = f.dense.to_value(f.letter).factored()?.factors;
    let mut simple = f.clone();
    if factors.iter().any(|own| own.1 > 1 && own.0.contains(f.letter)) {
        board.step(say!("cases.simple-roots"));
        let dense = factors
            .into_iter()
            .map(|own| own.0)
            .product::<Value>()
            .in_powers_of(f.letter)
            .unwrap_or_default();
        let name = board.fresh("gh");
        simple = board.name_polynomial(name, f.letter, None, dense);
    }
    if simple.dense.degree() > 1 {
        let (name, value, _) = radicals::work_discriminant(board, &simple)?;
        board.step(say!("cases.roots-meet", name));
        board.show(in_factors(board, name.into(), &value)?);
    }
    let lead = f.dense.leading();
    if !lead.is_constant() {
        board.step(say!("cases.root-escapes", lead = board.write(&lead)));
    }
    let ends =
        on.iter().flat_map(|span| span.ends()).filter(|end| end.infinity().is_none()).collect_vec();
    (!ends.is_empty()).then(|| board.step(say!("cases.root-leaves")));
    for end in ends {
        board.show(Chain::of(f.of(&end.at)).is(board.write(&f.dense.at(&end.at.value()?))));
    }
    let survey = inquiry.survey(Question::RealRoots).map_err(undiscussed)?;
    let board = &mut inquiry.search.board;
    let table = board.in_notation(a, |draft, notation| {
        let mut table = Table::grid([
            Cell::heading(a),
            Cell::Words(say!("signs.sample")),
            Cell::Words(say!("cases.real-roots")),
        ]);
        for (span, sample, finding) in survey.ranges() {
            let (range, sample) = match draft.written(&[span.clone().into()], notation).remove(0) {
                point if span.is_point() => (Cell::Heading(point.low.at), Cell::Empty),
                range => (Cell::Span(range), Cell::heading(sample)),
            };
            table.row([
                range,
                sample,
                match finding {
                    Finding::Count(Some(count)) => Cell::heading(*count),
                    _ => Cell::Words(say!("cases.zero-polynomial")),
                },
            ]);
        }
        table
    });
    board.step(say!("cases.count-by-samples", a));
    board.table(table);
    inquiry.answer(&survey)
}

/// `name = factors`.
fn in_factors(board: &Board, name: Expr, value: &Value) -> Result<Chain> {
    let factored = value.factored()?;
    let factors = factored.factors.iter().map(|own| (board.write(&own.0), own.1));
    let factors = [(Expr::from(&factored.content), 1)].into_iter().chain(factors).collect_vec();
    Ok(Chain::of(name).is(derivation::product(&factors)))
}

pub fn sign_changes(request: &Request) -> Result<Derivation> {
    let mut inquiry = Inquiry::open(say!("descartes.title"), request)?;
    let (board, f) = (&mut inquiry.search.board, &inquiry.f);
    board.step(say!("cases.coefficients-matter", a = inquiry.parameter));
    board.show(Chain::of(f.of(-f.letter)).is(board.polynomial(&f.dense.reflected(), f.letter)));
    let coefficients = f.dense.coefficients().iter().rev().filter(|own| !own.is_zero());
    let rows = coefficients.map(|own| (board.write(own), own.clone())).collect_vec();
    let survey = inquiry.survey(Question::SignChanges).map_err(undiscussed)?;
    inquiry.show_signs(say!("cases.signs-of-coefficients"), &rows).map_err(undiscussed)?;
    inquiry.answer(&survey)
}

pub fn stability(request: &Request) -> Result<Derivation> {
    let mut inquiry = Inquiry::open(say!("hurwitz.title"), request)?;
    let (board, mut f) = (&mut inquiry.search.board, inquiry.f.clone());
    if f.dense.leading().sign().is_ok_and(|own| own.is_lt()) {
        board.step(say!("hurwitz.positive-lead"));
        let name = board.fresh("gh");
        f = board.name_polynomial(name, f.letter, Some(-f.itself()), -&f.dense);
    }
    let (lead, family) = (f.dense.leading(), board.fresh("ΔD"));
    board.step(say!("hurwitz.rule"));
    let mut rows =
        Vec::from_iter((!lead.is_constant()).then(|| (board.write(&lead), lead.clone())));
    for order in 1..=f.dense.degree() {
        let (name, minor) = (family.numbered(order), Matrix::hurwitz(&f.dense, order));
        let value = minor.determinant()?;
        match order {
            1 => board.define(Chain::of(name).is(board.write(&value))),
            _ => board.show_determinant(Some(name), &minor, &value),
        }
        rows.push((name.into(), value));
    }
    (!lead.is_constant()).then(|| board.say(say!("stability.lead", lead = board.write(&lead))));
    let factored = rows
        .iter()
        .filter(|own| !own.1.is_constant())
        .map(|own| in_factors(board, own.0.clone(), &own.1));
    let factored: Vec<Chain> = factored
        .filter_ok(|own| own.last().factors().len() > 1 || own.last().starts_with_minus())
        .try_collect()?;
    (!factored.is_empty()).then(|| board.step(say!("stability.factor")));
    factored.into_iter().for_each(|own| board.show(own));
    let survey = inquiry.survey(Question::Stability).map_err(undiscussed)?;
    inquiry.show_signs(say!("stability.signs"), &rows).map_err(undiscussed)?;
    inquiry.answer(&survey)
}
