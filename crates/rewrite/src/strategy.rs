//! Ways to combine laws.

use algebra::{Expr, Kinds, Node};
use derivation::rewriting::{Edit, Path, part_at};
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
    Group(Option<&'static str>, Box<Strategy>),
    Inside(Selector, Box<Strategy>),
    /// The route that ends in the shortest line, if that is shorter than the present one.
    Shortest(Vec<Strategy>),
}

#[derive(Clone, Copy)]
pub(crate) struct Application {
    pub(crate) law: &'static Law,
    pub(crate) place: Place,
    pub(crate) is_outermost_first: bool,
    /// Whether it may add a condition to the problem's own, and say so.
    pub(crate) may_suppose: bool,
}

pub(crate) fn innermost(law: &'static Law) -> Application {
    Application { law, place: anywhere, is_outermost_first: false, may_suppose: false }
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

    /// Adds to the edit what the law makes of this part or of those in it, and tells whether it did.
    fn search<'a>(
        &self,
        part: &'a Expr,
        around: &mut Around<'a>,
        found: &mut impl FnMut(&Site) -> bool,
    ) -> bool {
        let parent = around.last().map(|own| own.0);
        // A sign belongs to its term, so the term is first tried with it.
        let at_own_level = |found: &mut dyn FnMut(&Site) -> bool, around: &[(&Expr, usize)]| {
            let with_sign = parent.filter(|own| matches!(own.node(), Node::Negation(_)));
            let has_sign = with_sign.is_some() && !self.is_outermost_first;
            let outer = &around[..around.len().saturating_sub(1)];
            with_sign.is_some_and(|part| has_sign && found(&Site { part, around: outer }))
                || found(&Site { part, around })
        };
        if self.is_outermost_first && at_own_level(found, around) {
            return true;
        }
        let mut is_inside = false;
        if !matches!(part.node(), Node::Series(_)) {
            for (position, child) in
                part.node().children().enumerate().filter(|own| self.may_fit(own.1))
            {
                around.push((part, position));
                is_inside |= self.search(child, around, found);
                around.pop();
            }
        }
        is_inside || (!self.is_outermost_first && at_own_level(found, around))
    }

    fn run(&self, working: &mut Working, focus: &[Path]) -> bool {
        if !working.sides().iter().any(|side| side.kinds().has_all(self.law.needs))
            || working.is_too_long()
            || working.is_at_target()
        {
            return false;
        }
        let (mut edit, mut around) = (Edit::default(), Around::new());
        for start in focus {
            let Some(part) = part_at(working.sides(), start).filter(|own| self.may_fit(own)) else {
                continue;
            };
            self.search(part, &mut around, &mut |site| {
                let new = (self.law.replace)(site.part, working.premises());
                let new = new.filter(|new| new != site.part && (self.place)(site));
                let admitted = new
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

    pub(crate) fn called(self, phrase: &'static str) -> Self {
        Self::Group(Some(phrase), self.into())
    }

    pub(crate) fn inside(self, selector: Selector) -> Self {
        Self::Inside(selector, self.into())
    }

    /// One step, with the small change that follows it as its details.
    pub(crate) fn finished_by(self, finish: &Self) -> Self {
        Self::Group(None, sequence![self, finish.clone().repeated().optional()].into())
    }

    /// Acts on the parts at the paths of `focus`, and tells whether it fitted.
    pub(crate) fn run(&self, working: &mut Working, focus: &[Path]) -> bool {
        algebra::budget::poll();
        match self {
            Self::Apply(application) => application.run(working, focus),
            Self::FirstOf(all) => all.iter().any(|own| own.run(working, focus)),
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
