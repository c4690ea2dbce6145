//! Points whose coordinates are exact, or are functions of one root of a polynomial.

use algebra::set::Conjugates;
use algebra::{Dense, Expr, Fault, Symbol, Value};
use derivation::Result;

use super::{Extension, closed_roots, factors};
use crate::board::Board;

/// One point for each root of the extension.
#[derive(Clone)]
pub struct Branch {
    pub extension: Extension,
    /// The extension's letter as a linear form in the unknowns.
    pub form: Value,
    pub values: Vec<(Symbol, Value)>,
}

impl Branch {
    /// The one point with no coordinate yet.
    pub fn origin() -> Self {
        Self { extension: Extension::default(), form: Value::zero(), values: Vec::new() }
    }

    pub fn is_exact(&self) -> bool {
        self.extension.0.is_none()
    }

    pub fn at(&self, value: &Value) -> Result<Value> {
        let mut values = self.values.iter();
        Ok(values.try_fold(value.clone(), |value, (letter, own)| value.substitute(*letter, own))?)
    }

    /// The formula with the coordinates written in.
    pub fn written_into(&self, board: &Board, formula: &Expr) -> Expr {
        formula.replace(&|letter| {
            Some(board.write(&self.values.iter().find(|own| own.0 == letter)?.1))
        })
    }

    pub fn on(&self, extension: Extension) -> Self {
        Self { extension, ..self.clone() }
    }

    fn with(mut self, letter: Symbol, value: Value) -> Self {
        self.values.push((letter, value));
        self
    }

    /// The points at which a value vanishes, and the others.
    pub fn split(&self, value: &Value) -> Result<[Option<Self>; 2]> {
        Ok(self.extension.split(&self.at(value)?)?.map(|part| part.map(|part| self.on(part))))
    }

    pub fn conjugates(&self) -> Conjugates {
        let (form, values) = (self.form.clone(), self.values.clone());
        Conjugates { root_of: self.extension.0.clone(), form, values }
    }

    /// With one more coordinate, for each root of a polynomial whose leading coefficient vanishes at
    /// none of these points.
    pub fn extended(&self, board: &mut Board, polynomial: &Dense, x: Symbol) -> Result<Vec<Self>> {
        if polynomial.degree() == 1 {
            let root = self.extension.simplified(board, &-polynomial.monic().coefficient(0))?;
            return Ok(vec![self.clone().with(x, root)]);
        }
        let mut branches = Vec::new();
        if self.is_exact() {
            for (factor, _) in factors(polynomial, x)? {
                match closed_roots(&factor) {
                    Some(roots) => {
                        branches.extend(roots.into_iter().map(|root| self.clone().with(x, root)))
                    }
                    None => branches.push(Self {
                        form: x.into(),
                        ..self.on(Extension::by(x, factor)).with(x, x.into())
                    }),
                }
            }
            return Ok(branches);
        }
        for (part, repeated) in
            self.extension.gcd(board, &[polynomial.clone(), polynomial.derivative()], x)?
        {
            let simple = part
                .reduced_polynomial(board, &polynomial.pseudo_divided_by(&repeated)?.1)?
                .normalized();
            let part = self.on(part);
            branches.extend(if simple.degree() == 1 {
                part.extended(board, &simple, x)?
            } else {
                part.by_one_letter(board, &simple, x)?
            });
        }
        Ok(branches)
    }

    /// Trager's way: some `x + kθ` tells all the new points apart, and takes the place of the letter θ.
    fn by_one_letter(&self, board: &mut Board, polynomial: &Dense, x: Symbol) -> Result<Vec<Self>> {
        let Some((old, modulus)) = &self.extension.0 else {
            return self.extended(board, polynomial, x);
        };
        let mut letter = x;
        for multiple in 0.. {
            if multiple == 1 {
                letter = board.fresh("suvw");
            }
            let own = Value::from(letter) - &Value::from(*old) * multiple;
            let shifted = polynomial.at(&own).in_powers_of(*old).unwrap_or_default();
            let norm = modulus.resultant(&shifted)?.in_powers_of(letter).unwrap_or_default();
            if norm.gcd(&norm.derivative()).degree() > 0 {
                continue;
            }
            let (mut branches, form) = (Vec::new(), Value::from(x) + &self.form * multiple);
            for root in Self::origin().extended(board, &norm, letter)? {
                let shifted =
                    root.at(&shifted.to_value(*old))?.in_powers_of(*old).unwrap_or_default();
                for (part, linear) in
                    root.extension.gcd(board, &[modulus.clone(), shifted], *old)?
                {
                    let before = part.simplified(board, &-linear.monic().coefficient(0))?;
                    let mut values = Vec::new();
                    for (unknown, value) in self.values.iter().chain([&(x, root.at(&own)?)]) {
                        values.push((
                            *unknown,
                            part.simplified(board, &value.substitute(*old, &before)?)?,
                        ));
                    }
                    branches.push(Self { extension: part, form: form.clone(), values });
                }
            }
            return Ok(branches);
        }
        Err(Fault::Overflow.into())
    }
}
