//! The leaves of an equation in one unknown.

use algebra::Relation::{AtLeast, Equal};
use algebra::roots::Factor;
use algebra::set::{Located, Point};
use algebra::{Condition, Dense, Enclosure, Expr, Signs, Symbol, Value, Writer};
use itertools::Itertools;

use super::judge::{Judge, Ruling, proved};
use super::node::{Goal, Listed};
use super::{Statement, Theorem};
use crate::check::{Rejected, Scope, require};
use crate::{Among, RootList, Span};

/// A longer divisor in a closed form is supposed not to be zero, without a look at it.
const MAX_EXAMINED: u64 = 40;

impl Judge<'_> {
    pub(super) fn nowhere(&mut self) -> Ruling {
        require(self.context.is_real())?;
        let spans = self.lemmas.spans(&[self.context.conditions()], self.context.unknown());
        self.apply(Theorem::IntermediateValue);
        require(spans.ok_or(Rejected::Unproved)?.is_empty())
    }

    pub(super) fn identity(&mut self) -> Ruling {
        let equation = self.equation()?;
        self.identical(&equation.left, &equation.right)?;
        self.found.regions.push(self.context.guards.clone());
        Ok(())
    }

    pub(super) fn never(&mut self, form: &Expr, unless: &Expr) -> Ruling {
        self.identical(&self.equation()?.difference(), form)?;
        require(!self.context.varies(unless))?;
        self.keep_not_zero(unless)?;
        self.keep_domain(form)?;
        let condition = Condition::not_zero(form);
        if self.context.varies(form) {
            return proved(self.context.facts.imply(&condition));
        }
        self.keep(&condition)
    }

    pub(super) fn linear(&mut self, value: &Expr, period: Option<&Value>) -> Ruling {
        let (equation, old_period) = match &self.node.statement {
            Statement::Periodic { equation, period, .. } => (equation.clone(), Some(period)),
            _ => (self.equation()?, None),
        };
        let (gap, x) = (equation.difference(), self.context.unknown());
        let (slope, _) = gap.linear_in(x).ok_or(Rejected::False)?;
        require(!value.contains(x))?;
        self.identical(&gap.substitute(x, value), &0.into())?;
        self.keep_not_zero(&slope.to_expr())?;
        self.keep_domain(value)?;
        match (old_period, period.map(|period| period * &slope)) {
            (None, None) => {}
            (Some(old), Some(new)) if *old == new || *old == -&new => {
                proved(self.context.facts.is_real(&slope.to_expr()))?
            }
            _ => return Err(Rejected::False),
        }
        let point = Point { period: period.cloned(), ..value.clone().into() };
        if !self.context.is_real() || self.context.facts.is_real(value) {
            self.offer(point, &[]);
        } else if !self.context.facts.signs(value).excludes(Signs::REAL) {
            let (re, im) = value.value()?.parts().ok_or(Rejected::Unproved)?;
            let is_real = Condition::new(im.to_expr(), Equal, 0);
            self.offer(Point { at: re.to_expr(), ..point }, &[is_real]);
        }
        Ok(())
    }

    fn polynomial(&mut self) -> Ruling<Dense> {
        let (gap, x) = (self.equation()?.difference(), self.context.unknown());
        let polynomial = gap.value()?.in_powers_of(x).filter(|own| !own.is_zero());
        let polynomial = polynomial.ok_or(Rejected::False)?;
        self.keep_not_zero(&polynomial.leading().to_expr())?;
        Ok(polynomial)
    }

    pub(super) fn real_roots(&mut self, values: &[Expr]) -> Ruling {
        let monic = self.polynomial()?.monic();
        let (degree, power) = (monic.degree(), -monic.coefficient(0));
        let is_pure = (1..degree).all(|own| monic.coefficient(own).is_zero());
        require(self.context.is_real() && is_pure && degree > 0)?;
        let power = power.to_expr();
        proved(self.context.facts.is_real(&power))?;
        let root = power.root(u32::try_from(degree).map_err(|_| Rejected::False)?);
        let expected = if degree % 2 == 0 { vec![-&root, root] } else { vec![root] };
        require(expected.len() == values.len())?;
        let sign = (degree % 2 == 0).then(|| Condition::new(&power, AtLeast, 0));
        require(!power.is_integer(0))?;
        for (value, expected) in values.iter().zip(&expected) {
            self.identical(value, expected)?;
            self.offer(value.clone().into(), sign.as_slice());
        }
        self.apply(Theorem::EqualPowers);
        Ok(())
    }

    /// The list may use the names of `scope`.
    pub(super) fn roots(&mut self, goal: Goal, list: &RootList, scope: &mut Scope) -> Ruling {
        let (polynomial, x) = (self.polynomial()?, self.context.unknown());
        let listed = scope.explicit(&list.polynomial)?.value()?.in_powers_of(x);
        let listed = listed.filter(|own| list.letter == x && own.degree() == polynomial.degree());
        let listed = listed.ok_or(Rejected::False)?;
        let gap = polynomial.scaled(&listed.leading()) - listed.scaled(&polynomial.leading());
        require(gap.coefficients().iter().all(Value::is_zero))?;
        let is_selected = self.selects_real_roots(list)?;
        let proof = scope.roots(list)?;
        self.note(proof);
        self.found.rests_on.append(&mut scope.trusted);
        self.found.theorems.append(&mut scope.applied);
        self.apply(Theorem::FactorTheorem);
        list.certificate.iter().for_each(|_| self.apply(Theorem::InclusionDiscs));
        let real = match self.context.is_real() && !is_selected && !polynomial.is_numerical() {
            true => Some(self.has_real_roots(&polynomial)?),
            false => None,
        };
        let factors = list.certificate.iter().flat_map(|factors| factors.iter());
        let written =
            |own: &Factor| vec![Writer::default().polynomial(&own.polynomial, x); own.roots.len()];
        let factors = factors.flat_map(written).collect_vec();
        for root in &list.roots {
            let mut at =
                root.exact.clone().map_or_else(|| scope.explicit(&root.name.into()), Ok)?;
            require(!scope.names_any_of(&at))?;
            if let Some(place) = scope.place_of(root.name) {
                let factor =
                    root.witness.and_then(|own| factors.get(own)).ok_or(Rejected::False)?;
                at = self.locate(place, factor, x);
            }
            if self.context.is_real() && !is_selected && real.is_none() {
                match self.context.facts.signs(&at) {
                    signs if signs.excludes(Signs::REAL) => continue,
                    signs => proved(signs.within(Signs::REAL))?,
                }
            }
            if at.has_parameters() {
                let divisors = at.domain(algebra::Universe::Complex);
                let open = divisors
                    .iter()
                    .filter(|own| own.left.size() > MAX_EXAMINED || !self.context.facts.imply(own));
                self.found.supposed.extend(open.map(Condition::gap));
            }
            let point = Point { multiplicity: root.multiplicity, ..at.into() };
            let is_distinct = list.certificate.is_some();
            let listed = Listed { root: root.clone(), list: goal, is_distinct, is_selected };
            self.offer(point, real.as_slice()).listed = Some(listed);
        }
        Ok(())
    }

    /// Whether the list leaves out the roots that are not real, or that no guard would let pass.
    fn selects_real_roots(&self, list: &RootList) -> Ruling<bool> {
        let is_guarded = |span: &Span| {
            let guards = self.context.conditions();
            span.conditions(list.letter).iter().all(|condition| guards.contains(condition))
        };
        match &list.among {
            Among::All => Ok(false),
            Among::Within(span) if self.context.is_real() && is_guarded(span) => {
                require(list.certificate.is_some()).map(|()| true)
            }
            _ => Err(Rejected::False),
        }
    }

    fn has_real_roots(&self, quadratic: &Dense) -> Ruling<Condition> {
        let is_real = |own: &Value| self.context.facts.is_real(&own.to_expr());
        proved(quadratic.degree() == 2 && quadratic.coefficients().iter().all(is_real))?;
        let [c, b, a] = [0, 1, 2].map(|power| quadratic.coefficient(power));
        let discriminant = b.pow(2) - &(a * c) * 4;
        let size = Value::from(discriminant.primitive().0).abs()?;
        Ok(Condition::new(discriminant.over(&size).unwrap_or(discriminant).to_expr(), AtLeast, 0))
    }

    /// Names the zero of a function that a box holds.
    pub(super) fn locate(&mut self, place: Enclosure, function: &Expr, letter: Symbol) -> Expr {
        let name = Located::name(self.numbers.located.len());
        self.numbers.located.push(Located { name, place, function: function.clone(), letter });
        name.into()
    }
}
