//! Factorials and binomial coefficients.

use algebra::Function::Factorial;
use algebra::{Expr, Node};
use itertools::Itertools;

use crate::law::{laws, need};
use crate::shape::{product, quotient};

/// The most factors that are written out.
const MAX_FACTORS: usize = 12;

laws! {
    SHARE_FACTORIAL [FACTORIAL] "law.share-factorial", "(n + 1)!/(n - 1)!" => "(n + 1)*n*(n - 1)!/(n - 1)!", |formula, _| {
        need!(matches!(formula.node(), Node::Quotient(..)) || matches!(formula.node(), Node::Sum(_)) && !formula.is_constant());
        let all = formula.parts().into_iter().filter_map(under_factorial).collect_vec();
        Some(formula.rewritten(&|part| {
            let own = under_factorial(part)?;
            let lower = all.iter().filter_map(|other| Some((count(&(own - *other))?, other)));
            let (steps, lower) = lower.max_by_key(|found| found.0).filter(|found| found.0 > 0)?;
            Some(product(falling(own, steps)?.into_iter().chain([Factorial.of(*lower)])))
        }))
    };

    WRITE_OUT_FACTORIAL [FACTORIAL] "law.write-out-factorial", "4!" => "4*3*2", |formula, _| {
        let last = under_factorial(formula)?;
        need!(let Node::Integer(_) = last.node());
        Some(product(falling(last, count(last)?)?))
    };

    COMPUTE_FACTORIAL [FACTORIAL] "working.at-once", "13!" => "6227020800", |formula, _| {
        need!(matches!(formula.node(), Node::Call(Factorial, _) | Node::Binomial(..)) && formula.is_constant());
        Some(formula.value().ok()?.to_expr())
    };

    MIRROR_BINOMIAL [FACTORIAL] "law.mirror-binomial", "binomial(10, 8)" => "binomial(10, 2)", |formula, _| {
        need!(let Node::Binomial(n, k) = formula.node());
        let rest = count(&(n - k)).filter(|rest| count(k).is_none_or(|own| own > *rest))?;
        Some(Expr::new(Node::Binomial(n.clone(), rest.into())))
    };

    PASCAL [FACTORIAL SUM] "law.pascal", "binomial(n, k) + binomial(n, k + 1)" => "binomial(n + 1, k + 1)", |formula, _| {
        need!(let Node::Sum(terms) = formula.node());
        let mut pairs = (0..terms.len()).cartesian_product(0..terms.len());
        pairs.find_map(|(first, second)| {
            need!(let (Node::Binomial(n, k), Node::Binomial(upper, next)) = (terms[first].node(), terms[second].node()));
            need!(count(&(upper - n)) == Some(0) && count(&(next - k)) == Some(1));
            let mut rest = terms.to_vec();
            rest[first.min(second)] = Expr::new(Node::Binomial((n + 1).value().ok()?.to_expr(), next.clone()));
            rest.remove(first.max(second));
            Some(Expr::sum(rest))
        })
    };

    BINOMIAL_AS_FRACTION [FACTORIAL] "law.binomial-as-fraction", "binomial(n, 2)" => "n*(n - 1)/2", |formula, _| {
        need!(let Node::Binomial(n, k) = formula.node());
        Some(product(falling(n, count(k)?)?) / product(falling(k, count(k)?)?))
    };

    BINOMIAL_BY_FACTORIALS [FACTORIAL] "law.binomial-by-factorials", "binomial(n, k)" => "n!/(k!*(n - k)!)", |formula, _| {
        need!(let Node::Binomial(n, k) = formula.node());
        let rest = (n - k).value().ok().filter(|_| !k.is_constant())?.to_expr();
        Some(quotient(Factorial.of(n), Factorial.of(k) * Factorial.of(rest)))
    };
}

fn under_factorial(formula: &Expr) -> Option<&Expr> {
    need!(let Node::Call(Factorial, inner) = formula.node());
    Some(inner)
}

fn count(formula: &Expr) -> Option<usize> {
    usize::try_from(formula.value().ok()?.to_integer()?).ok().filter(|own| *own <= MAX_FACTORS)
}

/// `first`, `first - 1`, and so on.
fn falling(first: &Expr, count: usize) -> Option<Vec<Expr>> {
    (0..count).map(|step| Some((first - step).value().ok()?.to_expr())).collect()
}
