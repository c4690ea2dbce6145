//! Plain syntax, which the cell language reads back.

use algebra::{Expr, Function, Node, Relation, Symbol};
use derivation::{Chain, Combination, Language, Span, Union};
use itertools::Itertools;

use crate::brackets::{Sign, is_atom, is_loose, sexagesimal, signed, united};
use crate::habits;

/// A formula in plain syntax.
pub fn formula(formula: &Expr) -> String {
    Plain::Strict.formula(formula)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Plain {
    /// ASCII only, for programs.
    Strict,
    /// With `≈`, `≤` and `°`, for people.
    Readable(Language),
}

impl Plain {
    fn language(self) -> Language {
        if let Self::Readable(language) = self { language } else { Language::English }
    }

    pub(crate) fn formula(self, formula: &Expr) -> String {
        let (of, language) = (|part| self.formula(part), self.language());
        let comma = habits::separator(language);
        match formula.node() {
            Node::Integer(value) => value.to_string(),
            Node::Decimal(value) | Node::Rounded(value) => {
                habits::numeral(value.to_string(), language)
            }
            Node::ArcSeconds(_) | Node::Degrees(_) if self == Self::Strict => {
                of(&in_radians(formula))
            }
            Node::ArcSeconds(seconds) => {
                let [degrees, minutes, seconds] = sexagesimal(*seconds);
                format!("{degrees}°{minutes}′{seconds}″")
            }
            Node::Degrees(angle) => format!("{}°", self.operand(angle, is_atom(angle))),
            Node::Letter(letter) => letter.to_string(),
            Node::ImaginaryUnit => "i".into(),
            Node::Infinity => "inf".into(),
            Node::Sum(terms) => terms
                .iter()
                .enumerate()
                .map(|(position, term)| self.term(term, position == 0))
                .collect(),
            Node::Negation(_) | Node::PlusMinus(_) => self.term(formula, true),
            Node::Product(factors) => {
                let factor = |(position, factor): (usize, &Expr)| {
                    self.operand(
                        factor,
                        !is_loose(unboxed(factor))
                            && (position == 0 || !is_quotient(unboxed(factor))),
                    )
                };
                factors.iter().enumerate().map(factor).join("*")
            }
            Node::Quotient(top, bottom) => {
                format!(
                    "{}/{}",
                    self.operand(
                        top,
                        !is_loose(unboxed(top)) && !matches!(top.node(), Node::Quotient(..))
                    ),
                    self.operand(bottom, is_tight(bottom))
                )
            }
            Node::Power(base, exponent) => {
                let is_bare =
                    |part: &Expr| is_tight(part) && !matches!(part.node(), Node::Power(..));
                format!(
                    "{}^{}",
                    self.operand(base, is_bare(base)),
                    self.operand(exponent, is_bare(exponent))
                )
            }
            Node::Root(radicand, 2) => format!("sqrt({})", of(radicand)),
            Node::Root(radicand, 3) => format!("cbrt({})", of(radicand)),
            Node::Root(radicand, index) => format!("root({}{comma} {index})", of(radicand)),
            Node::Call(Function::Factorial, count) => {
                format!("{}!", self.operand(count, is_atom(count)))
            }
            Node::Binomial(n, k) => format!("binomial({}{comma} {})", of(n), of(k)),
            Node::Call(function, argument) if language == Language::Czech => {
                format!("{}({})", habits::function_name(*function, language), of(argument))
            }
            Node::Call(function, argument) => format!("{}({})", function.name(), of(argument)),
            Node::Log(argument, base) => format!("log({}{comma} {})", of(argument), of(base)),
            Node::Apply(name, argument) => format!("{name}({})", of(argument)),
            Node::Series(sum) => {
                let parts = [of(&sum.term), sum.index.to_string(), of(&sum.from), of(&sum.to)];
                format!("sum({})", parts.join(&format!("{comma} ")))
            }
            Node::Boxed(inner) => of(inner),
            Node::Excerpt(part) => format!(
                "{}…⟨{}⟩…{}",
                habits::numeral(part.head.clone(), language),
                part.omitted,
                part.tail
            ),
        }
    }

    fn operand(self, formula: &Expr, is_bare: bool) -> String {
        if is_bare { self.formula(formula) } else { format!("({})", self.formula(formula)) }
    }

    pub(crate) fn factor(self, formula: &Expr) -> String {
        self.operand(formula, !is_loose(formula))
    }

    pub(crate) fn term(self, term: &Expr, is_first: bool) -> String {
        let (sign, size) = signed(term);
        self.sign(sign, is_first).to_owned() + &self.operand(size, !is_loose(unboxed(size)))
    }

    fn sign(self, sign: Sign, is_first: bool) -> &'static str {
        match (sign, is_first) {
            (Sign::Plus, true) => "",
            (Sign::Minus, true) => "-",
            (Sign::Both, true) => "±",
            (Sign::Plus, false) => " + ",
            (Sign::Minus, false) => " - ",
            (Sign::Both, false) => " ± ",
        }
    }

    pub(crate) fn chain(self, chain: &Chain) -> String {
        let links = chain.links.iter().map(|(relation, member)| {
            format!(" {} {}", self.relation(*relation), self.formula(member))
        });
        self.formula(&chain.first) + &links.collect::<String>()
    }

    fn relation(self, relation: Relation) -> &'static str {
        match relation {
            _ if self == Self::Strict => relation.sign(),
            Relation::Approximate => "≈",
            Relation::NotEqual => "≠",
            Relation::AtMost => "≤",
            Relation::AtLeast => "≥",
            _ => relation.sign(),
        }
    }

    pub(crate) fn span(self, span: &Span) -> String {
        let (open, close) =
            (if span.low.closed { '[' } else { '(' }, if span.high.closed { ']' } else { ')' });
        let comma = habits::separator(self.language());
        format!(
            "{open}{}{comma} {}{close}",
            self.formula(&span.low.at),
            self.formula(&span.high.at)
        )
    }

    pub(crate) fn set(self, set: &Union) -> String {
        let comma = format!("{} ", habits::separator(self.language()));
        let part = |spans: &[Span]| match spans {
            [only] if !only.is_point() => self.span(only),
            points => {
                format!("{{{}}}", points.iter().map(|own| self.formula(&own.low.at)).join(&comma))
            }
        };
        format!("{} ∈ {}", self.formula(&set.member), united(&set.spans).map(part).join(" ∪ "))
    }

    pub(crate) fn combination(self, combination: &Combination) -> String {
        let terms = combination.terms.iter().enumerate().map(|(position, (factor, label))| {
            let (sign, size) = signed(factor);
            let factor = if size.is_integer(1) { String::new() } else { self.factor(size) + "·" };
            format!("{}{factor}({})", self.sign(sign, position == 0), label.0)
        });
        terms.collect()
    }
}

fn in_radians(angle: &Expr) -> Expr {
    match angle.node() {
        Node::ArcSeconds(seconds) => Expr::from(*seconds as i64) * Symbol::PI / 648_000,
        Node::Degrees(degrees) => degrees * Symbol::PI / 180,
        _ => angle.clone(),
    }
}

fn unboxed(formula: &Expr) -> &Expr {
    match formula.node() {
        Node::Boxed(inner) => inner,
        _ => formula,
    }
}

fn is_quotient(formula: &Expr) -> bool {
    matches!(formula.node(), Node::Quotient(..) | Node::Degrees(_) | Node::ArcSeconds(_))
}

/// Whether it binds more tightly than a product.
fn is_tight(formula: &Expr) -> bool {
    let formula = unboxed(formula);
    !is_loose(formula) && !is_quotient(formula) && !matches!(formula.node(), Node::Product(_))
}
