//! A formula as a rational function of the unknown and of its *kernels*: the roots, powers and
//! functions that hold the unknown.

use algebra::{Expr, Function, Node, Rational, Symbol, Value, Writer};
use itertools::Itertools;
use num_traits::ToPrimitive;

const STAND_IN: Symbol = Symbol::new('§');
const MAX_POWER: i64 = 12;

#[derive(Clone)]
pub(crate) struct Kernel {
    pub(crate) letter: Symbol,
    pub(crate) formula: Expr,
}

#[derive(Clone)]
pub struct Shape {
    x: Symbol,
    writer: Writer,
    /// Each with its arguments in normal form, by which it is recognised.
    kernels: Vec<(Kernel, Expr)>,
}

/// A coefficient, and the exponent of each of some letters.
pub(crate) type Term = (Value, Vec<usize>);

impl Shape {
    pub fn new(x: Symbol, writer: Writer) -> Self {
        Self { x, writer, kernels: Vec::new() }
    }

    pub fn read(&mut self, formula: &Expr) -> Option<Value> {
        self.with_stand_ins(formula).value().ok()
    }

    fn with_stand_ins(&mut self, formula: &Expr) -> Expr {
        match formula.node() {
            _ if !formula.contains(self.x) => formula.clone(),
            Node::Power(base, _) if base.is_integer(1) => 1.into(),
            Node::Power(base, exponent) => {
                let parts = exponent
                    .to_rational()
                    .and_then(|ratio| Some((ratio.numer().clone(), ratio.denom().to_u32()?)));
                match parts {
                    Some((power, index)) => self.with_stand_ins(&base.root(index)).pow(power),
                    None => self.stand_in(formula),
                }
            }
            Node::Call(Function::Exp, exponent) => self.stand_in(&Symbol::E.pow(exponent)),
            Node::Root(..) | Node::Call(..) | Node::Log(..) => self.stand_in(formula),
            _ => formula.map(|part| self.with_stand_ins(part)),
        }
    }

    fn stand_in(&mut self, formula: &Expr) -> Expr {
        let (x, writer) = (self.x, self.writer);
        let key = formula.map(|part| {
            let mut inner = Self::new(x, writer);
            inner.read(part).map_or_else(|| part.clone(), |value| inner.write(&value))
        });
        let position = self.kernels.iter().position(|known| known.1 == key).unwrap_or_else(|| {
            let letter = STAND_IN.numbered(self.kernels.len());
            self.kernels.push((Kernel { letter, formula: formula.clone() }, key));
            self.kernels.len() - 1
        });
        self.kernels[position].0.letter.into()
    }

    pub(crate) fn kernels(&self, value: &Value) -> Vec<Kernel> {
        let all = self.kernels.iter().map(|known| &known.0);
        all.filter(|kernel| value.contains(kernel.letter)).cloned().collect()
    }

    pub fn varies(&self, value: &Value) -> bool {
        value.contains(self.x) || !self.kernels(value).is_empty()
    }

    pub fn write(&self, value: &Value) -> Expr {
        let letters = self.kernels(value).iter().map(|kernel| kernel.letter).collect_vec();
        let written = match (&letters[..], value.contains(self.x)) {
            ([], true) => value
                .in_powers_of(self.x)
                .filter(|_| value.variables().len() > 1)
                .map(|dense| self.writer.polynomial(&dense, self.x)),
            ([only], false) => {
                value.in_powers_of(*only).map(|dense| self.writer.polynomial(&dense, *only))
            }
            _ => None,
        };
        let written = stand_ins_last(&written.unwrap_or_else(|| self.writer.value(value)));
        written.replace(&|letter| {
            Some(self.kernels.iter().find(|known| known.0.letter == letter)?.0.formula.clone())
        })
    }

    /// The unknown, and the letters of the value's kernels.
    pub(crate) fn letters(&self, value: &Value) -> Vec<Symbol> {
        [self.x].into_iter().chain(self.kernels(value).iter().map(|kernel| kernel.letter)).collect()
    }

    /// Formulas as rational multiples of one `w`, each plus a constant.
    pub(crate) fn along_one_line(
        &mut self,
        formulas: &[Expr],
    ) -> Option<(Value, Vec<(Rational, Value)>)> {
        let mut parts = Vec::new();
        for formula in formulas {
            let value = self.read(formula)?;
            let terms = terms(&value, &self.letters(&value)).unwrap_or_default();
            let constant = terms.into_iter().find(|term| term.1.iter().all(|power| *power == 0));
            let constant = constant.map_or_else(Value::zero, |term| term.0);
            parts.push((value - &constant, constant));
        }
        let unit = parts.first()?.0.primitive().1;
        let multiple = |(part, constant): (Value, Value)| {
            Some((part.over(&unit).ok()?.to_rational()?, constant))
        };
        let multiples = parts.into_iter().map(multiple).collect::<Option<_>>()?;
        Some((unit, multiples))
    }

    /// A `w` of which each value is a whole power times a positive constant, with those factors and exponents.
    pub(crate) fn common_base(&self, values: &[Value]) -> Option<(Value, Vec<(Value, i64)>)> {
        let first = values.first()?;
        let factors = first.factored().ok()?.factors.into_iter().map(|factor| factor.0);
        let mut bases = factors
            .flat_map(|factor| [factor.clone(), -factor])
            .chain(values.iter().cloned())
            .filter(|base| self.varies(base));
        bases.find_map(|base| {
            let as_power = |value: &Value| {
                let letters = self.letters(&(value * &base.numerator()));
                let degree = |value: &Value| {
                    value.degree_in(&letters).max(value.denominator().degree_in(&letters)) as i64
                };
                let size = Some(degree(value).checked_div(degree(&base))?)
                    .filter(|size| (1..=MAX_POWER).contains(size))?;
                [size, -size].into_iter().find_map(|power| {
                    let factor = value.over(&base.raised(&power.into()).ok()?).ok()?;
                    factor.sign().ok()?.is_gt().then_some((factor, power))
                })
            };
            let powers = values.iter().map(as_power).collect::<Option<_>>()?;
            Some((base, powers))
        })
    }
}

/// `x sin x`, not `sin x · x`.
fn stand_ins_last(formula: &Expr) -> Expr {
    let formula = formula.map(stand_ins_last);
    let Node::Product(factors) = formula.node() else { return formula };
    let is_kernel =
        |factor: &Expr| factor.letters().iter().any(|letter| letter.letter() == STAND_IN.letter());
    Expr::product(factors.iter().cloned().sorted_by_key(is_kernel))
}

/// The terms of a polynomial in these letters.
pub(crate) fn terms(value: &Value, letters: &[Symbol]) -> Option<Vec<Term>> {
    let Some((last, others)) = letters.split_last() else {
        return Some(if value.is_zero() { Vec::new() } else { vec![(value.clone(), Vec::new())] });
    };
    let mut all = Vec::new();
    for (power, coefficient) in value.in_powers_of(*last)?.coefficients().iter().enumerate().rev() {
        all.extend(
            terms(coefficient, others)?
                .into_iter()
                .map(|(factor, powers)| (factor, [powers, vec![power]].concat())),
        );
    }
    Some(all)
}

pub(crate) fn monomial(letters: &[Symbol], powers: &[usize]) -> Value {
    letters
        .iter()
        .zip(powers)
        .map(|(letter, power)| Value::from(*letter).pow(*power as u64))
        .product()
}

/// The polynomial with `power` in place of `letter^index`, wherever that divides a term.
pub(crate) fn reduced(value: &Value, letter: Symbol, index: usize, power: &Value) -> Option<Value> {
    let term = |(degree, coefficient): (usize, &Value)| {
        coefficient
            * power.pow((degree / index) as u64)
            * Value::from(letter).pow((degree % index) as u64)
    };
    Some(value.in_powers_of(letter)?.coefficients().iter().enumerate().map(term).sum())
}
