//! Naming quantities. A simple value is carried into later formulas; an unwieldy one goes on under
//! its name, as a letter.

use algebra::{Dense, Expr, Integer, Kinds, Node, Rational, Symbol, Value};
use derivation::{Chain, Phrase, Result};

use super::Board;

const SPARE_LETTERS: &str = "ABCGHKLMNPQRSTUVWbcdghjlmnrsvw";
/// A formula in letters with more nodes than this is not repeated in later formulas.
const MAX_CARRIED: u64 = 7;
/// A formula with its values put in is shown up to this many nodes.
const MAX_SUBSTITUTED: u64 = 70;
const MAX_SUBSTITUTED_COMPLEX: u64 = 12;

/// A formula simplified as far as that makes it easier to read.
struct Tidy {
    formula: Expr,
    /// Present if it is free of nested radicals and functions.
    value: Option<Value>,
}

impl Board {
    /// The first of these letters that is still free, with or without subscripts.
    pub fn fresh(&mut self, wishes: &str) -> Symbol {
        let is_free =
            |name: &Symbol| !self.taken.iter().any(|other| other.with_index("") == Some(*name));
        let letters = || wishes.chars().chain(SPARE_LETTERS.chars()).map(Symbol::new);
        let mut names =
            (0..=u8::MAX).flat_map(|primes| letters().map(move |name| name.with_primes(primes)));
        let name = names.find(is_free).unwrap_or(Symbol::new('Z').with_primes(u8::MAX));
        self.taken.insert(name);
        name
    }

    /// Keeps a letter from being given out.
    pub fn reserve(&mut self, letter: Symbol) {
        self.taken.insert(letter);
    }

    /// The name of the `number`-th value of `unknown`: the unknown with a subscript, if that is free.
    pub fn numbered(&mut self, unknown: Symbol, number: usize) -> Symbol {
        if !self.families.contains_key(&unknown) {
            let is_kin = |other: &Symbol| {
                !other.index().is_empty() && other.with_index("") == unknown.with_index("")
            };
            let family = if self.taken.iter().any(is_kin) { self.fresh("r") } else { unknown };
            self.taken.insert(unknown);
            self.families.insert(unknown, family);
        }
        self.families[&unknown].numbered(number)
    }

    /// Names a coefficient, unless it is a letter already.
    pub fn coefficient(&mut self, wishes: &str, value: &Value) -> Result<Symbol> {
        let written = self.write(value);
        if let Node::Letter(letter) = written.node() {
            return Ok(*letter);
        }
        let name = self.fresh(wishes);
        self.compute(name, written)?;
        Ok(name)
    }

    /// The step that names an equation's coefficients; there is none if they are letters already.
    pub fn read_coefficients<const N: usize>(
        &mut self,
        text: Phrase,
        wanted: [(&str, Value); N],
    ) -> Result<[Symbol; N]> {
        self.step(text);
        let mut names = [Symbol::E; N];
        for (name, (wishes, value)) in names.iter_mut().zip(wanted) {
            *name = self.coefficient(wishes, &value)?;
        }
        self.draft.drop_if_bare();
        Ok(names)
    }

    /// Has it checked that the named coefficients give the polynomial back.
    pub(crate) fn confirm_coefficients(&mut self, form: Expr, polynomial: &Dense, letter: Symbol) {
        self.verify(form, self.polynomial(polynomial, letter));
    }

    /// Shows `name = formula = … = value`, and gives the value, or the name if that is unwieldy.
    pub fn compute(&mut self, name: Symbol, formula: impl Into<Expr>) -> Result<Value> {
        self.compute_through(name, Chain::of(formula))
    }

    /// The same, with the forms of `working` shown on the way.
    pub fn compute_through(&mut self, name: Symbol, working: Chain) -> Result<Value> {
        let chain = self.worked_out(name, working)?;
        let chain = if self.abbreviations.contains_key(&name) {
            self.with_decimal(chain, &name.into())?
        } else {
            chain
        };
        self.define(chain);
        self.value_of(name)
    }

    /// Names an angle, and shows it in radians and in degrees.
    pub fn compute_angle(&mut self, name: Symbol, formula: Expr) -> Result<()> {
        let chain = self.worked_out(name, Chain::of(formula))?;
        let chain = self.with_degrees(chain, name)?;
        self.define(chain);
        Ok(())
    }

    fn worked_out(&mut self, name: Symbol, working: Chain) -> Result<Chain> {
        let mut chain = working.members().fold(Chain::of(name), Chain::is);
        let substituted = self.substituted(working.last());
        let Tidy { formula, value } = self.shortened(&substituted)?;
        let is_reordered = value.is_none() && formula.size() + 2 >= substituted.size();
        let room =
            if substituted.has(Kinds::UNIT) { MAX_SUBSTITUTED_COMPLEX } else { MAX_SUBSTITUTED };
        if substituted.size() <= room && !is_reordered && !has_idle_part(&substituted) {
            chain = chain.is(substituted);
        }
        self.values.remove(&name);
        self.abbreviations.remove(&name);
        if value.is_some_and(|value| value.is_constant() || formula.size() <= MAX_CARRIED) {
            self.values.insert(name, formula.clone());
        } else {
            self.abbreviations.insert(name, formula.clone());
        }
        Ok(chain.is(formula))
    }

    /// A name's value if it is simple, and else the name.
    pub fn value_of(&self, name: Symbol) -> Result<Value> {
        Ok(self.substituted(&name.into()).value()?)
    }

    /// Shows a definition as it is given.
    pub fn define(&mut self, definition: Chain) {
        self.draft.define(definition);
    }

    /// The formula with the simple values put in.
    pub fn substituted(&self, formula: &Expr) -> Expr {
        formula.replace(&|letter| self.values.get(&letter).cloned())
    }

    /// The formula in the problem's own letters.
    pub fn explicit(&self, formula: &Expr) -> Expr {
        formula.replace(&|letter| {
            self.values
                .get(&letter)
                .or(self.abbreviations.get(&letter))
                .map(|meaning| self.explicit(meaning))
        })
    }

    /// The formula that a name was last given.
    pub fn meaning(&self, name: Symbol) -> Expr {
        self.values
            .get(&name)
            .or(self.abbreviations.get(&name))
            .cloned()
            .unwrap_or_else(|| name.into())
    }

    /// Whether it comes to something free of nested radicals and functions.
    pub fn is_simple(&self, formula: &Expr) -> bool {
        self.tidy(formula).is_ok_and(|tidy| tidy.value.is_some())
    }

    /// Whether it is real for real values of the problem's letters, which a name in it may not be.
    pub fn is_real(&self, value: &Value) -> bool {
        let is_real = |name: &Symbol| {
            let meaning = self.abbreviations.get(name).map(|own| self.substituted(own).value());
            meaning.is_none_or(|own| own.is_ok_and(|own| self.is_real(&own)))
        };
        value.is_real() && value.variables().iter().all(is_real)
    }

    pub fn is_abbreviated(&self, value: &Value) -> bool {
        value.variables().iter().any(|letter| self.abbreviations.contains_key(letter))
    }

    /// The formula with values put in and its simple parts worked out.
    pub fn simplified(&self, formula: &Expr) -> Result<Expr> {
        Ok(self.shortened(&self.substituted(formula))?.formula)
    }

    /// A formula in letters is left as it is where tidying would only reorder it.
    fn shortened(&self, formula: &Expr) -> Result<Tidy> {
        let tidy = self.tidy(formula)?;
        let is_reordered = tidy.formula.size() == formula.size()
            && !formula.is_constant()
            && !has_idle_part(formula);
        Ok(if is_reordered { Tidy { formula: formula.clone(), ..tidy } } else { tidy })
    }

    fn tidy(&self, formula: &Expr) -> Result<Tidy> {
        let parts =
            formula.node().children().map(|part| self.tidy(part)).collect::<Result<Vec<_>>>()?;
        let mut tidied = parts.iter().map(|part| part.formula.clone());
        let rebuilt = formula.map(|part| tidied.next().unwrap_or_else(|| part.clone()));
        let before_simple = parts.iter().take_while(|part| part.value.is_none()).count();
        let (simple, others): (Vec<_>, Vec<_>) =
            parts.into_iter().partition(|part| part.value.is_some());
        let is_abbreviation =
            matches!(formula.node(), Node::Letter(name) if self.abbreviations.contains_key(name));
        if others.is_empty() && !is_abbreviation {
            let value = rebuilt.value()?;
            let spoils_decimal = matches!(rebuilt.node(), Node::Root(radicand, _) if matches!(radicand.split_sign().1.node(), Node::Decimal(_)))
                && value.parts().is_none_or(|(re, im)| re.has_radical() || im.has_radical());
            if value.is_simple() && !spoils_decimal {
                return Ok(Tidy { formula: self.write(&value), value: Some(value) });
            }
            if let Node::Root(radicand, index) = rebuilt.node()
                && index % 2 == 1
                && let Some(size) =
                    radicand.value().ok().filter(|size| size.sign().is_ok_and(|sign| sign.is_lt()))
            {
                return Ok(Tidy { formula: -self.write(&-size).root(*index), value: None });
            }
            // Special angles come back reduced to the first quadrant.
            let is_angle =
                matches!(rebuilt.node(), Node::Call(_, angle) if angle.contains(Symbol::PI));
            return Ok(Tidy {
                formula: if is_angle { self.write(&value) } else { rebuilt },
                value: None,
            });
        }
        let values = simple.into_iter().filter_map(|part| part.value);
        let others = others.into_iter().map(|part| part.formula);
        let formula = match rebuilt.node() {
            _ if matches!(formula.node(), Node::Sum(_)) => {
                let mut terms: Vec<_> = others.collect();
                terms.insert(before_simple, self.write(&values.sum()));
                Expr::sum(terms)
            }
            _ if matches!(formula.node(), Node::Product(_)) => {
                let (mut factors, value): (Vec<_>, Value) = (others.collect(), values.product());
                factors.insert(
                    if value.to_rational().is_some() { 0 } else { before_simple },
                    self.write(&value),
                );
                let is_negative =
                    factors.iter().filter(|factor| factor.split_sign().0).count() % 2 == 1;
                let size = factors
                    .iter()
                    .fold(Expr::from(1), |product, factor| product * factor.split_sign().1);
                if is_negative { -size } else { size }
            }
            Node::Negation(inner) => negated(inner),
            Node::Quotient(top, bottom) => cancelled(top, bottom),
            Node::Power(base, exponent) if exponent.is_integer(2) => base.split_sign().1.pow(2),
            _ => rebuilt,
        };
        let value = formula.is_integer(0).then(Value::zero);
        Ok(Tidy { formula, value })
    }
}

/// `-(a - b)/2` as `(b - a)/2`.
fn negated(formula: &Expr) -> Expr {
    match formula.node() {
        Node::Quotient(top, bottom)
            if let [a, b] = top.summands()
                && b.split_sign().0 =>
        {
            (-b - a) / bottom
        }
        _ => -formula,
    }
}

/// Whether putting in the values has left nothing to see but `+ 0` or `1 ·`.
fn has_idle_part(formula: &Expr) -> bool {
    let is_idle = |node: &Node| match node {
        Node::Product(factors) => {
            factors.iter().any(|factor| factor.is_integer(1) || factor.is_integer(0))
        }
        Node::Sum(terms) => terms.iter().any(|term| term.split_sign().1.is_integer(0)),
        Node::Negation(inner) => inner.is_integer(0),
        _ => false,
    };
    is_idle(formula.node()) || (!formula.is_constant() && formula.any(&is_idle))
}

/// The quotient with its sign in front, and without a whole factor that stands above and below.
fn cancelled(top: &Expr, bottom: &Expr) -> Expr {
    let split = |part: &Expr| {
        let (negative, size) = part.split_sign();
        let factors = if let Node::Product(factors) = size.node() {
            factors.clone()
        } else {
            vec![size.clone()]
        };
        let (number, rest) = match factors[0].node() {
            Node::Integer(number) => (number.clone(), &factors[1..]),
            _ => (Integer::ONE, &factors[..]),
        };
        (if negative { -number } else { number }, Expr::product(rest.to_vec()))
    };
    let ((above, top), (below, bottom)) = (split(top), split(bottom));
    if below.is_zero() || above.is_zero() {
        return if below.is_zero() { top / 0 } else { 0.into() };
    }
    let (above, below) = Rational::new(above, below).into();
    Expr::from(above) * top / (Expr::from(below) * bottom)
}
