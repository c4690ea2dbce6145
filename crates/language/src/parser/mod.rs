//! From tokens to formulas, equations and intervals, with the definitions put in.

mod commas;
mod condition;
mod formula;
mod function;
mod interval;
mod matrix;
mod name;
mod number;
mod operation;
mod point;
mod row_operation;
mod words;
mod working;

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use algebra::{Equation, Expr, Kinds, Node, Symbol};
use derivation::{Error, Language, MatrixFormula, Phrase, Result, key, say};

use crate::definitions::Definitions;
use crate::lexer::{self, Kind, Token};

const MAX_NESTING: usize = 500;
const MAX_WARNINGS: usize = 3;
/// A longer piece of the cell is not quoted in a warning.
const MAX_QUOTED: usize = 80;

pub(crate) struct Reader<'a> {
    source: &'a str,
    definitions: &'a Definitions,
    log_base: &'a Expr,
    /// Parameters and indices of sums, which hide definitions.
    bound: RefCell<Vec<Symbol>>,
    /// The letters read as whole words, which a later definition may replace.
    open: RefCell<BTreeSet<Symbol>>,
    /// Those read so far, where matrices may stand.
    matrices: RefCell<Option<Vec<MatrixFormula>>>,
    /// Each with the text that it is about.
    warnings: Rc<RefCell<Vec<(String, Phrase)>>>,
    /// Whether no letter is an unknown, which might be complex.
    has_real_letters: Cell<bool>,
}

/// An expression or an equation, and where it stands.
pub(crate) struct Item {
    pub(crate) equation: Equation,
    pub(crate) is_equation: bool,
    pub(crate) place: Range<usize>,
}

/// A run of tokens, and its place even if it is empty.
#[derive(Clone)]
struct Run<'t> {
    tokens: &'t [Token],
    place: Range<usize>,
}

impl<'t> Run<'t> {
    /// The tokens in `range`. An empty run takes the place of the token beside it.
    fn part(&self, range: Range<usize>) -> Self {
        let tokens = &self.tokens[range.clone()];
        let beside = self
            .tokens
            .get(range.end)
            .or(self.tokens.last())
            .map_or(self.place.clone(), |token| token.place.clone());
        Self {
            tokens,
            place: tokens
                .first()
                .zip(tokens.last())
                .map_or(beside, |(first, last)| first.place.start..last.place.end),
        }
    }

    /// The positions of the tokens outside all brackets that pass the test.
    fn outermost(&self, test: impl Fn(&Kind) -> bool) -> Vec<usize> {
        let mut depth = 0usize;
        let mut is_outside = |token: &Token| {
            match token.kind {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth == 0
        };
        (0..self.tokens.len())
            .filter(|position| {
                is_outside(&self.tokens[*position]) && test(&self.tokens[*position].kind)
            })
            .collect()
    }

    fn cut_at(&self, positions: &[usize]) -> Vec<Self> {
        let starts = std::iter::once(0).chain(positions.iter().map(|position| position + 1));
        starts
            .zip(positions.iter().copied().chain([self.tokens.len()]))
            .map(|(start, end)| self.part(start..end))
            .collect()
    }
}

impl<'a> Reader<'a> {
    pub(crate) fn new(source: &'a str, definitions: &'a Definitions, log_base: &'a Expr) -> Self {
        Self {
            source,
            definitions,
            log_base,
            bound: RefCell::default(),
            open: RefCell::default(),
            matrices: RefCell::default(),
            warnings: Rc::default(),
            has_real_letters: Cell::default(),
        }
    }

    /// The same reader on a rewritten copy of its source.
    fn on<'b>(&'b self, source: &'b str) -> Reader<'b> {
        Reader {
            bound: self.bound.clone(),
            warnings: self.warnings.clone(),
            has_real_letters: self.has_real_letters.clone(),
            ..Reader::new(source, self.definitions, self.log_base)
        }
    }

    /// `words` gets the text at the place.
    fn warn(&self, place: &Range<usize>, words: impl FnOnce(&str) -> Phrase) {
        let (text, mut warnings) = (self.text(place), self.warnings.borrow_mut());
        let is_new = || warnings.iter().all(|own| own.0 != text);
        if warnings.len() < MAX_WARNINGS && text.len() <= MAX_QUOTED && is_new() {
            warnings.push((text.into(), words(text)));
        }
    }

    /// In Czech, a comma never groups thousands.
    pub(crate) fn warnings(&self, language: Language) -> Vec<Phrase> {
        let all = self.warnings.take().into_iter().map(|own| own.1);
        all.filter(|own| own.key != key!("warning.thousands") || language == Language::English)
            .collect()
    }

    /// Lets letters stand under `conj`, `re` and `im`.
    pub(crate) fn take_letters_as_real(&self) {
        self.has_real_letters.set(true);
    }

    fn refuse_complex_unknown(&self, formula: &Expr, place: Range<usize>) -> Result<()> {
        let takes_letter_apart = |node: &Node| matches!(node, Node::Call(own, inner) if own.needs_parts() && !inner.is_constant());
        if formula.has(Kinds::PARTS)
            && !self.has_real_letters.get()
            && formula.any(&takes_letter_apart)
        {
            return Err(Error::unsupported(say!("syntax.complex-unknown"))
                .hint(say!("syntax.complex-unknown.hint"))
                .at(place));
        }
        Ok(())
    }

    pub(crate) fn text(&self, range: &Range<usize>) -> &'a str {
        self.source.get(range.clone()).unwrap_or_default()
    }

    pub(crate) fn bind(&self, letters: &[Symbol]) {
        self.bound.borrow_mut().extend(letters);
    }

    pub(crate) fn open_letters(&self) -> BTreeSet<Symbol> {
        self.open.borrow().clone()
    }

    fn with_run<T>(&self, range: &Range<usize>, read: impl FnOnce(Run) -> Result<T>) -> Result<T> {
        let tokens = lexer::tokens(self.source, range.clone(), &|name| {
            self.definitions.get(name).is_some() || self.definitions.matrix(name).is_some()
        })?;
        read(Run { tokens: &tokens, place: range.clone() })
    }

    /// Expressions or equations parted by `;` or `,`. `wanted` decides commas between digits.
    pub(crate) fn items(
        &self,
        range: &Range<usize>,
        wanted: RangeInclusive<usize>,
    ) -> Result<Vec<Item>> {
        self.with_run(range, |run| {
            self.split(&run, wanted)?.into_iter().map(|part| self.item(part)).collect()
        })
    }

    pub(crate) fn single(&self, range: &Range<usize>) -> Result<Item> {
        self.with_run(range, |run| self.item(run))
    }

    pub(crate) fn formulas(
        &self,
        range: &Range<usize>,
        wanted: RangeInclusive<usize>,
    ) -> Result<Vec<Expr>> {
        self.with_run(range, |run| {
            self.split(&run, wanted)?.into_iter().map(|part| self.formula(part, 0)).collect()
        })
    }

    fn item(&self, run: Run) -> Result<Item> {
        let place = run.place.clone();
        if let Some(equation) = self.named_equation(&run)? {
            self.refuse_complex_unknown(&equation.difference(), place.clone())?;
            return Ok(Item { equation, is_equation: true, place });
        }
        if let Some(position) = run.outermost(|kind| matches!(kind, Kind::Inequality(_))).first() {
            return Err(Error::unsupported(say!("syntax.inequality"))
                .hint(say!("hint.try", command = "%solve"))
                .at(run.tokens[*position].place.clone()));
        }
        let signs = run.outermost(|kind| *kind == Kind::Equals);
        if let Some(second) = signs.get(1) {
            return Err(Error::syntax(
                say!("syntax.two-equals"),
                run.tokens[*second].place.clone(),
            )
            .hint(say!("syntax.two-equals.hint")));
        }
        let mut sides = run.cut_at(&signs).into_iter().map(|side| self.formula(side, 0));
        let left = sides.next().transpose()?.unwrap_or_else(|| 0.into());
        let right = sides.next().transpose()?;
        Ok(Item {
            is_equation: right.is_some(),
            equation: Equation::new(left, right.unwrap_or_else(|| 0.into())),
            place,
        })
    }
}
