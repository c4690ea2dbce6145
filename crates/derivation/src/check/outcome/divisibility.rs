//! Quotients, common divisors and factors: multiplied back, with what is left shown to be coprime.

use algebra::{Dense, Equation, Expr, Facts, Node, Signs, Symbol, Universe, Value};
use itertools::Itertools;

use super::judge::{Checked, Judge, are_same_roots, exact_quotient, written};
use crate::check::identity;
use crate::check::rejection::Rejected;
use crate::check::rejection::require;
use crate::check::resultant::is_greatest_divisor;
use crate::{Among, Common, Root, Trust, expansion, product};

/// A divisor with more nodes is tested modulo a prime.
const MAX_DIVIDED: u64 = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Divisor,
    Multiple,
}

impl Judge<'_> {
    pub(super) fn division(&mut self, quotient: &Expr, remainder: &Expr) -> Checked {
        let (divisor, rest) = (self.formula(1)?, self.dense(remainder)?);
        require(quotient.is_polynomial_in(self.problem.letter))?;
        require(rest.is_zero() || rest.degree() < self.dense(&divisor)?.degree())?;
        self.identity(&self.formula(0)?, &(divisor * quotient + remainder))
    }

    pub(super) fn horner(&mut self, point: &Expr, value: &Expr, quotient: &Expr) -> Checked {
        let x = self.problem.letter;
        require(!point.contains(x) && !value.contains(x) && quotient.is_polynomial_in(x))?;
        self.identity(&self.formula(0)?, &((x - point) * quotient + value))
    }

    pub(super) fn taylor(&mut self, base: &Expr, terms: &[Expr]) -> Checked {
        let x = self.problem.letter;
        require(!terms.iter().any(|term| term.contains(x)))?;
        require(self.dense(base)?.derivative() == Dense::constant(Value::one()))?;
        self.identity(&self.formula(0)?, &expansion(base, terms))
    }

    pub(super) fn common(&mut self, found: &Common, goal: Goal) -> Checked {
        let given = self.problem.equations.iter().map(Equation::difference).collect_vec();
        if let Some(cofactors) = &found.cofactors {
            require(cofactors.len() == given.len())?;
            require(cofactors.iter().all(|own| own.is_polynomial_in(self.problem.letter)))?;
            let terms = cofactors.iter().zip(&given).map(|(own, f)| own * f);
            self.identity(&Expr::sum(terms), &found.value)?;
        }
        if goal == Goal::Divisor
            && found.cases.is_none()
            && self.is_long_divisor(&given, &found.value)
        {
            return Ok(());
        }
        let quotients = self.quotients(&given, &found.value, goal)?;
        let is_whole = |own: &Expr| own.value().is_ok_and(|own| own.to_integer().is_some());
        if given.iter().all(|own| own.is_constant() && is_whole(own)) {
            require(is_whole(&found.value) && found.value.value()?.sign()?.is_ge())?;
            let numbers = quotients.iter().map(Dense::leading).collect_vec();
            require(numbers.iter().all(|own| own.to_integer().is_some()))?;
            let all = Dense::new(numbers);
            return require(
                quotients.is_empty() || !all.is_zero() && Value::from(all.content()).is_one(),
            );
        }
        if !quotients.is_empty() {
            require(self.are_coprime(&quotients))?;
            self.coprime_in_other_letters(&quotients)?;
        }
        for (when, value) in found.cases.iter().flat_map(|cases| &cases.values) {
            self.special_case(&given, when, value, goal)?;
        }
        self.trusted.extend(found.cases.as_ref().map(|_| Trust::SpecialCases));
        Ok(())
    }

    /// Whether a prime shows it to be that of two long polynomials in one letter.
    fn is_long_divisor(&self, given: &[Expr], value: &Expr) -> bool {
        let coefficients = |own: &Expr| {
            let is_alone = own.letters().iter().all(|letter| *letter == self.problem.letter);
            is_alone.then(|| self.dense(own).ok().map(|own| written(&own)))?
        };
        let test = || {
            let [f, g] = given else { return None };
            (value.size() > MAX_DIVIDED).then_some(())?;
            is_greatest_divisor(&coefficients(value)?, [&coefficients(f)?, &coefficients(g)?])
        };
        test() == Some(true)
    }

    /// What a divisor leaves of each polynomial, or each of a multiple. The result is the greatest,
    /// or the least, just when these are coprime. There are none if it is rightly 0.
    fn quotients(&self, given: &[Expr], value: &Expr, goal: Goal) -> Checked<Vec<Dense>> {
        let given: Vec<Value> = given.iter().map(Expr::value).try_collect()?;
        let value = value.value()?;
        let must_vanish = match goal {
            Goal::Divisor => given.iter().all(Value::is_zero),
            Goal::Multiple => given.iter().any(Value::is_zero),
        };
        require(value.is_zero() == must_vanish)?;
        let dense = |own: &Value| own.in_powers_of(self.problem.letter).ok_or(Rejected::False);
        dense(&value)?;
        let quotient = |own: &Value| {
            let (whole, part) = if goal == Goal::Divisor { (own, &value) } else { (&value, own) };
            match whole.has_radical() || part.has_radical() {
                true => exact_quotient(&dense(whole)?, &dense(part)?),
                false => dense(&whole.over(part)?),
            }
        };
        given.iter().filter(|_| !must_vanish).map(quotient).collect()
    }

    /// The quotients must be polynomials in those letters too, with no common factor in them.
    fn coprime_in_other_letters(&mut self, quotients: &[Dense]) -> Checked {
        let coefficients = quotients.iter().flat_map(Dense::coefficients).collect_vec();
        require(coefficients.iter().all(|own| own.denominator().is_constant()))?;
        require(self.have_no_common_letter(&coefficients))
    }

    /// Whether no factor with a letter in it is common to all. Radicals count as numbers.
    pub(super) fn have_no_common_letter(&mut self, values: &[&Value]) -> bool {
        let values = values.iter().filter(|own| !own.is_zero()).collect_vec();
        let letters = values.iter().map(|own| own.variables()).min_by_key(|all| all.len());
        letters.into_iter().flatten().all(|letter| {
            let all: Option<Vec<_>> = values.iter().map(|own| own.in_powers_of(letter)).collect();
            all.is_none_or(|all| self.are_coprime(&all))
        })
    }

    /// Where `when` gives a letter's value all is checked; elsewhere only that it divides.
    fn special_case(
        &mut self,
        given: &[Expr],
        when: &Equation,
        value: &Expr,
        goal: Goal,
    ) -> Checked {
        if let Node::Letter(letter) = when.left.node() {
            let given = given.iter().map(|own| own.substitute(*letter, &when.right)).collect_vec();
            let quotients = self.quotients(&given, value, goal)?;
            return require(quotients.is_empty() || self.are_coprime(&quotients));
        }
        let (condition, value) = (when.difference().value()?, self.dense(value)?);
        for own in given {
            let own = self.dense(own)?;
            let (whole, part) = if goal == Goal::Divisor { (&own, &value) } else { (&value, &own) };
            let rest =
                if part.is_zero() { whole.clone() } else { whole.pseudo_divided_by(part)?.2 };
            require(rest.coefficients().iter().all(|own| vanishes_with(own, &condition)))?;
        }
        Ok(())
    }

    pub(super) fn factors(&mut self, factors: &[(Expr, usize)]) -> Checked {
        let given = self.formula(0)?;
        let is_polynomial = |own: &Expr| own.letters().iter().all(|x| own.is_polynomial_in(*x));
        if is_polynomial(&given) {
            self.identity(&given, &product(factors))?;
        } else {
            let proof = identity(&given, &product(factors), Universe::Real)?;
            self.note(proof);
        }
        require(factors.iter().all(|own| own.1 > 0))?;
        require(factors.iter().tuple_combinations().all(|(a, b)| a.0 != b.0))?;
        for (factor, _) in factors {
            let is_one_power = || factor.summands().len() == 1;
            if !(if is_polynomial(factor) { self.is_irreducible(factor)? } else { is_one_power() })
            {
                self.trusted.push(Trust::Irreducibility);
            }
        }
        Ok(())
    }

    /// A factor is seen not to split if it is linear, or a real quadratic with no real root.
    pub(super) fn factors_over(
        &mut self,
        universe: Universe,
        factors: &[(Expr, usize)],
    ) -> Checked {
        self.identity(&self.formula(0)?, &product(factors))?;
        for (factor, _) in factors {
            let (value, is_real) = (factor.value()?, universe == Universe::Real);
            require(!is_real || Facts::default().is_real(factor))?;
            let letters = Vec::from_iter(value.variables());
            let has_no_root = |x: &Symbol| {
                let Some(own) = value.in_powers_of(*x).filter(|own| own.degree() == 2) else {
                    return false;
                };
                let [c, b, a] = [0, 1, 2].map(|power| own.coefficient(power));
                let discriminant = (b.pow(2) - &(a * c) * 4).to_expr();
                let signs = Facts::default().signs(&discriminant);
                signs.within(Signs::NOT_POSITIVE) && !discriminant.is_integer(0)
            };
            let degree = value.degree_in(&letters);
            if degree > 1 && !(is_real && degree == 2 && letters.iter().any(has_no_root)) {
                self.trusted.push(Trust::Irreducibility);
            }
        }
        Ok(())
    }

    pub(super) fn squarefree(&mut self, factors: &[(Expr, usize)]) -> Checked {
        self.identity(&self.formula(0)?, &product(factors))?;
        let parts = factors.iter().filter(|own| own.0.contains(self.problem.letter));
        require(parts.clone().map(|own| own.1).all_unique() && parts.clone().all(|own| own.1 > 0))?;
        let parts: Vec<Dense> = parts.map(|own| self.dense(&own.0)).try_collect()?;
        let once_each = parts.into_iter().reduce(|a, b| a * b).ok_or(Rejected::False)?;
        require(self.has_simple_roots(&once_each))
    }

    fn has_simple_roots(&mut self, polynomial: &Dense) -> bool {
        self.are_coprime(&[polynomial.clone(), polynomial.derivative()])
    }

    pub(super) fn factors_of_form(&mut self, factors: &[Expr]) -> Checked {
        let whole = self.polynomial()?;
        for factor in factors {
            let factor = self.dense(factor)?;
            require(factor.degree() > 0)?;
            exact_quotient(&whole, &factor)?;
        }
        self.trusted.extend(factors.is_empty().then_some(Trust::Elimination));
        Ok(())
    }

    pub(super) fn hudde(
        &mut self,
        [first, difference]: &[Expr; 2],
        value: &Expr,
        roots: &[Root],
        is_complete: bool,
    ) -> Checked {
        let (f, x) = (self.formula(0)?, self.problem.letter);
        self.identity(value, &(first * &f + difference * x * f.derivative(x)?))?;
        let f = self.polynomial()?;
        if roots.is_empty() {
            return require(self.has_simple_roots(&f) && is_complete == f.is_numerical());
        }
        let list = self.root_list()?;
        require(matches!(list.among, Among::All) && are_same_roots(roots, &list.roots))?;
        require(roots.iter().all(|root| root.multiplicity > 1))?;
        let multiple = self.dense(&list.polynomial)?;
        let simple = exact_quotient(&f, &multiple)?;
        require(self.has_simple_roots(&simple) && self.are_coprime(&[simple, multiple]))
    }

    pub(super) fn interpolant(&mut self, points: &[[Expr; 2]], value: &Expr) -> Checked {
        let x = self.problem.letter;
        let mut places: Vec<Value> = Vec::new();
        for [place, height] in points {
            self.identity(&value.substitute(x, place), height)?;
            let place = place.value()?;
            if !places.iter().any(|known| (known - &place).is_zero()) {
                places.push(place);
            }
        }
        require(self.dense(value)?.degree() < places.len())
    }
}

/// Whether the value is a multiple of the condition, as a polynomial in one of its letters.
fn vanishes_with(value: &Value, condition: &Value) -> bool {
    let divides = |letter: Symbol| {
        let (whole, part) =
            (value.numerator().in_powers_of(letter)?, condition.in_powers_of(letter)?);
        exact_quotient(&whole, &part).ok()
    };
    condition.variables().into_iter().any(|letter| divides(letter).is_some())
}
