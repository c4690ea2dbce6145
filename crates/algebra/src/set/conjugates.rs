//! Points whose coordinates are exact, or are functions of one root of a polynomial.

use crate::{Dense, Fault, Symbol, Value};

/// One point for each root of a polynomial, or without a polynomial just one point.
#[derive(Clone, Debug)]
pub struct Conjugates {
    /// The letter that stands for the root, and the polynomial, which has no repeated root.
    pub root_of: Option<(Symbol, Dense)>,
    /// That letter as a linear form in the unknowns.
    pub form: Value,
    /// Each unknown as a fraction in that letter.
    pub values: Vec<(Symbol, Value)>,
}

impl Conjugates {
    pub fn count(&self) -> usize {
        self.root_of.as_ref().map_or(1, |own| own.1.degree())
    }

    /// The value with all the coordinates put in at once.
    pub fn at(&self, value: &Value) -> Result<Value, Fault> {
        let own = |letter| Some(self.values.iter().find(|own| own.0 == letter)?.1.to_expr());
        value.to_expr().replace(&own).value()
    }

    /// Whether the form's value at each point is the root that the point goes by.
    pub fn form_gives_root(&self) -> Result<bool, Fault> {
        let Some((letter, _)) = &self.root_of else { return Ok(true) };
        let (mut own, name) = (self.clone(), Symbol::placeholder(usize::MAX - 1));
        own.values.push((name, (*letter).into()));
        Ok(own.zeros_of(&[&self.form - Value::from(name)])? == self.count())
    }

    /// Polynomials that vanish just at its points.
    pub fn equations(&self) -> Result<Vec<Value>, Fault> {
        let mut equations = Vec::new();
        let mut in_unknowns = self.values.clone();
        if let Some((letter, modulus)) = &self.root_of {
            equations.push(modulus.at(&self.form));
            for (_, value) in &mut in_unknowns {
                let [top, bottom] = [value.numerator(), value.denominator()]
                    .map(|part| part.in_powers_of(*letter).unwrap_or_default());
                let polynomial = (top * &bottom.bezout(modulus)?[1]).divided_by(modulus)?.1;
                *value = polynomial.at(&self.form);
            }
        }
        equations
            .extend(in_unknowns.into_iter().map(|(letter, value)| Value::from(letter) - value));
        equations.retain(|equation| !equation.is_zero());
        Ok(equations)
    }
}
