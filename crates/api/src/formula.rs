use std::{fmt, ops};

use algebra::{Expr, Fault, Node, Symbol, Writer};
use derivation::say;
use language::Session;

use crate::error::Result;
use crate::notebook::compute;

/// Enough to tell any two `f64` apart.
const FLOAT_DIGITS: usize = 20;

/// A formula as it is written. The operators `+ - * /` build larger ones, and work nothing out.
///
/// It prints in the cell language, so it can be put into the text for [`run`](crate::run).
///
/// ```
/// use resolvent_api::Formula;
///
/// let x = Formula::parse("x")?;
/// let product = (&x + 1) * (&x - 1);
/// assert_eq!(product.to_string(), "(x + 1)*(x - 1)");
/// assert_eq!(product.simplified()?.to_string(), "x^2 - 1");
/// assert_eq!(product.with("x", Formula::parse("sqrt(5)")?)?.to_f64()?, 4.0);
/// # Ok::<(), resolvent_api::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Formula(pub(crate) Expr);

impl Formula {
    /// Reads mathematics as a cell does, with the notebook's definitions put in.
    pub fn parse(text: &str) -> Result<Self> {
        compute(text, |session| session.formula(text)).map(Self)
    }

    /// This to a power.
    pub fn pow(&self, exponent: impl Into<Self>) -> Self {
        Self(self.0.pow(exponent.into().0))
    }

    /// The square root.
    pub fn sqrt(&self) -> Self {
        Self(self.0.sqrt())
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self(self.0.abs())
    }

    /// With a value put in for a letter, and nothing worked out.
    pub fn with(&self, letter: &str, value: impl Into<Self>) -> Result<Self> {
        let (letter, value) = (symbol(letter)?, value.into().0);
        compute("", |_| Ok(Self(self.0.substitute(letter, &value))))
    }

    /// Worked out exactly: expanded, and with fractions cancelled.
    pub fn simplified(&self) -> Result<Self> {
        compute("", |_| self.normal_form(&self.0))
    }

    /// The derivative by a letter.
    ///
    /// ```
    /// let f = resolvent_api::Formula::parse("x^3 - 2x")?;
    /// assert_eq!(f.derivative("x")?.to_string(), "3*x^2 - 2");
    /// # Ok::<(), resolvent_api::Error>(())
    /// ```
    pub fn derivative(&self, letter: &str) -> Result<Self> {
        let letter = symbol(letter)?;
        compute("", |_| self.normal_form(&self.0.derivative(letter)?))
    }

    fn normal_form(&self, formula: &Expr) -> derivation::Result<Self> {
        Ok(Self(Writer::following([&self.0]).value(&formula.value()?)))
    }

    /// The value of a real number. A letter, an imaginary part or an overflow is an error.
    pub fn to_f64(&self) -> Result<f64> {
        compute("", |_| {
            let near = self.0.value()?.approximate(FLOAT_DIGITS)?;
            if !near.is_real() {
                return Err(Fault::NotReal.into());
            }
            let float = render::plain_formula(&near.re.to_expr()).parse::<f64>().ok();
            Ok(float.filter(|float| float.is_finite()).ok_or(Fault::Overflow)?)
        })
    }

    /// What evcxr calls on the value that ends a cell.
    pub fn evcxr_display(&self) {
        self.show();
    }
}

/// A letter, whether or not the notebook has defined it.
pub(crate) fn symbol(text: &str) -> Result<Symbol> {
    compute(text, |_| match Session::default().formula(text)?.node() {
        Node::Letter(letter) if *letter != Symbol::PI => Ok(*letter),
        _ => Err(derivation::Error::usage(say!("api.no-letter", text))),
    })
}

impl From<&Self> for Formula {
    fn from(formula: &Self) -> Self {
        formula.clone()
    }
}

macro_rules! from_integers {
    ($($type:ty)*) => {$(
        impl From<$type> for Formula {
            fn from(number: $type) -> Self {
                Self(algebra::Integer::from(number).into())
            }
        }
    )*};
}

from_integers!(i32 i64 u32 u64 usize);

macro_rules! operators {
    ($($trait:ident $method:ident)*) => {$(
        impl<T: Into<Formula>> ops::$trait<T> for &Formula {
            type Output = Formula;
            fn $method(self, other: T) -> Formula {
                Formula(ops::$trait::$method(&self.0, other.into().0))
            }
        }

        impl<T: Into<Formula>> ops::$trait<T> for Formula {
            type Output = Formula;
            fn $method(self, other: T) -> Formula {
                ops::$trait::$method(&self, other)
            }
        }
    )*};
}

operators!(Add add Sub sub Mul mul Div div);

impl ops::Neg for &Formula {
    type Output = Formula;
    fn neg(self) -> Formula {
        Formula(-&self.0)
    }
}

impl ops::Neg for Formula {
    type Output = Formula;
    fn neg(self) -> Formula {
        -&self
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let text = render::plain_formula(&self.0);
        // To a string, a precision would mean cutting it short.
        if out.precision().is_some() { out.write_str(&text) } else { out.pad(&text) }
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
