use std::sync::Arc;

use super::{Poly, Value};
use crate::{Bindings, Enclosure, Fault, Function, Integer, Symbol};

/// What polynomials are made of.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Atom {
    Letter(Symbol),
    Compound(Arc<Compound>),
    ImaginaryUnit,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Compound {
    /// A root of a prime. Products of these are linearly independent, so their sums are canonical.
    Surd {
        prime: Integer,
        index: u32,
    },
    /// Any other root. The radicand has whole coefficients.
    Root {
        radicand: Poly,
        index: u32,
    },
    /// A rational exponent means a root, so an odd one of a real base is real.
    Power(Value, Value),
    Call(Function, Value),
    Log(Value, Value),
}

impl From<Compound> for Atom {
    fn from(compound: Compound) -> Self {
        Self::Compound(Arc::new(compound))
    }
}

impl Atom {
    pub(crate) fn compound(&self) -> Option<&Compound> {
        match self {
            Self::Compound(compound) => Some(compound),
            _ => None,
        }
    }

    pub(super) fn surd(&self) -> Option<(&Integer, u32)> {
        match self.compound()? {
            Compound::Surd { prime, index } => Some((prime, *index)),
            _ => None,
        }
    }

    pub(super) fn nested_root(&self) -> Option<(&Poly, u32)> {
        match self.compound()? {
            Compound::Root { radicand, index } => Some((radicand, *index)),
            _ => None,
        }
    }

    /// The power at which a radical or `i` turns into something simpler.
    pub(super) fn index(&self) -> Option<u32> {
        match (self, self.compound()) {
            (Self::ImaginaryUnit, _) => Some(2),
            (_, Some(Compound::Surd { index, .. } | Compound::Root { index, .. })) => Some(*index),
            _ => None,
        }
    }

    /// Whether it is `i` or the root of a prime.
    pub(super) fn is_simple_radical(&self) -> bool {
        *self == Self::ImaginaryUnit || self.surd().is_some()
    }

    /// Whether `test` holds for it or for an atom inside it.
    pub(super) fn any(&self, test: &mut dyn FnMut(&Self) -> bool) -> bool {
        test(self)
            || match self.compound() {
                Some(Compound::Root { radicand, .. }) => radicand.any_atom(test),
                Some(Compound::Call(_, a)) => a.any_atom(test),
                Some(Compound::Power(a, b) | Compound::Log(a, b)) => {
                    a.any_atom(test) || b.any_atom(test)
                }
                _ => false,
            }
    }

    pub(super) fn is_variable(&self) -> bool {
        matches!(self, Self::Letter(letter) if !letter.is_constant())
    }

    pub(super) fn is_constant(&self) -> bool {
        !self.any(&mut Self::is_variable)
    }

    /// Whether it varies by one formula here and by another there, as `|x|` and `asin(sin x)` do.
    pub(super) fn has_branches(&self) -> bool {
        !self.is_constant()
            && match self.compound() {
                Some(Compound::Root { .. }) => true,
                Some(Compound::Power(base, _)) => !base.is_constant(),
                Some(Compound::Call(f, _)) => *f == Function::Abs || f.inverse_of().is_some(),
                _ => false,
            }
    }

    /// Whether it is a number built from rationals and `i` by radicals alone.
    pub(super) fn is_algebraic(&self) -> bool {
        !self.any(&mut |atom| atom.index().is_none())
    }

    /// Whether it is real for all real values of its letters at which it is defined.
    pub(super) fn is_real(&self) -> bool {
        let is_positive = |value: &Value| value.is_real() && value.sign().is_ok_and(|s| s.is_gt());
        match self.compound() {
            None => *self != Self::ImaginaryUnit,
            Some(Compound::Surd { .. } | Compound::Call(Function::Abs, _)) => true,
            Some(Compound::Root { radicand, index }) => {
                let value = Value::from(radicand.clone());
                let is_square = || radicand.exact_root(2).is_some_and(|root| root.is_real());
                value.is_real() && (index % 2 == 1 || is_positive(&value) || is_square())
            }
            Some(Compound::Call(_, argument)) => argument.is_real(),
            Some(Compound::Log(argument, base)) => argument.is_real() && base.is_real(),
            Some(Compound::Power(base, exponent)) => is_positive(base) && exponent.is_real(),
        }
    }

    pub(super) fn enclose(
        &self,
        bindings: &Bindings,
        precision: usize,
    ) -> Result<Enclosure, Fault> {
        let of = |value: &Value| value.enclose(bindings, precision);
        match self {
            Self::Letter(letter) => letter.enclose(bindings, precision),
            Self::ImaginaryUnit => Ok(Enclosure::imaginary_unit(precision)),
            Self::Compound(compound) => match &**compound {
                Compound::Surd { prime, index } => {
                    Enclosure::integer(prime.clone(), precision).root(*index)
                }
                Compound::Root { radicand, index } => {
                    radicand.enclose(bindings, precision)?.root(*index)
                }
                Compound::Power(base, exponent) => match exponent.to_rational() {
                    Some(ratio) => of(base)?.raised_to_ratio(&ratio),
                    None => of(base)?.raised(&of(exponent)?),
                },
                Compound::Call(function, argument) => of(argument)?.apply(*function),
                Compound::Log(argument, base) => {
                    of(argument)?.apply(Function::Ln)?.over(&of(base)?.apply(Function::Ln)?)
                }
            },
        }
    }
}
