//! The parts of a line that are worth factoring. The normal form only tells which they are.

use algebra::number::whole;
use algebra::{Expr, Node, Value};
use derivation::rewriting::{Frozen, Path};
use itertools::Itertools;
use num_traits::Signed;

use crate::law::need;
use crate::laws::factoring::{factored, polynomial};
use crate::place::{Site, where_fractions_hinder};
use crate::shape::{has_bracket, has_fraction};
use crate::term::Term;

/// The two sides of a fraction that has a sum in it, as polynomials.
fn sides(site: &Site) -> Option<[Value; 2]> {
    need!(let Node::Quotient(top, bottom) = site.part.node());
    need!(has_bracket(top) || has_bracket(bottom));
    need!(!top.summands().iter().chain(bottom.summands()).any(has_fraction));
    let mut frozen = Frozen::default();
    Some([polynomial(&mut frozen, top)?, polynomial(&mut frozen, bottom)?])
}

fn both_sides_if(is_so: bool) -> Vec<Path> {
    if is_so { vec![vec![0], vec![1]] } else { Vec::new() }
}

pub(crate) fn sides_with_common_factor(site: &Site) -> Vec<Path> {
    both_sides_if(sides(site).is_some_and(|[top, bottom]| top.gcd(&bottom).to_rational().is_none()))
}

pub(crate) fn sides_with_common_number(site: &Site) -> Vec<Path> {
    both_sides_if(sides(site).is_some_and(|both| {
        let [top, bottom] = both.map(|own| Term::new(own.primitive().0, Vec::new()));
        top.common(&bottom).number > whole(1)
    }))
}

pub(crate) fn denominators_of_terms(site: &Site) -> Vec<Path> {
    let path = |(position, term): (usize, &Expr)| {
        let (is_negative, size) = term.split_sign();
        need!(let Node::Quotient(..) = size.node());
        Some(if is_negative { vec![position, 0, 1] } else { vec![position, 1] })
    };
    let terms = site.part.summands();
    let paths = terms.iter().enumerate().filter_map(path).collect_vec();
    if paths.len() > 1 && where_fractions_hinder(site) { paths } else { Vec::new() }
}

pub(crate) fn radicands_with_powers(site: &Site) -> Vec<Path> {
    let Node::Root(radicand, index) = site.part.node() else { return Vec::new() };
    let has_power = || {
        need!(has_bracket(radicand) && !radicand.is_constant());
        let found = polynomial(&mut Frozen::default(), radicand)?.factored().ok()?;
        let content = Term::new(found.content.abs(), Vec::new()).split_power(*index);
        Some(found.factors.iter().any(|own| own.1 >= *index as usize) || !content?.0.is_one())
    };
    if has_power() == Some(true) { vec![vec![0]] } else { Vec::new() }
}

pub(crate) fn arguments_of_logarithms(site: &Site) -> Vec<Path> {
    let argument = crate::shape::as_logarithm(site.part).map(|own| own.0);
    if argument.is_some_and(|own| factored(own).is_some()) { vec![vec![0]] } else { Vec::new() }
}
