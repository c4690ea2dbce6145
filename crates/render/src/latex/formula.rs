//! Formulas on one line, with an estimate of their width.

use std::ops::Add;

use algebra::{Decimal, Expr, Function, Node, Relation, Symbol};
use derivation::{Chain, Combination, Span};

use crate::brackets::{Sign, is_atom, is_loose, sexagesimal, signed};

const SCRIPT_SCALE: f32 = 0.72;

/// LaTeX source, and its width in digits.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tex {
    pub(crate) text: String,
    pub(super) width: f32,
    pub(super) is_tall: bool,
}

impl Tex {
    pub(super) fn new(text: impl Into<String>, width: f32) -> Self {
        Self { text: text.into(), width, is_tall: false }
    }

    pub(super) fn digits(text: impl ToString) -> Self {
        let text = text.to_string();
        Self::new(text.clone(), text.len() as f32)
    }

    pub(super) fn within(self, before: &str, after: &str, margin: f32) -> Self {
        Self { text: format!("{before}{}{after}", self.text), width: self.width + margin, ..self }
    }

    fn between(self, open: &str, close: &str) -> Self {
        if self.is_tall {
            self.within(&format!("\\left{open}"), &format!("\\right{close}"), 3.0)
        } else {
            self.within(open, close, 1.6)
        }
    }

    pub(super) fn bracketed(self) -> Self {
        self.between("(", ")")
    }

    pub(super) fn script(self, mark: char) -> Self {
        Self::new(format!("{mark}{{{}}}", self.text), self.width * SCRIPT_SCALE)
    }
}

impl Add for Tex {
    type Output = Self;

    fn add(mut self, next: Self) -> Self {
        let before_word = self.text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let ends_in_command = before_word.ends_with('\\') && before_word.len() < self.text.len();
        if ends_in_command && next.text.starts_with(|c: char| c.is_alphanumeric()) {
            self.text.push(' ');
        }
        self.text.push_str(&next.text);
        Self {
            text: self.text,
            width: self.width + next.width,
            is_tall: self.is_tall || next.is_tall,
        }
    }
}

impl std::iter::Sum for Tex {
    fn sum<I: Iterator<Item = Self>>(pieces: I) -> Self {
        pieces.fold(Self::default(), Add::add)
    }
}

pub(super) fn of(formula: &Expr) -> Tex {
    match formula.node() {
        Node::Integer(value) => Tex::digits(value),
        Node::Decimal(value) | Node::Rounded(value) => decimal(value),
        Node::ArcSeconds(seconds) => {
            let [degrees, minutes, seconds] = sexagesimal(*seconds);
            Tex::new(format!("{degrees}^{{\\circ}}\\,{minutes}'\\,{seconds}''"), 10.0)
        }
        Node::Letter(name) => letter(*name),
        Node::ImaginaryUnit => Tex::new("i", 0.7),
        Node::Infinity => Tex::new("\\infty", 2.0),
        Node::Sum(terms) => {
            terms.iter().enumerate().map(|(position, each)| term(each, position == 0)).sum()
        }
        Node::Negation(_) | Node::PlusMinus(_) => term(formula, true),
        Node::Product(factors) => {
            let rest = factors.windows(2).map(|pair| times(&pair[0], &pair[1]) + factor(&pair[1]));
            factors.first().map(factor).into_iter().chain(rest).sum()
        }
        Node::Quotient(top, bottom) => {
            let is_continued = top.is_integer(1)
                && matches!(bottom.node(), Node::Sum(terms) if matches!(&terms[..], [_, last] if matches!(last.node(), Node::Quotient(one, _) if one.is_integer(1))));
            let (top, mut bottom) = (of(top), of(bottom));
            if is_continued {
                bottom.text = bottom.text.replace("\\frac", "\\dfrac");
            }
            let text = format!("\\frac{{{}}}{{{}}}", top.text, bottom.text);
            Tex { text, width: top.width.max(bottom.width) + 1.0, is_tall: true }
        }
        Node::Power(base, exponent) => power(base, exponent),
        Node::Root(radicand, 2) => of(radicand).within("\\sqrt{", "}", 2.0),
        Node::Root(radicand, index) => of(radicand).within(&format!("\\sqrt[{index}]{{"), "}", 2.3),
        Node::Call(Function::Abs, argument) => of(argument).between("\\lvert ", "\\rvert "),
        Node::Call(function, inner) => name(*function) + argument(inner),
        Node::Log(inner, base) => logarithm(base) + argument(inner),
        Node::Apply(name, argument) => letter(*name) + of(argument).bracketed(),
        Node::Series(sum) => {
            let from = (letter(sum.index) + Tex::new("=", 1.5) + of(&sum.from)).script('_');
            let sign = Tex {
                text: format!("\\sum{}{}", from.text, of(&sum.to).script('^').text),
                width: 4.0,
                is_tall: true,
            };
            sign + factor(&sum.term)
        }
        Node::Degrees(angle) => base(angle) + Tex::new("^{\\circ}", 1.0),
        Node::Boxed(inner) => of(inner).within("\\boxed{", "}", 1.5),
    }
}

fn decimal(value: &Decimal) -> Tex {
    let ten_to = |power| Tex::digits(10) + Tex::digits(power).script('^');
    match value.notation() {
        (digits, None) => Tex::digits(digits),
        (digits, Some(power)) if digits == "1" => ten_to(power),
        (digits, Some(power)) => Tex::digits(digits) + dot() + ten_to(power),
    }
}

pub(super) fn letter(symbol: Symbol) -> Tex {
    let mut tex = match symbol.greek_name() {
        Some(name @ ("phi" | "epsilon")) => Tex::new(format!("\\var{name}"), 1.2),
        Some(name) => Tex::new(format!("\\{name}"), 1.2),
        None => Tex::new(symbol.letter(), if symbol.letter().is_uppercase() { 1.5 } else { 1.1 }),
    };
    if !symbol.index().is_empty() {
        tex = tex + Tex::digits(symbol.index()).script('_');
    }
    match symbol.primes() {
        primes @ ..=3 => tex + Tex::new("'".repeat(primes.into()), f32::from(primes) * 0.6),
        order => tex + Tex::digits(order).bracketed().script('^'),
    }
}

pub(super) fn sign(sign: Sign, is_first: bool) -> Tex {
    let mark = match sign {
        Sign::Plus if is_first => return Tex::default(),
        Sign::Plus => "+",
        Sign::Minus => "-",
        Sign::Both => "\\pm",
    };
    if is_first { Tex::new(mark, 1.6) } else { Tex::new(format!(" {mark} "), 2.5) }
}

pub(super) fn term(term: &Expr, is_first: bool) -> Tex {
    let (mark, size) = signed(term);
    sign(mark, is_first) + factor(size)
}

pub(super) fn factor(formula: &Expr) -> Tex {
    match formula.node() {
        _ if is_loose(formula) => of(formula).bracketed(),
        _ => of(formula),
    }
}

fn dot() -> Tex {
    Tex::new(" \\cdot ", 1.5)
}

/// What stands between two factors.
pub(super) fn times(left: &Expr, right: &Expr) -> Tex {
    let is_function = |formula: &Expr| {
        let node = leading(formula).node();
        matches!(node, Node::Call(..) | Node::Log(..) | Node::Series(_))
            && !matches!(node, Node::Call(Function::Abs, _))
    };
    let is_number = |formula: &Expr| {
        !formula.any(&|node| matches!(node, Node::Letter(_) | Node::ImaginaryUnit | Node::Root(..)))
    };
    let needs_dot = match leading(right).node() {
        Node::Integer(_) | Node::Decimal(_) | Node::Rounded(_) | Node::ArcSeconds(_) => true,
        Node::Quotient(..) if matches!(right.node(), Node::Quotient(..)) => true,
        _ if left.is_integer(1) || left.is_integer(0) => true,
        _ if is_function(left) => {
            !is_function(right) || matches!(leading(left).node(), Node::Series(_))
        }
        Node::Root(_, 3..) => matches!(left.node(), Node::Power(..)),
        _ => !is_function(right) && is_number(right) && is_number(left),
    };
    match (left.node(), right.node()) {
        _ if needs_dot => dot(),
        (Node::Letter(_), Node::ImaginaryUnit)
        | (Node::Root(..) | Node::Apply(..), _)
        | (_, Node::Boxed(_) | Node::Apply(..) | Node::Root(_, 3..)) => Tex::new("\\,", 0.3),
        _ => Tex::default(),
    }
}

/// The base of a power or of an angle; else the formula itself.
fn leading(formula: &Expr) -> &Expr {
    match formula.node() {
        Node::Power(base, _) | Node::Degrees(base) => base,
        _ => formula,
    }
}

fn base(formula: &Expr) -> Tex {
    match formula.node() {
        Node::Letter(name) if name.primes() > 0 => of(formula).within("{", "}", 0.0),
        Node::Call(Function::Abs, _) => of(formula),
        _ if is_atom(formula) => of(formula),
        _ => of(formula).bracketed(),
    }
}

fn power(of_what: &Expr, exponent: &Expr) -> Tex {
    let raised = match exponent.node() {
        Node::Quotient(top, bottom) if is_atom(top) && is_atom(bottom) => {
            of(top) + Tex::new("/", 1.0) + of(bottom)
        }
        _ => of(exponent),
    };
    match (of_what.node(), exponent.node()) {
        (Node::Call(function, inner), Node::Integer(_)) if *function != Function::Abs => {
            name(*function) + raised.script('^') + argument(inner)
        }
        _ => base(of_what) + raised.script('^'),
    }
}

pub(super) fn name(function: Function) -> Tex {
    let name = match function.inverse_of() {
        Some(direct) if direct.name().ends_with('h') => format!("ar{}", direct.name()),
        Some(direct) => format!("arc{}", direct.name()),
        None => function.name().into(),
    };
    const BUILT_IN: &str =
        "exp ln sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth";
    let is_built_in = BUILT_IN.split(' ').any(|known| known == name);
    let width = name.len() as f32 + 0.4;
    Tex::new(
        if is_built_in {
            format!("\\{name}")
        } else {
            format!("\\mathop{{\\mathrm{{{name}}}}}\\nolimits")
        },
        width,
    )
}

pub(super) fn logarithm(base: &Expr) -> Tex {
    let name = Tex::new("\\log", 3.0);
    if base.is_integer(10) { name } else { name + of(base).script('_') }
}

/// A function's argument, without brackets where a textbook has none: `sin 2x`.
fn argument(formula: &Expr) -> Tex {
    let is_letter = |formula: &Expr| matches!(formula.node(), Node::Letter(_));
    let is_bare = match formula.node() {
        Node::Product(factors) => {
            matches!(&factors[..], [number, rest] if matches!(number.node(), Node::Integer(_)) && is_letter(rest))
        }
        Node::Quotient(..) | Node::Degrees(_) | Node::Call(Function::Abs, _) => true,
        _ => is_atom(formula),
    };
    if is_bare { of(formula) } else { of(formula).bracketed() }
}

pub(super) fn relation(relation: Relation) -> Tex {
    let mark = match relation {
        Relation::Equal => "=",
        Relation::Approximate => "\\approx",
        Relation::NotEqual => "\\neq",
        Relation::Less => "<",
        Relation::AtMost => "\\leq",
        Relation::Greater => ">",
        Relation::AtLeast => "\\geq",
    };
    Tex::new(format!(" {mark} "), 2.7)
}

pub(super) fn chain(chain: &Chain) -> Tex {
    of(&chain.first) + chain.links.iter().map(|(mark, member)| relation(*mark) + of(member)).sum()
}

pub(super) fn span(span: &Span) -> Tex {
    let ends = of(&span.low.at) + Tex::new(",\\, ", 1.2) + of(&span.high.at);
    let whole = ends
        .between(if span.low.closed { "[" } else { "(" }, if span.high.closed { "]" } else { ")" });
    // The braces keep a line from breaking inside.
    whole.within("{", "}", 0.0)
}

pub(super) fn combination(combination: &Combination) -> Tex {
    let terms = combination.terms.iter().enumerate().map(|(position, (multiplier, label))| {
        let (mark, size) = signed(multiplier);
        let multiplier = if size.is_integer(1) { Tex::default() } else { factor(size) + dot() };
        sign(mark, position == 0) + multiplier + Tex::digits(label.0).bracketed()
    });
    terms.sum()
}
