//! Plain syntax, which the cell language reads back.

use std::fmt::{self, Display, Formatter};

use algebra::{Expr, Function, Node, Relation, Symbol};
use derivation::{Chain, Combination, Gloss, Language, Span, Union};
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

/// A formula, and whether it goes without brackets.
struct Written<'a>(Plain, &'a Expr, bool);

impl Display for Written<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let Self(plain, formula, is_bare) = *self;
        if is_bare {
            plain.write(formula, out)
        } else {
            write!(out, "({})", Self(plain, formula, true))
        }
    }
}

impl Plain {
    fn language(self) -> Language {
        if let Self::Readable(language) = self { language } else { Language::English }
    }

    pub(crate) fn formula(self, formula: &Expr) -> String {
        Written(self, formula, true).to_string()
    }

    fn write(self, formula: &Expr, out: &mut Formatter) -> fmt::Result {
        let (of, language) = (|part| Written(self, part, true), self.language());
        let operand = |part, is_bare| Written(self, part, is_bare);
        let comma = habits::separator(language);
        match formula.node() {
            Node::Integer(value) => match u64::try_from(value) {
                Ok(short) => short.fmt(out),
                Err(_) => value.fmt(out),
            },
            Node::Decimal(value) | Node::Rounded(value) => {
                out.write_str(&habits::numeral(value.to_string(), language))
            }
            Node::ArcSeconds(_) | Node::Degrees(_) if self == Self::Strict => {
                self.write(&in_radians(formula), out)
            }
            Node::ArcSeconds(seconds) => {
                let [degrees, minutes, seconds] = sexagesimal(*seconds);
                write!(out, "{degrees}°{minutes}′{seconds}″")
            }
            Node::Degrees(angle) => write!(out, "{}°", operand(angle, is_atom(angle))),
            Node::Letter(letter) => letter.fmt(out),
            Node::ImaginaryUnit => out.write_str("i"),
            Node::Infinity => out.write_str("inf"),
            Node::Sum(_) | Node::Negation(_) | Node::PlusMinus(_) => {
                formula.summands().iter().enumerate().try_for_each(|(position, term)| {
                    let (sign, size) = self.signed(term, position == 0);
                    out.write_str(sign)?;
                    size.fmt(out)
                })
            }
            Node::Product(factors) => factors.iter().enumerate().try_for_each(|(position, own)| {
                let is_bare =
                    !is_loose(unboxed(own)) && (position == 0 || !is_quotient(unboxed(own)));
                out.write_str(if position == 0 { "" } else { "*" })?;
                operand(own, is_bare).fmt(out)
            }),
            Node::Quotient(top, bottom) => {
                let is_bare = !is_loose(unboxed(top)) && !matches!(top.node(), Node::Quotient(..));
                write!(out, "{}/{}", operand(top, is_bare), operand(bottom, is_tight(bottom)))
            }
            Node::Power(base, exponent) => {
                let [base, exponent] = [base, exponent].map(|part| {
                    operand(part, is_tight(part) && !matches!(part.node(), Node::Power(..)))
                });
                write!(out, "{base}^{exponent}")
            }
            Node::Root(radicand, 2) => write!(out, "sqrt({})", of(radicand)),
            Node::Root(radicand, 3) => write!(out, "cbrt({})", of(radicand)),
            Node::Root(radicand, index) => write!(out, "root({}{comma} {index})", of(radicand)),
            Node::Call(Function::Factorial, count) => {
                write!(out, "{}!", operand(count, is_atom(count)))
            }
            Node::Binomial(n, k) => write!(out, "binomial({}{comma} {})", of(n), of(k)),
            Node::Call(function, argument) if language == Language::Czech => {
                write!(out, "{}({})", habits::function_name(*function, language), of(argument))
            }
            Node::Call(function, argument) => write!(out, "{}({})", function.name(), of(argument)),
            Node::Log(argument, base) => write!(out, "log({}{comma} {})", of(argument), of(base)),
            Node::Apply(name, argument) => write!(out, "{name}({})", of(argument)),
            Node::Series(sum) => {
                let [term, from, to] = [&sum.term, &sum.from, &sum.to].map(of);
                write!(out, "sum({term}{comma} {}{comma} {from}{comma} {to})", sum.index)
            }
            Node::Boxed(inner) => self.write(inner, out),
            Node::Excerpt(part) => {
                let head = habits::numeral(part.head.clone(), language);
                write!(out, "{head}…⟨{}⟩…{}", part.omitted, part.tail)
            }
        }
    }

    pub(crate) fn term(self, term: &Expr, is_first: bool) -> String {
        let (sign, size) = self.signed(term, is_first);
        format!("{sign}{size}")
    }

    pub(crate) fn factor(self, formula: &Expr) -> String {
        Written(self, formula, !is_loose(formula)).to_string()
    }

    fn signed(self, term: &Expr, is_first: bool) -> (&'static str, Written<'_>) {
        let (sign, size) = signed(term);
        (self.sign(sign, is_first), Written(self, size, !is_loose(unboxed(size))))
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
        let links = chain.links.iter().format_with("", |(relation, member), write| {
            write(&format_args!(" {} {}", self.relation(*relation), Written(self, member, true)))
        });
        format!("{}{links}", Written(self, &chain.first, true))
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

    pub(crate) fn margin(self, glosses: &[Gloss]) -> String {
        let written = |gloss: &Gloss| match gloss {
            Gloss::Add(part) if part.summands()[0].split_sign().0 => self.formula(part),
            Gloss::Add(part) => format!("+{}", self.formula(part)),
            Gloss::Multiply(factor) => format!("·{}", Written(self, factor, !is_loose(factor))),
            Gloss::Divide(divisor) => format!(":{}", Written(self, divisor, is_tight(divisor))),
            Gloss::Power(power) => format!("^{power}"),
            Gloss::Logarithm(base) if *base == Symbol::E.into() => "ln".into(),
            Gloss::Logarithm(base) => format!("log_{}", Written(self, base, is_atom(base))),
        };
        let bar = habits::margin_bar(self.language());
        glosses.iter().map(|own| format!("{bar} {}", written(own))).join("  ")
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
