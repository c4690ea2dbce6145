//! Ways to combine laws.

use algebra::{Expr, Kinds, Node};
use derivation::Key;
use derivation::rewriting::{Edit, Path, Premises, part_at};
use smallvec::SmallVec;

use crate::place::{Place, Site, anywhere};
use crate::{Law, Working};

/// The parts above a site, each with the position of the next.
type Around<'a> = SmallVec<[(&'a Expr, usize); 8]>;

/// The paths, from a part, of what is to be worked on in it.
pub(crate) type Selector = fn(&Site) -> Vec<Path>;

#[derive(Clone)]
pub(crate) enum Strategy {
    /// One step, in which a law acts on all the parts that it fits and that do not overlap.
    Apply(Application),
    FirstOf(Vec<Strategy>),
    /// All in turn, or none.
    Sequence(Vec<Strategy>),
    /// Counts as fitting even if it does nothing.
    Optional(Box<Strategy>),
    WhilePossible(Box<Strategy>),
    /// One step that holds the others. Without a phrase of its own it takes that of the first.
    Group(Option<Key>, Box<Strategy>),
    Inside(Selector, Box<Strategy>),
    /// The route that ends in the shortest line, if that is shorter than the present one.
    Shortest(Vec<Strategy>),
}

#[derive(Clone, Copy)]
pub(crate) struct Application {
    pub(crate) law: &'static Law,
    /// Under this a formula remembers that the law fits none of its parts.
    number: usize,
    pub(crate) place: Place,
    pub(crate) is_outermost_first: bool,
    /// Whether it may add a condition to the problem's own, and say so.
    pub(crate) may_suppose: bool,
}

/// The best that a law has come to in a part.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    None,
    /// By its place or its side condition.
    Refused,
    Taken,
}

pub(crate) fn innermost(law: &'static Law) -> Application {
    Application {
        law,
        number: law.number(),
        place: anywhere,
        is_outermost_first: false,
        may_suppose: false,
    }
}

pub(crate) fn outermost(law: &'static Law) -> Application {
    Application { is_outermost_first: true, ..innermost(law) }
}

impl Application {
    pub(crate) fn only(self, place: Place) -> Self {
        Self { place, ..self }
    }

    pub(crate) fn supposing(self) -> Self {
        Self { may_suppose: true, ..self }
    }

    fn may_fit(&self, part: &Expr) -> bool {
        part.kinds().and(Kinds::MINUS).has_all(self.law.needs)
    }

    /// Offers `found` each replacement that the law has for this part or for those in it.
    fn search<'a>(
        &self,
        part: &'a Expr,
        around: &mut Around<'a>,
        premises: &Premises,
        found: &mut impl FnMut(&Site, Expr) -> bool,
    ) -> Fit {
        // A sign belongs to its term, so the term is first tried with it.
        let with_sign = around
            .last()
            .map(|own| own.0)
            .filter(|own| !self.is_outermost_first && matches!(own.node(), Node::Negation(_)));
        let at_own_level = |around: &[(&Expr, usize)],
                            found: &mut dyn FnMut(&Site, Expr) -> bool| {
            let mut offer = |site: Site| match (self.law.replace)(site.part, premises)
                .filter(|new| new != site.part)
            {
                Some(new) => {
                    if found(&site, new) {
                        Fit::Taken
                    } else {
                        Fit::Refused
                    }
                }
                None => Fit::None,
            };
            match with_sign
                .map_or(Fit::None, |part| offer(Site { part, around: &around[..around.len() - 1] }))
            {
                Fit::Taken => Fit::Taken,
                signed => signed.max(offer(Site { part, around })),
            }
        };
        let mut fit = if self.is_outermost_first { at_own_level(around, found) } else { Fit::None };
        if fit < Fit::Taken && !matches!(part.node(), Node::Series(_)) {
            let is_sign = matches!(part.node(), Node::Negation(_));
            for (position, child) in part.node().children().enumerate() {
                if self.may_fit(child) && (is_sign || !child.memo().has(self.number)) {
                    around.push((part, position));
                    fit = fit.max(self.search(child, around, premises, found));
                    around.pop();
                }
            }
        }
        if fit < Fit::Taken && !self.is_outermost_first {
            fit = fit.max(at_own_level(around, found));
        }
        // Most of a line stays from step to step. No law on plain arithmetic asks for the premises.
        if fit == Fit::None && part.is_arithmetic() {
            part.memo().note(self.number);
        }
        fit
    }

    #[inline]
    fn is_idle(&self, working: &Working) -> bool {
        !working
            .sides()
            .iter()
            .any(|side| side.kinds().has_all(self.law.needs) && !side.memo().has(self.number))
    }

    #[inline(never)]
    fn run(&self, working: &mut Working, focus: &[Path]) -> bool {
        if working.is_too_long() || working.is_at_target() {
            return false;
        }
        algebra::budget::poll();
        let (mut edit, mut around) = (Edit::default(), Around::new());
        for start in focus {
            let Some(part) = part_at(working.sides(), start)
                .filter(|own| self.may_fit(own) && !own.memo().has(self.number))
            else {
                continue;
            };
            self.search(part, &mut around, working.premises(), &mut |site, new| {
                let admitted = Some(new)
                    .filter(|_| (self.place)(site))
                    .and_then(|new| Some((working.admit(site.part, &new, self.may_suppose)?, new)));
                let Some((supposing, new)) = admitted else { return false };
                edit.parts.push((path_of(start, site), new));
                edit.supposing.extend(supposing);
                true
            });
        }
        drop(around);
        !edit.parts.is_empty() && working.take(self.law, edit)
    }
}

fn path_of(start: &[usize], site: &Site) -> Path {
    start.iter().copied().chain(site.around.iter().map(|own| own.1)).collect()
}

fn select<'a>(selector: Selector, part: &'a Expr, around: &mut Around<'a>) -> Vec<Path> {
    let site = Site { part, around };
    let here = path_of(&[], &site);
    let mut paths: Vec<_> = selector(&site).iter().map(|own| [&here[..], own].concat()).collect();
    if paths.is_empty() {
        for (position, child) in part.node().children().enumerate() {
            around.push((part, position));
            paths.extend(select(selector, child, around));
            around.pop();
        }
    }
    paths
}

impl From<Application> for Strategy {
    fn from(application: Application) -> Self {
        Self::Apply(application)
    }
}

impl From<&'static Law> for Strategy {
    fn from(law: &'static Law) -> Self {
        innermost(law).into()
    }
}

macro_rules! first_of {
    ($($each:expr),* $(,)?) => { Strategy::FirstOf(vec![$(Strategy::from($each)),*]) };
}

macro_rules! sequence {
    ($($each:expr),* $(,)?) => { Strategy::Sequence(vec![$(Strategy::from($each)),*]) };
}

pub(crate) use {first_of, sequence};

impl Strategy {
    pub(crate) fn repeated(self) -> Self {
        Self::WhilePossible(self.into())
    }

    pub(crate) fn optional(self) -> Self {
        Self::Optional(self.into())
    }

    pub(crate) fn called(self, phrase: Key) -> Self {
        Self::Group(Some(phrase), self.into())
    }

    pub(crate) fn inside(self, selector: Selector) -> Self {
        Self::Inside(selector, self.into())
    }

    /// One step, with the small change that follows it as its details.
    pub(crate) fn finished_by(self, finish: &Self) -> Self {
        Self::Group(None, sequence![self, finish.clone().repeated().optional()].into())
    }

    /// Whether it is known, with no search, not to fit.
    fn is_idle(&self, working: &Working) -> bool {
        match self {
            Self::Apply(own) => own.is_idle(working),
            Self::FirstOf(all) => all.iter().all(|own| own.is_idle(working)),
            Self::Sequence(all) => all.first().is_some_and(|own| own.is_idle(working)),
            Self::WhilePossible(inner) | Self::Group(_, inner) | Self::Inside(_, inner) => {
                inner.is_idle(working)
            }
            Self::Optional(_) | Self::Shortest(_) => false,
        }
    }

    /// Acts on the parts at the paths of `focus`, and tells whether it fitted.
    pub(crate) fn run(&self, working: &mut Working, focus: &[Path]) -> bool {
        match self {
            Self::Apply(own) => !own.is_idle(working) && own.run(working, focus),
            Self::FirstOf(all) => all.iter().any(|own| own.run(working, focus)),
            Self::Sequence(all) if all.first().is_some_and(|own| own.is_idle(working)) => false,
            Self::Sequence(all) => {
                let mark = working.mark();
                let fits = all.iter().all(|own| own.run(working, focus));
                if !fits {
                    working.return_to(mark);
                }
                fits
            }
            Self::Optional(inner) => inner.run(working, focus) | true,
            Self::WhilePossible(inner) => {
                let first = working.steps().len();
                let mut last = first;
                while inner.run(working, focus) && working.steps().len() > last {
                    last = working.steps().len();
                }
                last > first
            }
            Self::Group(phrase, inner) => {
                let first = working.steps().len();
                let fits = inner.run(working, focus);
                working.group_from(first, *phrase);
                fits
            }
            Self::Inside(_, inner) if inner.is_idle(working) => false,
            Self::Inside(selector, inner) => {
                let below = |start: &Path| {
                    let part = part_at(working.sides(), start).into_iter();
                    let paths = part.flat_map(|own| select(*selector, own, &mut Around::new()));
                    paths.map(|path| [&start[..], &path].concat()).collect::<Vec<_>>()
                };
                let focus: Vec<_> = focus.iter().flat_map(below).collect();
                !focus.is_empty() && inner.run(working, &focus)
            }
            Self::Shortest(routes) => {
                let ends = routes.iter().filter_map(|route| {
                    let mut trial = working.clone();
                    (route.run(&mut trial, focus) && !trial.is_too_long()).then_some(trial)
                });
                let best = ends.min_by_key(|end| (length(end.line()), end.steps().len()));
                let best = best.filter(|best| length(best.line()) < length(working.line()));
                best.map(|best| *working = best).is_some()
            }
        }
    }
}

/// Functions and divisions by letters weigh most.
fn length(formula: &Expr) -> u64 {
    let weight = |part: &Expr| match part.node() {
        Node::Call(..) | Node::Log(..) => 5,
        Node::Quotient(_, bottom) if !bottom.is_constant() => 4,
        _ => 1,
    };
    formula.parts().into_iter().map(weight).sum()
}
