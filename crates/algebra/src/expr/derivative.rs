use super::{Expr, Node};
use crate::Function::{self, *};
use crate::{Fault, Symbol};

impl Expr {
    /// The derivative by the rules of calculus, not simplified.
    pub fn derivative(&self, x: Symbol) -> Result<Self, Fault> {
        crate::budget::poll();
        if !self.contains(x) {
            return Ok(0.into());
        }
        Ok(match self.node() {
            Node::Letter(_) => 1.into(),
            Node::Sum(terms) => {
                Self::sum(terms.iter().map(|t| t.derivative(x)).collect::<Result<Vec<_>, _>>()?)
            }
            Node::Negation(a) => -a.derivative(x)?,
            Node::Boxed(a) => a.derivative(x)?,
            Node::Degrees(a) => a.derivative(x)? * Symbol::PI / 180,
            Node::Product(factors) => {
                let mut terms = Vec::new();
                for (k, factor) in factors.iter().enumerate() {
                    let (before, after) = (&factors[..k], &factors[k + 1..]);
                    let rest = |part: &[Self]| Self::product(part.iter().cloned());
                    terms.push(rest(before) * factor.derivative(x)? * rest(after));
                }
                Self::sum(terms)
            }
            Node::Quotient(a, b) if !b.contains(x) => a.derivative(x)? / b,
            Node::Quotient(a, b) => (a.derivative(x)? * b - a * b.derivative(x)?) / b.pow(2),
            Node::Power(_, exponent) if exponent.comes_to_zero() => 0.into(),
            Node::Power(base, exponent) if !exponent.contains(x) => {
                let lower = (exponent - 1).value()?.to_expr();
                exponent * base.pow(lower) * base.derivative(x)?
            }
            // The general rule would take a logarithm, which a base below zero does not have.
            Node::Power(base, exponent)
                if let Some(fixed) = exponent.value().ok().filter(|own| !own.contains(x)) =>
            {
                base.pow(fixed.to_expr()).derivative(x)?
            }
            Node::Power(base, exponent) if !base.contains(x) => {
                let scale = if *base == Symbol::E.into() { 1.into() } else { Ln.of(base) };
                exponent.derivative(x)? * self * scale
            }
            Node::Power(base, exponent) => self * (exponent * Ln.of(base)).derivative(x)?,
            Node::Root(a, index) => a.derivative(x)? / (Self::from(*index) * self.pow(index - 1)),
            Node::Call(function, a) => chain(*function, a, a.derivative(x)?)?,
            Node::Binomial(..) => self.value()?.to_expr().derivative(x)?,
            Node::Log(a, base) if !base.contains(x) => a.derivative(x)? / (a * Ln.of(base)),
            Node::Log(a, base) => (Ln.of(a) / Ln.of(base)).derivative(x)?,
            Node::Series(series) => series.unfolded()?.derivative(x)?,
            _ => return Err(Fault::NotAValue),
        })
    }
}

/// The derivative of `function(u)`, given the derivative `du` of `u`.
fn chain(function: Function, u: &Expr, du: Expr) -> Result<Expr, Fault> {
    let square = || u.pow(2);
    Ok(match function {
        Factorial => return Err(Fault::NotWhole),
        Conjugate | RealPart | ImaginaryPart => function.of(du),
        Abs => du * u / u.abs(),
        Exp => du * Exp.of(u),
        Ln => du / u,
        Sin => du * Cos.of(u),
        Cos => -(du * Sin.of(u)),
        Tan => du / Cos.of(u).pow(2),
        Cot => -(du / Sin.of(u).pow(2)),
        Sec => du * Sin.of(u) / Cos.of(u).pow(2),
        Csc => -(du * Cos.of(u) / Sin.of(u).pow(2)),
        Asin => du / (1 - square()).sqrt(),
        Acos => -(du / (1 - square()).sqrt()),
        Atan => du / (1 + square()),
        Acot => -(du / (1 + square())),
        Asec => du / (u.abs() * (square() - 1).sqrt()),
        Acsc => -(du / (u.abs() * (square() - 1).sqrt())),
        Sinh => du * Cosh.of(u),
        Cosh => du * Sinh.of(u),
        Tanh => du / Cosh.of(u).pow(2),
        Coth => -(du / Sinh.of(u).pow(2)),
        Sech => -(du * Sinh.of(u) / Cosh.of(u).pow(2)),
        Csch => -(du * Cosh.of(u) / Sinh.of(u).pow(2)),
        Asinh => du / (square() + 1).sqrt(),
        Acosh => du / (square() - 1).sqrt(),
        Atanh | Acoth => du / (1 - square()),
        Asech => -(du / (u * (1 - square()).sqrt())),
        Acsch => -(du / (u.abs() * (1 + square()).sqrt())),
    })
}
