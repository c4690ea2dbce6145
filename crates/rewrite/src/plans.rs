//! The order in which a teacher would use the laws, for each goal.

use std::sync::LazyLock;

use algebra::Node;
use algebra::number::whole;
use derivation::rewriting::Path;
use derivation::{Key, key};

use crate::laws::{
    absolute::*, brackets::*, circular::*, complex::*, factorials::*, factoring::*, fractions::*,
    grouping::*, logarithms::*, numbers::*, powers::*, radicals::*,
};
use crate::place::{
    Place, Site, anywhere, as_factor, in_denominator, in_exponent, where_brackets_hinder,
    where_fractions_hinder, with_coefficients,
};
use crate::selection::*;
use crate::shape::{has_bracket, has_fraction, is_sum, number};
use crate::strategy::{Strategy, first_of, innermost, outermost, sequence};
use crate::term::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The shortest usual form, with no radical or `i` in a denominator.
    Simplify,
    /// Products and powers multiplied out, logarithms and functions of sums taken apart.
    Expand,
    /// One fraction, one logarithm or one radical.
    Combine,
    /// One reduced fraction with no brackets, and functions left as they are.
    Evaluate,
    /// The arithmetic of a method: multiplied out and collected.
    Calculate,
    /// A product, as far as the school rules go.
    Factor,
    /// One fraction in sines and cosines of single angles, for comparing two formulas.
    Compare,
}

impl Goal {
    pub(crate) fn plan(self) -> &'static Strategy {
        static PLANS: [LazyLock<Strategy>; 7] = [
            LazyLock::new(simplify),
            LazyLock::new(expand),
            LazyLock::new(combine),
            LazyLock::new(evaluate),
            LazyLock::new(calculate),
            LazyLock::new(factor),
            LazyLock::new(compare),
        ];
        &PLANS[self as usize]
    }
}

fn simplify() -> Strategy {
    let algebra = || first_of![common(), joined_logarithms(), reduced_form()];
    first_of![algebra(), shortest_circular_form(algebra)].repeated()
}

fn logarithms_apart() -> Strategy {
    first_of![
        logarithm_values(),
        tidied(&LOGARITHM_OF_QUOTIENT),
        tidied(&LOGARITHM_OF_PRODUCT),
        tidied(&LOGARITHM_OF_POWER),
        &SPLIT_OFF_BASE,
        factored(arguments_of_logarithms, key!("plan.factor")),
    ]
}

fn expand() -> Strategy {
    let split = tidied(&SPLIT_FRACTION);
    let rest = first_of![roots(), brackets(anywhere), rationalising(), angles_apart(), split];
    first_of![logarithms_apart(), common(), adding_fractions(among_numbers), rest, late()]
        .repeated()
}

fn combine() -> Strategy {
    let logarithms = first_of![
        exponents_of_logarithms(|site| !in_denominator(site)),
        tidied(&ADD_LOGARITHMS),
        sequence![&NUMBER_AS_LOGARITHM, tidied(&ADD_LOGARITHMS)],
        &CHANGE_OF_BASE,
    ];
    let one_root = first_of![tidied(&JOIN_ROOTS), one_index()];
    let brackets = brackets(|site| {
        let holds_logarithm = site
            .part
            .any(&|node| matches!(node, Node::Log(..) | Node::Call(algebra::Function::Ln, _)));
        holds_logarithm || where_brackets_hinder(site)
    });
    let fractions = first_of![cancelling(), adding_fractions(anywhere)];
    let surds = sequence![roots(), roots().repeated().optional(), collecting()];
    first_of![&PASCAL, common(), one_root, brackets, logarithms, surds, fractions, late()]
        .repeated()
}

fn evaluate() -> Strategy {
    let reduced = first_of![common(), reduced_form()].repeated();
    let opened = first_of![arithmetic(), collecting(), brackets(anywhere)].repeated();
    sequence![reduced.optional(), opened.optional()]
}

fn calculate() -> Strategy {
    let by_one_term = |site: &Site| match site.part.node() {
        Node::Quotient(top, bottom) if !top.is_constant() => {
            let divisor = Term::new(whole(1), Term::of(bottom).powers);
            top.summands().iter().all(|term| Term::of(term).without(&divisor).is_some())
        }
        _ => false,
    };
    let each_term = Strategy::from(innermost(&SPLIT_FRACTION).only(by_one_term));
    let each_term = each_term.finished_by(&first_of![&CANCEL, &REDUCE, notation()]);
    first_of![common(), brackets(anywhere), each_term, reduced_form()].repeated()
}

fn factor() -> Strategy {
    let in_sum = |site: &Site| site.around.iter().any(|own| is_sum(own.0));
    let opened =
        first_of![brackets(in_sum), product_tidying().repeated().called(key!("plan.tidy"))];
    let minus = outermost(&TAKE_OUT_MINUS).only(as_factor);
    let [first, others] = school_rules();
    let first = first.finished_by(&product_tidying());
    let plain = first_of![
        lightly(innermost(&REMOVE_BRACKETS).only(|site| is_sum(site.part))),
        collecting()
    ];
    first_of![first, plain, others, opened, Strategy::from(minus).finished_by(&product_tidying())]
        .repeated()
}

fn compare() -> Strategy {
    let in_sines = Strategy::from(&IN_SINES_AND_COSINES)
        .finished_by(&first_of![notation(), &POWER_OF_QUOTIENT]);
    let one_square = lightly(
        innermost(&SINE_BY_COSINE).only(|site| site.around.iter().any(|own| is_sum(own.0))),
    );
    let fractions = first_of![cancelling(), adding_fractions(anywhere)];
    let algebra = first_of![common(), logarithms_apart(), roots(), fractions];
    let above = brackets(|site| !in_denominator(site));
    let rest =
        first_of![angles_apart(), above, lightly(&PYTHAGORAS), one_square, rationalising(), late()];
    first_of![algebra, in_sines, rest].repeated()
}

/// What nobody would write a line for.
fn notation() -> Strategy {
    first_of![&SIGNS, &EXPONENT_ARITHMETIC, &ZEROS, &ONES]
}

fn small_powers() -> Strategy {
    first_of![
        notation(),
        &ZERO_EXPONENT,
        &POWER_OF_NEGATIVE,
        &POWER_OF_NUMBER,
        &ROOT_UNDONE,
        &POWER_OF_POWER,
        &KNOWN_SIGN,
        &EVEN_POWER_OF_SIZE,
    ]
}

/// What a student does in the head, once a law has been used.
fn tidying() -> Strategy {
    first_of![
        small_powers(),
        &POWER_OF_PRODUCT,
        innermost(&POWER_OF_QUOTIENT),
        &MULTIPLY_NUMBERS,
        &SAME_BASE,
        innermost(&MULTIPLY_FRACTIONS).only(with_coefficients),
        innermost(&REDUCE).only(with_coefficients),
        &SIZE_OF_PRODUCT,
        &ORDER_FACTORS,
    ]
}

fn tidied(step: impl Into<Strategy>) -> Strategy {
    step.into().finished_by(&tidying())
}

fn lightly(step: impl Into<Strategy>) -> Strategy {
    step.into().finished_by(&notation())
}

/// The laws of numbers and powers, each as a step of its own.
fn arithmetic() -> Strategy {
    let with_powers = |step: Strategy| step.finished_by(&small_powers());
    let products = first_of![&MULTIPLY_NUMBERS, &SAME_BASE, notation(), &ZERO_EXPONENT];
    first_of![
        lightly(notation()),
        lightly(Strategy::from(&ADD_NUMBERS).repeated().called(key!("law.add-numbers"))),
        lightly(&ROOT_OF_NEGATIVE),
        lightly(&ZERO_EXPONENT),
        with_powers(first_of![&POWER_OF_NEGATIVE, &POWER_OF_NUMBER, &ROOT_UNDONE]),
        sequence![&MULTIPLY_NUMBERS, products.clone().repeated().optional()]
            .called(key!("law.multiply-numbers")),
        Strategy::from(&SAME_BASE).finished_by(&products),
        lightly(&DIVIDE_DECIMALS),
        lightly(&CANCEL),
        lightly(&REDUCE),
        with_powers(first_of![&QUOTIENT_OF_POWERS]),
        with_powers(first_of![&POWER_OF_POWER]),
        Strategy::from(&POWER_OF_QUOTIENT)
            .finished_by(&first_of![small_powers(), &POWER_OF_PRODUCT]),
        with_powers(first_of![&POWER_OF_PRODUCT]),
        lightly(&SQUARE_OF_UNIT),
        sequence![Strategy::from(&PERIOD_OF_UNIT).optional(), lightly(&FOURTH_POWER_OF_UNIT)],
    ]
}

/// What every goal wants.
fn common() -> Strategy {
    first_of![
        logarithm_values(),
        arithmetic(),
        lightly(&KNOWN_SIGN),
        tidied(first_of![&SIZE_OF_PRODUCT, &EVEN_POWER_OF_SIZE, &DIVIDE_SIZES]),
        lightly(&ODD_ROOT_OF_NEGATIVE),
        tidied(&EXACT_ROOT),
        circular_values(),
        &WRITE_OUT_SERIES,
        factorials(),
        first_of![&CONJUGATE, &REAL_PART, &IMAGINARY_PART],
        lightly(&REMOVE_BRACKETS),
        tidied(innermost(&MULTIPLY_FRACTIONS).only(|site| site.part.is_constant())),
        collecting(),
        tidied(&JOIN_DIVISOR),
        lightly(&DIVIDE_FRACTIONS),
        tidied(&MULTIPLY_FRACTIONS),
        brackets(in_exponent),
        tidied(&ROOT_AS_POWER),
        tidied(&SAME_EXPONENT),
        tidied(outermost(&NEGATIVE_EXPONENT)),
        Strategy::from(&POWER_AS_ROOT),
        tidied(&DIVIDE_ROOTS),
        tidied(&MULTIPLY_ROOTS),
        tidied(&POWER_OF_ROOT),
        tidied(&ROOT_OF_ROOT),
    ]
}

fn reduced_form() -> Strategy {
    first_of![
        roots(),
        cancelling(),
        adding_fractions(|site| among_numbers(site) && !site.around.is_empty()),
        brackets(where_brackets_hinder),
        rationalising(),
        tidied(&REAL_AND_IMAGINARY),
        adding_fractions(where_fractions_hinder),
        late(),
    ]
}

fn late() -> Strategy {
    first_of![
        innermost(&BINOMIAL_BY_FACTORIALS).only(|site| !site.around.is_empty()),
        tidied(&MULTIPLY_SIZES),
        &MODULUS,
        brackets(|site| site
            .around
            .iter()
            .any(|own| matches!(own.0.node(), Node::Call(call, _) if call.needs_parts()))),
        tidied(&CHAIN_OF_BASES)
    ]
}

fn among_numbers(site: &Site) -> bool {
    site.part.summands().iter().all(|term| number(term).is_some())
}

/// Like terms are collected once the brackets are gone, unless the brackets themselves are alike.
fn awaits_expanding(site: &Site) -> bool {
    let terms = site.part.summands().iter().filter(|term| !has_fraction(term) && has_bracket(term));
    let terms: Vec<_> = terms.map(Term::of).collect();
    let is_alone = |own: &Term| terms.iter().filter(|other| other.is_like(own)).count() == 1;
    let is_whole =
        |own: &Term| own.powers.iter().all(|power| power.1.is_integer() && power.1 > whole(0));
    terms.iter().any(|own| is_alone(own) && is_whole(own))
}

/// Two terms are added at a time. Fractions that are all of a sum have a plan of their own.
fn collecting() -> Strategy {
    let among_others = |law| {
        Strategy::from(innermost(law).only(|site| !among_numbers(site) && !awaits_expanding(site)))
    };
    let remaining = Strategy::from(innermost(&COLLECT).only(|site| site.around.is_empty()));
    let in_pairs = sequence![among_others(&COLLECT).repeated(), remaining.repeated().optional()];
    tidied(
        sequence![among_others(&EXTEND_LIKE_TERMS).optional(), in_pairs]
            .called(key!("law.collect")),
    )
}

fn factorials() -> Strategy {
    let multiplied =
        || Strategy::from(&MULTIPLY_NUMBERS).repeated().called(key!("law.multiply-numbers"));
    first_of![
        &MIRROR_BINOMIAL,
        &BINOMIAL_AS_FRACTION,
        sequence![outermost(&SHARE_FACTORIAL), lightly(&CANCEL).optional()],
        sequence![&WRITE_OUT_FACTORIAL, multiplied().optional()],
        &COMPUTE_FACTORIAL,
    ]
}

fn brackets(place: Place) -> Strategy {
    let laws = [
        &SUM_TIMES_DIFFERENCE,
        &SQUARE_OF_SUM,
        &BINOMIAL_THEOREM,
        &DISTRIBUTE,
        &MULTIPLY_SUMS,
        &MULTIPLY_AT_ONCE,
    ];
    Strategy::FirstOf(laws.map(|law| tidied(innermost(law).only(place))).to_vec())
}

/// The common factor, which is sought first, and the other rules.
fn school_rules() -> [Strategy; 2] {
    let rule = |law| Strategy::from(outermost(law).only(as_factor));
    let grouped = |law| sequence![rule(law), rule(&COMMON_FACTOR)];
    let squares = || sequence![rule(&GROUP_A_SQUARE), rule(&DIFFERENCE_OF_SQUARES)];
    let others = first_of![
        rule(&DIFFERENCE_OF_SQUARES),
        rule(&CUBES),
        rule(&ODD_POWERS),
        rule(&PERFECT_SQUARE),
        rule(&TRINOMIAL),
        sequence![rule(&SPLIT_MIDDLE_TERM), grouped(&GROUP_IN_PAIRS)],
        rule(&POWER_OF_BINOMIAL),
        grouped(&GROUP_IN_PAIRS),
        squares(),
        grouped(&GROUP_BY_POWERS),
        sequence![rule(&COMPLETE_TO_SQUARES), squares()],
    ];
    [rule(&COMMON_FACTOR), others]
}

fn product_tidying() -> Strategy {
    let powers =
        first_of![&POWER_OF_NEGATIVE, &POWER_OF_PRODUCT, &POWER_OF_NUMBER, &POWER_OF_POWER];
    first_of![notation(), powers, &MULTIPLY_NUMBERS, &SAME_BASE]
}

fn factored(selector: fn(&Site) -> Vec<Path>, phrase: Key) -> Strategy {
    let [first, others] = school_rules();
    let rule = |law| outermost(law).only(as_factor);
    let plain = first_of![innermost(&REMOVE_BRACKETS).only(|site| is_sum(site.part)), collecting()];
    let any = first_of![first, plain, others, rule(&TAKE_OUT_MINUS), rule(&FACTOR_POLYNOMIAL)];
    any.repeated().inside(selector).called(phrase).finished_by(&product_tidying())
}

fn cancelling() -> Strategy {
    let numbers = Strategy::from(outermost(&COMMON_FACTOR).only(as_factor));
    let cancel = || lightly(first_of![&CANCEL, &REDUCE, &QUOTIENT_OF_POWERS]);
    first_of![
        sequence![factored(sides_with_common_factor, key!("plan.factor-both")), cancel()],
        sequence![lightly(numbers.inside(sides_with_common_number)), cancel()],
    ]
}

fn adding_fractions(place: Place) -> Strategy {
    let add = || {
        let numerators = Strategy::from(&ADD_NUMBERS).repeated();
        let of_numbers = sequence![innermost(&ADD_FRACTIONS).only(among_numbers), numerators];
        first_of![
            of_numbers.called(key!("plan.add-numerators")),
            innermost(&ADD_FRACTIONS).only(place)
        ]
    };
    first_of![
        add(),
        sequence![
            factored(denominators_of_terms, key!("plan.factor-denominators")).optional(),
            Strategy::from(innermost(&COMMON_DENOMINATOR).only(place)).optional(),
            add(),
        ],
    ]
}

fn roots() -> Strategy {
    let exact = first_of![tidying(), &EXACT_ROOT];
    let of_quotient = || Strategy::from(&ROOT_OF_QUOTIENT).finished_by(&exact);
    let take_out = || tidied(innermost(&TAKE_OUT_OF_ROOT).supposing());
    let simplest = first_of![sequence![&SHOW_POWER, take_out()], take_out(), tidied(&EXACT_ROOT)];
    let under_root =
        |site: &Site| site.around.last().is_some_and(|own| matches!(own.0.node(), Node::Root(..)));
    first_of![
        of_quotient(),
        sequence![&COMPLETE_DENOMINATOR, of_quotient()],
        sequence![factored(radicands_with_powers, key!("plan.factor")), simplest.clone()],
        simplest,
        tidied(&LOWER_INDEX),
        sequence![&DENEST, tidied(&EXACT_ROOT)],
        sequence![tidied(innermost(&BRING_UNDER_ROOT).only(under_root)), tidied(&ROOT_OF_ROOT)],
        one_index(),
    ]
}

fn one_index() -> Strategy {
    sequence![tidied(&COMMON_INDEX), tidied(first_of![&MULTIPLY_ROOTS, &JOIN_ROOTS])]
}

/// The denominator is multiplied out at once, or the new factor would only cancel again.
fn rationalising() -> Strategy {
    let below = |law| Strategy::from(innermost(law).only(in_denominator));
    let products = first_of![below(&SAME_BASE), below(&MULTIPLY_ROOTS)];
    let exact =
        first_of![small_powers(), &MULTIPLY_NUMBERS, &SAME_BASE, &EXACT_ROOT, &SQUARE_OF_UNIT];
    let conjugate = first_of![
        innermost(&EXTEND_BY_COMPLEX_CONJUGATE).supposing(),
        innermost(&EXTEND_BY_CONJUGATE).supposing(),
    ];
    first_of![
        sequence![first_of![&EXTEND_BY_ROOT, &EXTEND_BY_UNIT], products.finished_by(&exact)],
        sequence![conjugate, tidied(below(&SUM_TIMES_DIFFERENCE))],
        sequence![innermost(&EXTEND_FOR_CUBES).supposing(), tidied(below(&PRODUCT_FOR_CUBES))],
    ]
}

fn logarithm_values() -> Strategy {
    first_of![
        lightly(&LOGARITHM_OF_ONE),
        lightly(&LOGARITHM_UNDOES_POWER),
        lightly(&POWER_UNDOES_LOGARITHM),
        sequence![&ARGUMENT_AS_POWER, lightly(&LOGARITHM_UNDOES_POWER)],
        sequence![&SPLIT_EXPONENT, lightly(&POWER_UNDOES_LOGARITHM)],
    ]
}

fn exponents_of_logarithms(place: Place) -> Strategy {
    tidied(outermost(&FACTOR_INTO_EXPONENT).only(place))
}

fn joined_logarithms() -> Strategy {
    let beside_another = |site: &Site| {
        let is_logarithm = |term: &&algebra::Expr| {
            multiple_of_logarithm(term).is_some_and(|own| number(&own.0).is_some())
        };
        let mut terms = site.around.last().map_or(&[][..], |own| own.0.summands()).iter();
        is_logarithm(&site.part) && terms.by_ref().filter(is_logarithm).count() > 1
    };
    first_of![
        sequence![exponents_of_logarithms(beside_another).optional(), lightly(&ADD_LOGARITHMS)],
        sequence![&CHANGE_OF_BASE, logarithm_values()],
    ]
}

fn circular_values() -> Strategy {
    first_of![
        lightly(&PARITY),
        lightly(&REFERENCE_ANGLE),
        sequence![&KNOWN_ANGLES, &ADDITION_FORMULA],
        lightly(&KNOWN_VALUE),
        Strategy::from(&QUARTER_TURNS).finished_by(&first_of![&PARITY, notation()]),
        &UNDO_INVERSE,
    ]
}

fn angles_apart() -> Strategy {
    first_of![
        tidied(&ADDITION_FORMULA),
        tidied(&DOUBLE_ANGLE),
        sequence![&SPLIT_ANGLE, tidied(&ADDITION_FORMULA)]
    ]
}

/// No one order of the identities suits every formula, so several are tried.
fn shortest_circular_form(algebra: fn() -> Strategy) -> Strategy {
    let settle = |law: Strategy| first_of![algebra(), law].repeated().optional();
    let pythagoras = || lightly(&PYTHAGORAS);
    let shorten = || {
        let laws = first_of![
            &PYTHAGORAS,
            &TO_SUM_OF_ANGLES,
            &TO_TANGENT_OF_SUM,
            &TO_DOUBLE_COSINE,
            &AS_ONE_FUNCTION
        ];
        let double = sequence![lightly(&TO_DOUBLE_SINE), settle(pythagoras())];
        let squares = factored(
            |site| if is_sum(site.part) && site.around.is_empty() { vec![vec![]] } else { vec![] },
            key!("plan.factor"),
        );
        let squares = sequence![squares, pythagoras(), settle(lightly(laws.clone()))];
        sequence![settle(lightly(laws)), Strategy::Shortest(vec![double, squares]).optional()]
    };
    let in_sines = || {
        Strategy::from(&IN_SINES_AND_COSINES)
            .finished_by(&first_of![notation(), &POWER_OF_QUOTIENT])
            .optional()
    };
    let by_one_square = |law| {
        let in_sum = |site: &Site| site.around.iter().any(|own| is_sum(own.0));
        sequence![lightly(innermost(law).only(in_sum)), settle(pythagoras()), shorten()]
    };
    let ending = || {
        let routes =
            vec![shorten(), by_one_square(&SINE_BY_COSINE), by_one_square(&COSINE_BY_SINE)];
        Strategy::Shortest(routes).optional()
    };
    let basic = || sequence![in_sines(), settle(pythagoras()), ending()];
    let is_circular = |site: &Site| {
        let has_function = site.part.parts().into_iter().any(|part| as_circular(part).is_some());
        if has_function && site.around.is_empty() { vec![Vec::new()] } else { Vec::new() }
    };
    let apart = first_of![algebra(), pythagoras(), angles_apart()].repeated().optional();
    Strategy::Shortest(vec![
        shorten(),
        sequence![pythagoras(), settle(pythagoras()), basic()],
        basic(),
        sequence![in_sines(), angles_apart(), apart, ending()],
        sequence![tidied(&SUM_TO_PRODUCT), settle(pythagoras()), basic()],
    ])
    .inside(is_circular)
}
