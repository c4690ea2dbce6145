//! Formulas on one line.

use algebra::{Decimal, Expr, Function, Node, Relation, Symbol};
use derivation::{Chain, Combination, Language, Span, Union};

use super::{Markup, Notation, Piece};
use crate::brackets::{Sign, is_atom, is_loose, sexagesimal, signed, united};
use crate::habits;

const SCRIPT_SCALE: f32 = 0.72;
const BUILT_IN: &str =
    "exp ln log sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth";

impl Notation {
    pub(crate) fn of(self, formula: &Expr) -> Piece {
        if formula.is_marked() && self.has_colour {
            let inner = Self { has_colour: false, ..self }.of(formula);
            return self.within(inner, ["{\\color{teal}{", "}}"], ["changed(", ")"], 0.0);
        }
        match formula.node() {
            Node::Integer(value) => self.digits(value),
            Node::Decimal(value) | Node::Rounded(value) => self.decimal(value),
            Node::ArcSeconds(seconds) => {
                let [degrees, minutes, seconds] = sexagesimal(*seconds);
                let latex = format!("{degrees}^{{\\circ}}\\,{minutes}'\\,{seconds}''");
                self.token(&latex, &format!("{degrees} ° thin {minutes}' thin {seconds}''"), 10.0)
            }
            Node::Letter(name) => self.letter(*name),
            Node::ImaginaryUnit => self.token("i", "i", 0.7),
            Node::Infinity => self.token("\\infty", "∞", 2.0),
            Node::Sum(terms) => terms
                .iter()
                .enumerate()
                .map(|(position, each)| self.term(each, position == 0))
                .sum(),
            Node::Negation(_) | Node::PlusMinus(_) => self.term(formula, true),
            Node::Product(factors) => {
                let rest = factors
                    .windows(2)
                    .map(|pair| self.times(&pair[0], &pair[1]) + self.factor(&pair[1]));
                factors.first().map(|first| self.factor(first)).into_iter().chain(rest).sum()
            }
            Node::Quotient(top, bottom) => self.fraction(top, bottom),
            Node::Power(base, exponent) => self.power(base, exponent),
            Node::Root(radicand, 2) => {
                self.within(self.of(radicand), ["\\sqrt{", "}"], ["sqrt(", ")"], 2.0)
            }
            Node::Root(radicand, index) => self.within(
                self.of(radicand),
                [&format!("\\sqrt[{index}]{{"), "}"],
                [&format!("root({index},"), ")"],
                2.3,
            ),
            Node::Call(Function::Abs, inner) if self.markup == Markup::Typst => {
                self.within(self.of(inner), ["", ""], ["abs(", ")"], 1.6)
            }
            Node::Call(Function::Abs, inner) => {
                self.between(self.of(inner), ["\\lvert ", "\\rvert "], ["", ""])
            }
            Node::Call(Function::Conjugate, inner) => {
                self.within(self.of(inner), ["\\overline{", "}"], ["overline(", ")"], 0.2)
            }
            Node::Call(Function::Factorial, inner) => self.base(inner) + self.token("!", "!", 0.6),
            Node::Binomial(n, k) => {
                let (n, k) = (self.of(n), self.of(k));
                let latex = format!("\\binom{{{}}}{{{}}}", n.text, k.text);
                let typst = format!("binom({},{})", n.text, k.text);
                Piece { is_tall: true, ..self.token(&latex, &typst, n.width.max(k.width) + 3.0) }
            }
            Node::Call(function, inner) => self.name(*function) + self.argument(inner),
            Node::Log(inner, base) => self.logarithm(base) + self.argument(inner),
            Node::Apply(name, argument) => self.letter(*name) + self.bracketed(self.of(argument)),
            Node::Series(sum) => {
                let from = self.letter(sum.index) + self.token("=", "=", 1.5) + self.of(&sum.from);
                let sign = self.token("\\sum", "∑", 0.0)
                    + self.script('_', from)
                    + self.script('^', self.of(&sum.to));
                Piece { width: 4.0, is_tall: true, ..sign } + self.factor(&sum.term)
            }
            Node::Excerpt(part) => {
                let gap = self.token("\\ldots\\langle ", "… chevron.l", 3.0)
                    + self.digits(part.omitted)
                    + self.token("\\rangle\\ldots ", "chevron.r …", 3.0);
                self.digits(&part.head) + gap + self.digits(&part.tail)
            }
            Node::Degrees(angle) => self.base(angle) + self.token("^{\\circ}", "°", 1.0),
            Node::Boxed(inner) => {
                self.within(self.of(inner), ["\\boxed{", "}"], ["boxed(", ")"], 1.5)
            }
        }
    }

    /// A numeral. A decimal comma takes no space after it.
    pub(super) fn digits(self, text: impl ToString) -> Piece {
        let text = habits::numeral(text.to_string(), self.language);
        let width = text.len() as f32;
        match self.markup {
            Markup::Latex => Piece::new(text.replace(',', "{,}"), width),
            Markup::Typst => Piece::new(format!(" {}", text.replace(',', " decimalcomma ")), width),
        }
    }

    pub(super) fn script(self, mark: char, raised: Piece) -> Piece {
        let text = match self.markup {
            Markup::Latex => format!("{mark}{{{}}}", raised.text),
            Markup::Typst => format!("{mark}({})", raised.text),
        };
        Piece::new(text, raised.width * SCRIPT_SCALE)
    }

    /// Brackets that grow only around something tall.
    fn between(self, inner: Piece, latex: [&str; 2], typst: [&str; 2]) -> Piece {
        if !inner.is_tall {
            return self.within(inner, latex, typst, 1.6);
        }
        let latex = [format!("\\left{}", latex[0]), format!("\\right{}", latex[1])];
        self.within(
            inner,
            [&latex[0], &latex[1]],
            [&format!("lr({}", typst[0]), &format!("{})", typst[1])],
            3.0,
        )
    }

    pub(super) fn bracketed(self, inner: Piece) -> Piece {
        self.between(inner, ["(", ")"], ["\\(", "\\)"])
    }

    fn fraction(self, top: &Expr, bottom: &Expr) -> Piece {
        let is_unit_fraction =
            |term: &Expr| matches!(term.node(), Node::Quotient(one, _) if one.is_integer(1));
        let is_continued = top.is_integer(1)
            && matches!(bottom.node(), Node::Sum(terms) if matches!(&terms[..], [_, last] if is_unit_fraction(last)));
        let (top, bottom) = (self.of(top), self.of(bottom));
        let text = match (self.markup, is_continued) {
            (Markup::Latex, false) => format!("\\frac{{{}}}{{{}}}", top.text, bottom.text),
            (Markup::Latex, true) => {
                format!("\\frac{{{}}}{{{}}}", top.text, bottom.text.replace("\\frac", "\\dfrac"))
            }
            (Markup::Typst, false) => format!(" frac({},{})", top.text, bottom.text),
            (Markup::Typst, true) => format!(" frac({}, display({}))", top.text, bottom.text),
        };
        Piece { text, width: top.width.max(bottom.width) + 1.0, is_tall: true }
    }

    fn decimal(self, value: &Decimal) -> Piece {
        match value.notation() {
            (digits, None) => self.digits(digits),
            (digits, Some(power)) if digits == "1" => self.ten_to(power),
            (digits, Some(power)) => self.digits(digits) + self.dot() + self.ten_to(power),
        }
    }

    pub(super) fn ten_to(self, power: i64) -> Piece {
        self.digits(10) + self.script('^', self.digits(power))
    }

    pub(super) fn letter(self, symbol: Symbol) -> Piece {
        let shape = symbol.letter().to_string();
        let piece = match symbol.greek_name() {
            Some(name @ ("phi" | "epsilon")) => self.token(&format!("\\var{name}"), &shape, 1.2),
            Some(name) => self.token(&format!("\\{name}"), &shape, 1.2),
            None => {
                self.token(&shape, &shape, if symbol.letter().is_uppercase() { 1.5 } else { 1.1 })
            }
        };
        let primes = match symbol.primes() {
            primes @ ..=3 => Piece::new("'".repeat(primes.into()), f32::from(primes) * 0.6),
            order => self.script('^', self.bracketed(self.digits(order))),
        };
        let index = symbol.index();
        if index.is_empty() {
            return piece + primes;
        }
        let spaced: String = index.chars().flat_map(|c| [c, ' ']).collect();
        let index = self.script('_', self.token(index, spaced.trim_end(), index.len() as f32));
        if self.markup == Markup::Latex { piece + index + primes } else { piece + primes + index }
    }

    pub(super) fn sign(self, sign: Sign, is_first: bool) -> Piece {
        let (latex, typst) = match sign {
            Sign::Plus if is_first => return Piece::default(),
            Sign::Plus => ("+", "+"),
            Sign::Minus => ("-", "-"),
            Sign::Both => ("\\pm", "±"),
        };
        if is_first {
            self.token(latex, typst, 1.6)
        } else {
            self.token(&format!(" {latex} "), typst, 2.5)
        }
    }

    pub(super) fn term(self, term: &Expr, is_first: bool) -> Piece {
        let (mark, size) = signed(term);
        self.sign(mark, is_first) + self.factor(size)
    }

    pub(super) fn factor(self, formula: &Expr) -> Piece {
        if is_loose(formula) { self.bracketed(self.of(formula)) } else { self.of(formula) }
    }

    pub(super) fn dot(self) -> Piece {
        self.token(" \\cdot ", "⋅", 1.5)
    }

    /// What stands between two factors.
    fn times(self, left: &Expr, right: &Expr) -> Piece {
        match (left.node(), right.node()) {
            (Node::Excerpt(_), _) | (_, Node::Excerpt(_)) => self.dot(),
            _ if needs_dot(left, right) => self.dot(),
            (Node::Letter(_), Node::ImaginaryUnit)
            | (Node::Root(..) | Node::Apply(..), _)
            | (_, Node::Boxed(_) | Node::Apply(..) | Node::Root(_, 3..)) => {
                self.token("\\,", "thin", 0.3)
            }
            _ => Piece::default(),
        }
    }

    fn base(self, formula: &Expr) -> Piece {
        match formula.node() {
            Node::Letter(name) if name.primes() > 0 => {
                self.within(self.of(formula), ["{", "}"], ["whole(", ")"], 0.0)
            }
            Node::Call(Function::Abs | Function::Conjugate, _) => self.of(formula),
            _ if is_atom(formula) => self.of(formula),
            _ => self.bracketed(self.of(formula)),
        }
    }

    fn power(self, base: &Expr, exponent: &Expr) -> Piece {
        let raised = match exponent.node() {
            Node::Quotient(top, bottom) if is_atom(top) && is_atom(bottom) => {
                self.of(top) + self.token("/", "\\/", 1.0) + self.of(bottom)
            }
            _ => self.of(exponent),
        };
        match (base.node(), exponent.node()) {
            (Node::Call(function, inner), Node::Integer(_))
                if !matches!(function, Function::Abs | Function::Factorial)
                    && !function.needs_parts() =>
            {
                self.name(*function) + self.script('^', raised) + self.argument(inner)
            }
            _ => self.base(base) + self.script('^', raised),
        }
    }

    pub(super) fn name(self, function: Function) -> Piece {
        self.operator(&habits::function_name(function, self.language))
    }

    fn operator(self, name: &str) -> Piece {
        let is_built_in = BUILT_IN.split(' ').any(|known| known == name);
        let latex = if is_built_in {
            format!("\\{name}")
        } else {
            format!("\\mathop{{\\mathrm{{{name}}}}}\\nolimits")
        };
        self.token(&latex, &format!("op(\"{name}\")"), name.len() as f32 + 0.4)
    }

    pub(super) fn logarithm(self, base: &Expr) -> Piece {
        let name = self.operator("log");
        if base.is_integer(10) { name } else { name + self.script('_', self.of(base)) }
    }

    /// A function's argument, without brackets where a textbook has none: `sin 2x`.
    fn argument(self, formula: &Expr) -> Piece {
        let is_letter = |formula: &Expr| matches!(formula.node(), Node::Letter(_));
        let is_bare = match formula.node() {
            Node::Product(factors) => {
                matches!(&factors[..], [number, rest] if matches!(number.node(), Node::Integer(_)) && is_letter(rest))
            }
            Node::Quotient(..) | Node::Degrees(_) | Node::Call(Function::Abs, _) => true,
            _ => is_atom(formula),
        };
        if is_bare { self.of(formula) } else { self.bracketed(self.of(formula)) }
    }

    pub(super) fn relation(self, relation: Relation) -> Piece {
        let (latex, typst) = match relation {
            Relation::Equal => ("=", "="),
            Relation::Approximate => ("\\approx", "≈"),
            Relation::NotEqual => ("\\neq", "≠"),
            Relation::Less => ("<", "<"),
            Relation::AtMost => ("\\leq", "≤"),
            Relation::Greater => (">", ">"),
            Relation::AtLeast => ("\\geq", "≥"),
        };
        self.token(&format!(" {latex} "), typst, 2.7)
    }

    pub(super) fn chain(self, chain: &Chain) -> Piece {
        self.of(&chain.first)
            + chain.links.iter().map(|(mark, member)| self.relation(*mark) + self.of(member)).sum()
    }

    /// Czech closes an interval with angle brackets.
    pub(super) fn span(self, span: &Span) -> Piece {
        let comma = habits::separator(self.language);
        let ends = self.of(&span.low.at)
            + self.token(&format!("{comma}\\, "), &format!("\\{comma} thin"), 1.2)
            + self.of(&span.high.at);
        let [open, close] = match self.language {
            Language::English => [("[", "\\["), ("]", "\\]")],
            Language::Czech => [("\\langle ", "\\⟨"), ("\\rangle ", "\\⟩")],
        };
        let open = if span.low.closed { open } else { ("(", "\\(") };
        let close = if span.high.closed { close } else { (")", "\\)") };
        // A line must not break inside.
        self.within(
            self.between(ends, [open.0, close.0], [open.1, close.1]),
            ["{", "}"],
            ["whole(", ")"],
            0.0,
        )
    }

    /// Each after its `∈` or `∪`.
    pub(super) fn parts_of(self, set: &Union) -> Vec<Piece> {
        let comma = habits::separator(self.language);
        let comma = self.token(&format!("{comma}\\, "), &format!("\\{comma} thin"), 1.2);
        let part = |(position, spans): (usize, &[Span])| {
            let sign = if position == 0 {
                self.token(" \\in ", "∈", 2.5)
            } else {
                self.token(" \\cup ", "∪", 2.5)
            };
            sign + match spans {
                [only] if !only.is_point() => self.span(only),
                points => {
                    let points = points.iter().map(|own| self.of(&own.low.at));
                    let list = itertools::intersperse(points, comma.clone()).sum();
                    self.between(list, ["\\{", "\\}"], ["\\{", "\\}"])
                }
            }
        };
        united(&set.spans).enumerate().map(part).collect()
    }

    pub(super) fn combination(self, combination: &Combination) -> Piece {
        let terms = combination.terms.iter().enumerate().map(|(position, (multiplier, label))| {
            let (mark, size) = signed(multiplier);
            let multiplier =
                if size.is_integer(1) { Piece::default() } else { self.factor(size) + self.dot() };
            self.sign(mark, position == 0) + multiplier + self.bracketed(self.digits(label.0))
        });
        terms.sum()
    }
}

fn needs_dot(left: &Expr, right: &Expr) -> bool {
    let is_function = |formula: &Expr| {
        let node = leading(formula).node();
        matches!(node, Node::Call(..) | Node::Log(..) | Node::Series(_))
            && !matches!(node, Node::Call(Function::Abs | Function::Factorial, _))
    };
    let is_number = |formula: &Expr| {
        !formula.any(&|node| matches!(node, Node::Letter(_) | Node::ImaginaryUnit | Node::Root(..)))
    };
    match leading(right).node() {
        Node::Integer(_) | Node::Decimal(_) | Node::Rounded(_) | Node::ArcSeconds(_) => true,
        Node::Call(Function::Factorial | Function::Conjugate, _) => true,
        _ if matches!(left.node(), Node::Call(Function::Factorial | Function::Conjugate, _)) => {
            true
        }
        Node::Quotient(..) if matches!(right.node(), Node::Quotient(..)) => true,
        Node::Letter(_) if leading(left) == leading(right) => true,
        _ if left.is_integer(1) || left.is_integer(0) => true,
        _ if is_function(left) => {
            !is_function(right) || matches!(leading(left).node(), Node::Series(_))
        }
        Node::Root(_, 3..) => matches!(left.node(), Node::Power(..)),
        _ => !is_function(right) && is_number(right) && is_number(left),
    }
}

/// The base of a power or of an angle; else the formula itself.
fn leading(formula: &Expr) -> &Expr {
    match formula.node() {
        Node::Power(base, _) | Node::Degrees(base) => base,
        _ => formula,
    }
}
