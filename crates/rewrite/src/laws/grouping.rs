//! Grouping terms so that a sum shows its factors.

use algebra::number::whole;
use algebra::{Expr, Node, Value};
use derivation::rewriting::Frozen;
use itertools::Itertools;

use super::factoring::{common_factor, polynomial, square_of, times_bracket};
use crate::law::{laws, need};
use crate::shape::{has_bracket, product, signed};
use crate::term::Term;

laws! {
    GROUP_IN_PAIRS [SUM] "law.group-in-pairs", "x^3 + 2*x^2 + 5*x + 10" => "x^2*(x + 2) + 5*(x + 2)", |formula, _| {
        need!(let [a, b, c, d] = formula.summands());
        [[a, b, c, d], [a, c, b, d], [a, d, b, c]].into_iter().find_map(|terms| {
            let terms = terms.map(Expr::clone);
            let (first, second) = (common_factor(&terms[..2])?, common_factor(&terms[2..])?);
            need!(first.1.is_like(&second.1));
            Some(Expr::new(Node::Sum([first.0, second.0].map(|common| times_bracket(&common, first.1.clone())).to_vec())))
        })
    };

    GROUP_BY_POWERS [SUM] "law.group-by-powers", "a*x^2 + b*x^2 + a*x + b*x + a + b" => "x^2*(a + b) + x*(a + b) + (a + b)", |formula, _| {
        need!(formula.summands().len() > 4 && !formula.summands().iter().any(has_bracket));
        let mut frozen = Frozen::default();
        let value = polynomial(&mut frozen, formula)?;
        value.variables().into_iter().rev().find_map(|letter| {
            let groups = value.in_powers_of(letter)?;
            let common = groups.coefficients().iter().fold(Value::zero(), |so_far, own| so_far.gcd(own));
            need!(common.term_count() > 1);
            let group = |(power, own): (usize, &Value)| {
                let rest = (own.over(&common).ok()? * Value::from(letter).pow(power as u64)).to_expr();
                Some(signed(rest.split_sign().0, product([rest.split_sign().1.clone(), common.to_expr()])))
            };
            let groups = groups.coefficients().iter().enumerate().rev().filter(|own| !own.1.is_zero());
            Some(frozen.thaw(&Expr::new(Node::Sum(groups.map(group).collect::<Option<_>>()?))))
        })
    };

    GROUP_A_SQUARE [SUM POWER] "law.group-a-square", "x^2 - 2*x*y + y^2 - 49" => "(x - y)^2 - 49", |formula, _| {
        let terms = formula.summands();
        need!(terms.len() == 4);
        (0..4).rev().find_map(|position| {
            let (is_subtracted, size) = terms[position].split_sign();
            Term::of(size).exact_root(2)?;
            let others = terms[..position].iter().chain(&terms[position + 1..]);
            let (a, b) = square_of(&others.map(|own| signed(!is_subtracted, own.clone())).collect_vec())?;
            let square = (a.written() + b.written()).pow(2);
            Some(if is_subtracted { square - size } else { size - square })
        })
    };

    COMPLETE_TO_SQUARES [SUM POWER] "law.complete-to-squares", "x^4 + 4" => "x^4 + 4*x^2 + 4 - 4*x^2", |formula, _| {
        let terms = formula.summands().iter().map(Term::of).sorted_by_cached_key(Term::rank).collect_vec();
        need!(let [first, .., last] = &terms[..]);
        need!(terms.len() <= 3 && !formula.is_constant());
        let mixed = first.exact_root(2)?.times(&last.exact_root(2)?);
        need!(terms.len() == 2 || terms[1].is_like(&mixed));
        [2, -2].into_iter().find_map(|twice| {
            let wanted = mixed.scaled(&whole(twice));
            let surplus = terms[1..terms.len() - 1].iter().fold(wanted.clone(), |rest, own| rest.plus(&own.scaled(&whole(-1))));
            surplus.exact_root(2)?;
            Some(first.written() + wanted.written() + last.written() - surplus.written())
        })
    };
}
