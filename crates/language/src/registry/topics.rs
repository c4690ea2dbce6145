//! Every command, under its topic.

use derivation::{Key, key};
use methods::matrices::{self, DeterminantBy, InverseBy};
use methods::{divisibility, elimination, expressions, iteration, location, plot, radicals};
use solver::{inequalities, systems};

use super::command::{Action, Command};
use crate::adapters;
use crate::options::{
    ANSATZ, AT, CASES, COMMON_ROOTS, COUNT, DEFLATE, DETAIL, FROM, FROM_EACH, FROM_TWO, GIVEN,
    ITS_METHOD, KIND, LANG, LEVEL, LIKE, MARGIN, METHODS, ON, ORDER, OVER, PAPER, PROGRESSION,
    REAL, SEED, SOLUTIONS, STEPS, TOL,
};

const MANY: usize = usize::MAX;

#[rustfmt::skip]
pub(crate) static TOPICS: &[(Key, &[Command])] = &[
    (key!("topic.solving"), &[
        Command {
            names: &["solve"], arguments: "EQ [; EQ …]", arity: 1..=MANY, options: &[&ON, &REAL, &CASES],
            action: Action::Relating(adapters::solve, systems::methods),
            summary: key!("command.solve"), example: "%solve x + 2y = 5; 3x - y = 1",
        },
        Command {
            names: &["domain"], arguments: "E", arity: 1..=1, options: &[&ON],
            action: Action::Run(|request, with| inequalities::domain(request, with.on())),
            summary: key!("command.domain"), example: "%domain sqrt((x + 3)/(x - 2)) + ln(5 - x)",
        },
        Command {
            names: &["gauss"], arguments: "EQ; …", arity: 1..=MANY, options: &[],
            action: Action::Run(|request, _| systems::gauss(request)),
            summary: key!("command.gauss"), example: "%gauss x + y + z = 6; 2x - y + z = 3; x + 2y - z = 2",
        },
        Command {
            names: &["cramer"], arguments: "EQ; …", arity: 1..=MANY, options: &[],
            action: Action::Run(|request, _| systems::cramer(request)),
            summary: key!("command.cramer"), example: "%cramer ax + y = 1; x + ay = 1",
        },
        Command {
            names: &["plot"], arguments: "F [; …]", arity: 1..=MANY, options: &[&ON],
            action: Action::Relating(|request, with| plot::plot(request, with.on()), Vec::new),
            summary: key!("command.plot"), example: "%plot tan x; x --on -5..5",
        },
    ]),
    (key!("topic.expressions"), &[
        Command {
            names: &["simplify"], arguments: "E", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| expressions::simplify(request)),
            summary: key!("command.simplify"), example: "%simplify (x^2 - 9)/(x^2 + x - 6) * (x - 2)/x",
        },
        Command {
            names: &["expand"], arguments: "E", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| expressions::expand(request)),
            summary: key!("command.expand"), example: "%expand (2x - 3)^2 - (x + 1)(x - 4)",
        },
        Command {
            names: &["factor"], arguments: "F", arity: 1..=1, options: &[&OVER, &ANSATZ],
            action: Action::Run(adapters::factor),
            summary: key!("command.factor"), example: "%factor x^5 - x^4 - x + 1",
        },
        Command {
            names: &["combine"], arguments: "E", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| expressions::combine(request)),
            summary: key!("command.combine"), example: "%combine 2 ln x - ln(x + 1) + ln 3",
        },
        Command {
            names: &["apart"], arguments: "E", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| expressions::partial_fractions(request)),
            summary: key!("command.apart"), example: "%apart (3x + 5)/(x^2 + 2x - 3)",
        },
        Command {
            names: &["square"], arguments: "F", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| expressions::complete_squares(request)),
            summary: key!("command.square"), example: "%square 2x^2 - 12x + 7",
        },
        Command {
            names: &["polar"], arguments: "Z", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| expressions::polar(request)),
            summary: key!("command.polar"), example: "%polar 1 - sqrt(3) i",
        },
    ]),
    (key!("topic.teaching"), &[
        Command {
            names: &["steps"], arguments: "", arity: 1..=MANY, options: &[&REAL, &MARGIN],
            action: Action::Steps,
            summary: key!("command.steps"), example: "%%steps\nx^2 = 3x\ndivide x\nfinish",
        },
        Command {
            names: &["check"], arguments: "CLAIM", arity: 1..=MANY, options: &[&AT, &REAL],
            action: Action::Check,
            summary: key!("command.check"), example: "%check (a + b)^2 = a^2 + b^2",
        },
        Command {
            names: &["hint"], arguments: "PROBLEM", arity: 1..=MANY, options: &[&REAL],
            action: Action::Hint,
            summary: key!("command.hint"), example: "%hint 3(x - 2) = x + 8",
        },
        Command {
            names: &["exercise"], arguments: "COMMAND", arity: 1..=1, options: &[&COUNT, &SEED, &LEVEL, &KIND, &LIKE, &ITS_METHOD, &ON, &REAL, &CASES, &AT, &STEPS],
            action: Action::Exercise,
            summary: key!("command.exercise"), example: "%exercise solve --kind radical --level 2 --count 2",
        },
    ]),
    (key!("topic.polynomials"), &[
        Command {
            names: &["divide"], arguments: "F; G", arity: 2..=2, options: &[],
            action: Action::Run(|request, _| divisibility::divide(request)),
            summary: key!("command.divide"), example: "%divide x^3 - 6x^2 + 11x - 6; x - 2",
        },
        Command {
            names: &["horner"], arguments: "F", arity: 1..=1, options: &[&AT],
            action: Action::Run(|request, with| divisibility::horner(request, with.point()?)),
            summary: key!("command.horner"), example: "%horner x^4 + 5x^3 + x^2 - 8 --at 1.1",
        },
        Command {
            names: &["taylor"], arguments: "F", arity: 1..=1, options: &[&AT],
            action: Action::Run(|request, with| divisibility::taylor(request, with.point()?)),
            summary: key!("command.taylor"), example: "%taylor x^3 - 6x^2 + 11x - 6 --at 4",
        },
        Command {
            names: &["squarefree"], arguments: "F", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| divisibility::squarefree(request)),
            summary: key!("command.squarefree"), example: "%squarefree x^5 - x^4 - x + 1",
        },
        Command {
            names: &["gcd"], arguments: "F; G [; …]", arity: 2..=MANY, options: &[&CASES],
            action: Action::Among(|request, with| divisibility::gcd(request, with.gcd_plan()), divisibility::gcd_methods),
            summary: key!("command.gcd"), example: "%gcd x^3 + 3x^2 + 4x + 4; x^4 - x^2 - 4x - 4",
        },
        Command {
            names: &["lcm"], arguments: "F; G [; …]", arity: 2..=MANY, options: &[&CASES],
            action: Action::Among(|request, with| divisibility::lcm(request, with.gcd_plan()), divisibility::gcd_methods),
            summary: key!("command.lcm"), example: "%lcm x^2 - 1; x^3 - 1",
        },
        Command {
            names: &["hudde"], arguments: "F", arity: 1..=1, options: &[&PROGRESSION],
            action: Action::Run(|request, with| divisibility::hudde_rule(request, with.progression.as_ref())),
            summary: key!("command.hudde"), example: "%hudde x^3 - 4x^2 + 5x - 2",
        },
        Command {
            names: &["interpolate"], arguments: "(X, Y); …", arity: 1..=MANY, options: &[],
            action: Action::Through(|request, with| divisibility::interpolate(request, &with.points)),
            summary: key!("command.interpolate"), example: "%interpolate (1, 1); (2, 16); (3, 81)",
        },
        Command {
            names: &["discriminant"], arguments: "F", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| radicals::discriminant(request)),
            summary: key!("command.discriminant"), example: "%discriminant x^3 + px + q",
        },
        Command {
            names: &["viete"], arguments: "F", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| radicals::viete(request)),
            summary: key!("command.viete"), example: "%viete x^3 - 9x^2 + 36x - 28",
        },
        Command {
            names: &["powersums"], arguments: "[F]", arity: 0..=1, options: &[&STEPS, &GIVEN],
            action: Action::Run(adapters::power_sums),
            summary: key!("command.powersums"), example: "%powersums x^3 - 19x - 30 --steps 6",
        },
    ]),
    (key!("topic.radicals"), &[
        Command {
            names: &["quadratic"], arguments: "EQ", arity: 1..=1, options: &[],
            action: Action::Choose(&[
                ("formula", |request, _| radicals::quadratic(request)),
                ("trig", |request, _| radicals::quadratic_by_angles(request)),
            ]),
            summary: key!("command.quadratic"), example: "%quadratic x^2 - 2x - 1 = 0",
        },
        Command {
            names: &["cubic", "cardano"], arguments: "EQ", arity: 1..=1, options: &[],
            action: Action::Choose(&[
                ("cardano", |request, _| radicals::cardano(request)),
                ("trig", |request, _| radicals::cubic_by_angles(request)),
                ("studnicka", |request, _| radicals::studnicka(request)),
                ("canonical", |request, _| radicals::cubic_by_canonical_form(request)),
            ]),
            summary: key!("command.cubic"), example: "%cubic x^3 - 9x^2 + 36x - 28 = 0",
        },
        Command {
            names: &["quartic", "ferrari"], arguments: "EQ", arity: 1..=1, options: &[],
            action: Action::Choose(&[
                ("ferrari", |request, _| radicals::ferrari(request)),
                ("euler", |request, _| radicals::quartic_by_euler(request)),
                ("lagrange", |request, _| radicals::lagrange(request)),
            ]),
            summary: key!("command.quartic"), example: "%quartic x^4 = 12x + 5",
        },
        Command {
            names: &["binomial"], arguments: "EQ", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| radicals::binomial(request)),
            summary: key!("command.binomial"), example: "%binomial x^5 = 32",
        },
        Command {
            names: &["reciprocal"], arguments: "EQ", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| radicals::reciprocal(request)),
            summary: key!("command.reciprocal"), example: "%reciprocal x^4 + x^3 - 10x^2 + x + 1 = 0",
        },
        Command {
            names: &["canonical"], arguments: "F", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| radicals::canonical_form(request)),
            summary: key!("command.canonical"), example: "%canonical x^3 + 6x + 2",
        },
    ]),
    (key!("topic.location"), &[
        Command {
            names: &["descartes"], arguments: "F", arity: 1..=1, options: &[&CASES],
            action: Action::Run(adapters::descartes),
            summary: key!("command.descartes"), example: "%descartes 3x^4 - 8x^3 + 8",
        },
        Command {
            names: &["budan"], arguments: "F", arity: 1..=1, options: &[&ON],
            action: Action::Run(|request, with| location::budan(request, with.on())),
            summary: key!("command.budan"), example: "%budan x^4 + 8x^3 - 10x^2 + x - 270 --on (3; 5)",
        },
        Command {
            names: &["mobius"], arguments: "F", arity: 1..=1, options: &[&ON],
            action: Action::Run(|request, with| location::mobius(request, with.on())),
            summary: key!("command.mobius"), example: "%mobius 3x^4 - 8x^3 + 8 --on (1; 2)",
        },
        Command {
            names: &["sturm"], arguments: "F", arity: 1..=1, options: &[&ON, &CASES],
            action: Action::Run(adapters::sturm),
            summary: key!("command.sturm"), example: "%sturm 3x^4 - 8x^3 + 8",
        },
        Command {
            names: &["bounds"], arguments: "F", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| location::bounds(request)),
            summary: key!("command.bounds"), example: "%bounds x^6 + 9x^4 - 2x^3 - 16",
        },
        Command {
            names: &["rational"], arguments: "F", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| location::rational(request)),
            summary: key!("command.rational"), example: "%rational x^4 - 5x^3 + 2x^2 + x + 28",
        },
        Command {
            names: &["separate"], arguments: "F", arity: 1..=1, options: &[&ON],
            action: Action::Run(|request, with| location::separate(request, with.on())),
            summary: key!("command.separate"), example: "%separate 3x^4 - 8x^3 + 8",
        },
        Command {
            names: &["hurwitz"], arguments: "F", arity: 1..=1, options: &[&CASES],
            action: Action::Run(adapters::hurwitz),
            summary: key!("command.hurwitz"), example: "%hurwitz x^4 + 2x^3 + 4x^2 + 3x + 1.5",
        },
        Command {
            names: &["roots"], arguments: "F", arity: 1..=1, options: &[&REAL, &ON],
            action: Action::Run(|request, with| location::roots(request, &with.region())),
            summary: key!("command.roots"), example: "%roots x^5 - 4x - 2 --digits 20",
        },
    ]),
    (key!("topic.iteration"), &[
        Command {
            names: &["bisect"], arguments: "F", arity: 1..=1, options: &[&ON, &TOL, &STEPS],
            action: Action::Run(|request, with| iteration::bisection(request, with.on(), &with.stopping())),
            summary: key!("command.bisect"), example: "%bisect x^3 - 2x - 5 --on 2..3 --steps 8",
        },
        Command {
            names: &["falsi"], arguments: "F", arity: 1..=1, options: &[&ON, &TOL, &STEPS],
            action: Action::Run(|request, with| iteration::regula_falsi(request, with.on(), &with.stopping())),
            summary: key!("command.falsi"), example: "%falsi x log x = 1 --on 2..3",
        },
        Command {
            names: &["secant"], arguments: "F", arity: 1..=1, options: &[&FROM_TWO, &TOL, &STEPS, &DEFLATE],
            action: Action::Run(|request, with| iteration::secant(request, &with.start(), &with.stopping())),
            summary: key!("command.secant"), example: "%secant x^3 + 8x - 10 --from 1; 2",
        },
        Command {
            names: &["newton"], arguments: "F [; G …]", arity: 1..=MANY, options: &[&FROM_EACH, &TOL, &STEPS, &DEFLATE],
            action: Action::Run(adapters::newton),
            summary: key!("command.newton"), example: "%newton x = cos x --from 0.7",
        },
        Command {
            names: &["schroeder"], arguments: "F", arity: 1..=1, options: &[&FROM, &TOL, &STEPS],
            action: Action::Run(|request, with| iteration::schroeder(request, &with.start(), &with.stopping())),
            summary: key!("command.schroeder"), example: "%schroeder x^3 - 3x + 2 --from 2",
        },
        Command {
            names: &["laguerre"], arguments: "F", arity: 1..=1, options: &[&FROM, &TOL, &STEPS, &DEFLATE],
            action: Action::Run(|request, with| iteration::laguerre(request, &with.start(), &with.stopping())),
            summary: key!("command.laguerre"), example: "%laguerre x^3 + 3x^2 - 1 --from 1 --tol 1e-6",
        },
        Command {
            names: &["iterate"], arguments: "x = G", arity: 1..=1, options: &[&FROM, &TOL, &STEPS],
            action: Action::Run(|request, with| iteration::fixed_point(request, &with.start(), &with.stopping())),
            summary: key!("command.iterate"), example: "%iterate x = root(10 - 6x, 5) --from 1 --steps 7",
        },
        Command {
            names: &["graeffe"], arguments: "F", arity: 1..=1, options: &[&STEPS],
            action: Action::Run(|request, with| iteration::graeffe(request, with.steps)),
            summary: key!("command.graeffe"), example: "%graeffe x^3 - 5x^2 - 17x + 21 --steps 3",
        },
        Command {
            names: &["bernoulli"], arguments: "F", arity: 1..=1, options: &[&STEPS],
            action: Action::Run(|request, with| iteration::bernoulli(request, with.steps)),
            summary: key!("command.bernoulli"), example: "%bernoulli x^3 - 19x - 30 --steps 10",
        },
        Command {
            names: &["contfrac"], arguments: "F", arity: 1..=1, options: &[&ON, &STEPS],
            action: Action::Run(|request, with| iteration::continued_fraction(request, with.on(), with.steps)),
            summary: key!("command.contfrac"), example: "%contfrac x^3 - 3x^2 + 5x - 2 --on 0..1 --steps 6",
        },
    ]),
    (key!("topic.elimination"), &[
        Command {
            names: &["eliminate"], arguments: "EQ; EQ [; …]", arity: 2..=MANY, options: &[&COMMON_ROOTS],
            action: Action::Among(adapters::eliminate, elimination::names),
            summary: key!("command.eliminate"), example: "%eliminate x^2 + 4xy = 2; 2x^2 - xy + 3y = 0 --var x --method euler",
        },
        Command {
            names: &["compare"], arguments: "EQ; EQ", arity: 2..=2, options: &[&METHODS],
            action: Action::Run(|request, with| elimination::compare(request, &with.methods)),
            summary: key!("command.compare"), example: "%compare x^2 + 4xy = 2; 2x^2 - xy + 3y = 0 --var x --methods fermat, euler, bezout",
        },
        Command {
            names: &["groebner"], arguments: "F; …", arity: 1..=MANY, options: &[&ORDER],
            action: Action::Run(|request, with| elimination::groebner::groebner(request, with.order)),
            summary: key!("command.groebner"), example: "%groebner x^2 + y^2 - 4; xy - 1",
        },
        Command {
            names: &["symmetric"], arguments: "F", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| elimination::symmetric(request)),
            summary: key!("command.symmetric"), example: "%symmetric x^3 + y^3 + z^3",
        },
        Command {
            names: &["rationalize"], arguments: "EQ", arity: 1..=1, options: &[],
            action: Action::Run(|request, _| elimination::rationalize(request)),
            summary: key!("command.rationalize"), example: "%rationalize sqrt(x) + cbrt(x + 1) = 2",
        },
    ]),
    (key!("topic.matrices"), &[
        Command {
            names: &["det"], arguments: "M", arity: 1..=1, options: &[],
            action: Action::OnMatrix(&[
                ("auto", |request, matrix, _| matrices::determinant(request, matrix, DeterminantBy::Auto)),
                ("expansion", |request, matrix, _| matrices::determinant(request, matrix, DeterminantBy::Expansion)),
                ("elimination", |request, matrix, _| matrices::determinant(request, matrix, DeterminantBy::Elimination)),
                ("sarrus", |request, matrix, _| matrices::determinant(request, matrix, DeterminantBy::Sarrus)),
            ]),
            summary: key!("command.det"), example: "%det [[2, 1, 3], [1, 0, 4], [5, 2, 1]]",
        },
        Command {
            names: &["rref"], arguments: "M", arity: 1..=1, options: &[],
            action: Action::OnMatrix(&[("", |request, matrix, _| matrices::reduce(request, matrix))]),
            summary: key!("command.rref"), example: "%rref [[1, 2, -1, 3], [2, 5, 1, 4], [3, 7, 0, 7]]",
        },
        Command {
            names: &["rank"], arguments: "M", arity: 1..=1, options: &[&CASES],
            action: Action::OnMatrix(&[("", adapters::rank)]),
            summary: key!("command.rank"), example: "%rank [[1, 1, a], [1, a, 1], [a, 1, 1]] --cases",
        },
        Command {
            names: &["inverse"], arguments: "M", arity: 1..=1, options: &[],
            action: Action::OnMatrix(&[
                ("auto", |request, matrix, _| matrices::inverse(request, matrix, InverseBy::Auto)),
                ("elimination", |request, matrix, _| matrices::inverse(request, matrix, InverseBy::Elimination)),
                ("adjugate", |request, matrix, _| matrices::inverse(request, matrix, InverseBy::Adjugate)),
            ]),
            summary: key!("command.inverse"), example: "%inverse [[1, 2, 3], [0, 1, 4], [5, 6, 0]]",
        },
        Command {
            names: &["charpoly"], arguments: "M", arity: 1..=1, options: &[],
            action: Action::OnMatrix(&[("", |request, matrix, _| matrices::characteristic(request, matrix))]),
            summary: key!("command.charpoly"), example: "%charpoly [[2, 1, 0], [1, 2, 1], [0, 1, 2]]",
        },
    ]),
    (key!("topic.notebook"), &[
        Command {
            names: &["set"], arguments: "NAME VALUE", arity: 0..=MANY, options: &[],
            action: Action::Set,
            summary: key!("command.set"), example: "%set digits 6",
        },
        Command {
            names: &["clear"], arguments: "[NAME, …]", arity: 0..=MANY, options: &[],
            action: Action::Clear,
            summary: key!("command.clear"), example: "%clear",
        },
        Command {
            names: &["help"], arguments: "[COMMAND]", arity: 0..=1, options: &[&LANG],
            action: Action::Help,
            summary: key!("command.help"), example: "%help cubic",
        },
        Command {
            names: &["export"], arguments: "FILE", arity: 1..=1, options: &[&PAPER, &DETAIL, &LANG, &SOLUTIONS],
            action: Action::Export,
            summary: key!("command.export"), example: "%export handout.pdf",
        },
        Command {
            names: &["rust"], arguments: "", arity: 0..=0, options: &[],
            action: Action::Rust,
            summary: key!("command.rust"), example: "%%rust run(\"%factor x^4 + 4\")?",
        },
    ]),
];
