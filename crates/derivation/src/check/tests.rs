//! Each kind of claim is accepted as it is true, and rejected with any one thing in it changed.

use std::cmp::Ordering::{Greater, Less};

use algebra::number::ratio;
use algebra::{Decimal, Equation, Expr, Function, Node, Relation, Symbol, roots};

use crate::*;

const X: Symbol = Symbol::new('x');
const Y: Symbol = Symbol::new('y');
const F: Symbol = Symbol::new('f');

fn rounded(mantissa: i64, exponent: i64) -> Expr {
    Expr::rounded(&Decimal::new(mantissa, exponent))
}

/// `write` must pass with `truth`, and fail with each number raised, lowered or negated.
fn assert_guarded<const N: usize>(truth: [i64; N], write: impl Fn(&mut Draft, [i64; N])) {
    let verdict = |numbers| {
        let mut draft = Draft::default();
        write(&mut draft, numbers);
        draft.finish(Outcome::default()).map(|done| done.proof).map_err(|error| error.kind)
    };
    assert!(verdict(truth).is_ok_and(|proof| proof.is_some()), "the true claim must be verified");
    for position in 0..N {
        for wrong in [truth[position] + 1, truth[position] - 1, -truth[position]] {
            let mut numbers = truth;
            numbers[position] = wrong;
            assert_eq!(verdict(numbers), Err(ErrorKind::Internal), "{numbers:?} passed");
        }
    }
}

#[test]
fn identities() {
    assert_guarded([2, 4, 4], |draft, [a, b, c]| {
        draft.show(Chain::of((X + a).pow(2)).is(X.pow(2) + Expr::from(b) * X + c));
    });
    assert_guarded([11, 2], |draft, [a, b]| {
        let i = Expr::imaginary_unit();
        draft.show(Chain::of((2 + Expr::from(a) * &i).root(3)).is(Expr::from(b) + i));
    });
}

#[test]
fn both_branches_of_a_double_sign() {
    assert_guarded([2, 3], |draft, [a, b]| {
        draft.show(Chain::of(Expr::from(4).plus_minus(6) / 2).is(Expr::from(a).plus_minus(b)));
    });
}

#[test]
fn roundings() {
    assert_guarded([1_414_213_562], |draft, [digits]| {
        draft.show(Chain::of(Expr::from(2).sqrt()).is(rounded(digits, -9)));
    });
    // atan(1/2) is 26° 33′ 54.18″.
    assert_guarded([95_634], |draft, [seconds]| {
        let angle = Expr::new(Node::ArcSeconds(seconds as u64));
        draft.show(Chain::of(Function::Atan.of(Expr::from(1) / 2)).is(angle));
    });
}

#[test]
fn inequalities_and_facts_inside_sentences() {
    assert_guarded([31], |draft, [n]| {
        draft.say(say!(
            "internal.formula",
            formula = Chain::of(n).less(10 * Symbol::PI).less(n + 1)
        ));
    });
}

#[test]
fn definitions_and_derivatives() {
    assert_guarded([3, 9, 27], |draft, [a, b, c]| {
        draft.define_function(F, X, X.pow(3));
        draft.define(Chain::of(Y).is(Expr::from(a) * 3).is(b));
        draft.show(Chain::of(F.with_primes(1).of(Y / 3)).is(c));
    });
}

#[test]
fn combinations() {
    assert_guarded([2, -3, 1, -4, 2], |draft, [m, n, divisor, a, b]| {
        let first = draft.given(Equation::zero(X.pow(2) + X + 3));
        let second = draft.given(Equation::new(2 * X.pow(2), -2));
        let source = Combination::multiple(m, first).plus(n, second).over(Expr::from(divisor) * X);
        draft.derive(source, Equation::zero(Expr::from(a) * X + b));
    });
}

#[test]
fn substitutions() {
    assert_guarded([3, 9, 26], |draft, [shift, p, q]| {
        let given = draft.given(Equation::zero(X.pow(3) - 9 * X.pow(2) + 36 * X - 28));
        draft.derive(
            Combination::of(given).with(X, Y + shift),
            Equation::zero(Y.pow(3) + Expr::from(p) * Y + q),
        );
    });
}

#[test]
fn determinants() {
    for unit in [Expr::from(Y), Expr::from(2).sqrt() + Y] {
        assert_guarded([2, 5, -9], |draft, [a, b, value]| {
            let rows = vec![
                vec![0.into(), a.into(), 1.into()],
                vec![unit.clone(), 1.into(), 0.into()],
                vec![0.into(), 1.into(), b.into()],
            ];
            draft.claim(Claim::Determinant { name: None, rows, value: Expr::from(value) * &unit });
        });
    }
}

#[test]
fn resultants() {
    // That of ax² + b and x - c is ac² + b.
    for unit in [Expr::from(Y), Expr::from(2).sqrt()] {
        assert_guarded([2, 5, 18, 5], |draft, [a, b, p, q]| {
            let pair =
                [vec![Expr::from(b) * &unit, 0.into(), a.into()], vec![(-3).into(), 1.into()]];
            draft.claim(Claim::Resultant { pair, value: Some(Expr::from(q) * &unit + p) });
        });
    }
    let is_coprime = |root: i64| {
        let pair = [vec![(-4).into(), 0.into(), 1.into()], vec![(-root).into(), 1.into()]];
        let mut draft = Draft::default();
        draft.claim(Claim::Resultant { pair, value: None });
        draft.finish(Outcome::default()).is_ok()
    };
    assert!(is_coprime(3) && is_coprime((1 << 62) - 55) && !is_coprime(2) && !is_coprime(-2));
}

#[test]
fn tables() {
    assert_guarded([33_333, 33, 100, 1], |draft, [held, shown, value, changes]| {
        let infinity = Expr::new(Node::Infinity);
        let mut table = Table::new(TableStyle::Grid);
        table.row([
            Cell::Held {
                shown: rounded(shown, -2),
                of: Expr::from(1) / 3,
                name: Y,
                held: rounded(held, -5),
            },
            Cell::Value { shown: rounded(value, -2), of: 3 * Y },
        ]);
        let signs = [
            Cell::Sign { sign: Less, of: F.of(-infinity) },
            Cell::Sign { sign: Greater, of: F.of(Y) },
        ];
        table.row(signs.into_iter().chain([Cell::Changes(changes as usize)]));
        draft.define_function(F, X, X.pow(3)).claim(Claim::Table(table));
    });
}

#[test]
fn a_wrong_sign_in_a_table() {
    let mut table = Table::new(TableStyle::Grid);
    table.row([Cell::Sign { sign: Less, of: Symbol::PI - 3 }]);
    let mut draft = Draft::default();
    draft.claim(Claim::Table(table));
    assert!(draft.finish(Outcome::default()).is_err());
}

#[test]
fn exact_roots() {
    assert_guarded([1, -2, 2], |draft, [a, b, times]| {
        let root = |value: i64, multiplicity| Root { multiplicity, ..Root::exact(Y, value.into()) };
        let roots = vec![root(a, times.max(0) as usize), root(b, 1)];
        let polynomial = X.pow(3) - 3 * X + 2;
        draft.claim(Claim::Roots(RootList {
            polynomial,
            letter: X,
            roots,
            among: Among::All,
            certificate: None,
        }));
    });
}

fn decimal_root(mantissa: i64) -> Root {
    let part = |decimal, exact| algebra::Part { decimal, exact };
    let approximation = algebra::Approximation {
        re: part(Decimal::new(mantissa, -9), false),
        im: part(Decimal::new(0, 0), true),
    };
    Root::decimal(Y, approximation)
}

#[test]
fn located_roots() {
    let cubic = |constant: i64| X.pow(3) - 2 * X - constant;
    let certificate = roots::find(&cubic(5).value().unwrap().in_powers_of(X).unwrap(), 10).ok();
    let witness = certificate
        .iter()
        .flatten()
        .flat_map(|factor| &factor.roots)
        .position(|root| root.approximation.is_real());
    let decimal_root = |digits| Root { witness, ..decimal_root(digits) };
    let list = |constant, roots, among| RootList {
        polynomial: cubic(constant),
        letter: X,
        roots,
        among,
        certificate: certificate.clone().map(Into::into),
    };
    assert_guarded([5, 2_094_551_482, 2], |draft, [constant, digits, low]| {
        draft.claim(Claim::Roots(list(
            constant,
            vec![decimal_root(digits)],
            Among::Within(Span::real_line()),
        )));
        draft.show(Chain::of(low).less(Y).less(low + 1));
    });
    for incomplete in [
        list(5, vec![decimal_root(2_094_551_482)], Among::All),
        list(5, vec![], Among::Within(Span::open(2, 3))),
    ] {
        let mut draft = Draft::default();
        draft.claim(Claim::Roots(incomplete));
        assert!(draft.finish(Outcome::default()).is_err());
    }
}

#[test]
fn ranges() {
    let holds = |relation, bound: i64| {
        let mut draft = Draft::default();
        let left = 10 * Function::Sin.of(X);
        draft.claim(Claim::Throughout {
            left,
            relation,
            right: bound.into(),
            letter: X,
            span: Span::closed(1, 2),
        });
        draft.finish(Outcome::default()).is_ok()
    };
    assert!(holds(Relation::Greater, 8) && holds(Relation::Less, 11));
    assert!(
        !holds(Relation::Greater, 9) && !holds(Relation::Less, 10) && !holds(Relation::Less, 8)
    );
}

#[test]
fn sign_changes() {
    assert_guarded([73_908_513_321, 739_085_133], |draft, [low, digits]| {
        let bracket = [low, low + 1].map(|end| ratio(end, 100_000_000_000));
        draft.claim(Claim::SignChange {
            function: Function::Cos.of(X) - X,
            letter: X,
            bracket,
            root: decimal_root(digits),
        });
    });
}

#[test]
fn a_pole_is_no_root() {
    let bracket = [157_079_632_679, 157_079_632_680].map(|end| ratio(end, 100_000_000_000));
    let mut draft = Draft::default();
    draft.claim(Claim::SignChange {
        function: Function::Tan.of(X),
        letter: X,
        bracket,
        root: decimal_root(1_570_796_327),
    });
    assert!(draft.finish(Outcome::default()).is_err());
}

#[test]
fn laws_of_real_logarithms() {
    let ln = |argument: Expr| Function::Ln.of(argument);
    assert_guarded([2, 3], |draft, [power, factor]| {
        draft.claim(Claim::OverTheReals);
        let sum = 2 * ln(X.into()) + Expr::from(factor) * ln(Y.into());
        draft.show(Chain::of(ln(X.pow(power) * Y.pow(3))).is(sum));
    });
}

#[test]
fn a_root_by_its_name() {
    assert_guarded([2, 1_414_213_562], |draft, [radicand, digits]| {
        draft.define(Chain::of(Y).is(Expr::from(2).sqrt()));
        let root = Root { exact: Some(Expr::from(radicand).sqrt()), ..decimal_root(digits) };
        draft.claim(Claim::Solution(root));
    });
}
