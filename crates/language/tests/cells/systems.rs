//! Degenerate systems, divisors and eliminations. The expected values were worked out by hand.

use itertools::Itertools;
use serde_json::Value;

use crate::{assert_table, failure, run, value};

fn solutions(result: &Value) -> String {
    let solution = |solution: &Value| {
        let coordinates =
            solution.as_object().into_iter().flatten().filter(|own| own.1.is_object());
        let written = coordinates.map(|own| own.1["exact"].as_str().unwrap_or("?")).join(", ");
        let count = solution["x"]["multiplicity"].as_u64().filter(|count| *count > 1);
        format!("({written}){}", count.map_or(String::new(), |count| format!("×{count}")))
    };
    let all = result["solutions"].as_array().into_iter().flatten().map(solution).join(" ");
    if all.is_empty() { "none".into() } else { all }
}

fn cases(cell: &str, written: impl Fn(&Value) -> String) -> String {
    let output = run(cell);
    let case = |case: &Value| {
        format!("{}: {}", case["when"].as_str().unwrap_or("?"), written(&case["result"]))
    };
    output["result"]["cases"].as_array().into_iter().flatten().map(case).join("; ")
}

#[test]
fn no_solution_is_lost_and_none_is_false() {
    assert_table(
        "yx^2 + x + 1; yx^2 + 2x + 3 => (-2, 1/4)
         yx^2 + x + 1; yx^2 + 2x + 3 --method kraus => (-2, 1/4)
         x^2 + y^2 = 1; x^2 + y^2 = 4 => none
         x^2 = y^3; y = 0 => (0, 0)×2
         x/y = 0; x + y = 0 => none
         1/x + 1/y = 5; xy = 1/6 => (1/3, 1/2) (1/2, 1/3)
         x^2 = 1; (x - 1)y = 0 => (1, y) (-1, 0)
         xy = 0; yz = 0; zx = 0 => (0, y, 0) (0, 0, z) (x, 0, 0)
         xy = z; yz = x; zx = y => (-1, -1, 1) (-1, 1, -1) (0, 0, 0) (1, -1, -1) (1, 1, 1)
         xz = y^2; x^3 = yz; z^2 = x^2 y => (?, ?, z)
         x^2 = 2y^2; (x - sqrt(2)y)(x + 1) => (sqrt(2)*y, y) (-1, sqrt(2)/2)
         x^2 + y^2 = 0; x^3 + xy^2 = 0 --real => (0, 0)
         x + iy = 1 --var x, y --real => (1, 0)
         x^2 = a; y = x + b => (-sqrt(a), b - sqrt(a)) (sqrt(a), b + sqrt(a))",
        |system| solutions(&run(&format!("%solve {system}"))["result"]),
    );
}

/// Each comes from a system with plain solutions, by the change to u, v, w below.
#[test]
fn a_system_too_long_to_work_is_solved_modulo_primes() {
    let names = "u := x + y + z - 6\nv := x - y + 2z - 5\nw := 2x + y - z - 1";
    assert_table(
        "u^3; v^2 + u^2; w^2 + u v => (1, 2, 3)×12
         u^2 (u - 7) + v^2; v^2; w^2 => (0, 7, 6)×4 (1, 2, 3)×8
         (u^2 (u - 7) + v^2)/x; v^2; w^2 => (1, 2, 3)×8
         u^3 + v w; v^3; w^3; u^2 + v^2 => (1, 2, 3)
         u^3 + v w; v^3; w^3; u^2 + v^2 + 1 => none
         u^3 - 49u + v^2; v^2; w^2 + 49 --real => none
         (u^2 - 98)(u^2 + 1) + v^2; v^2; w^2 --real => (1 - sqrt(2), 2 + 5*sqrt(2), 3 + 3*sqrt(2))×4 (1 + sqrt(2), 2 - 5*sqrt(2), 3 - 3*sqrt(2))×4",
        |system| {
            let output = run(&format!("{names}\n%solve {system}"));
            assert!(output["steps"].to_string().contains("F4"), "{system}");
            assert_eq!(output["result"]["proved"], true, "{system}");
            solutions(&output["result"])
        },
    );
}

#[test]
fn a_system_beyond_the_limits_is_refused() {
    let (kind, _, message) = failure("%solve x^40 + y^39 + xy = 1; y^40 + x^39 + x = 2");
    assert!(kind == "limit" && message.contains("1000 solutions"), "{message}");
}

#[test]
fn a_false_candidate_is_explained() {
    let steps = run("%solve yx^2 + x + 1; yx^2 + 2x + 3")["steps"].to_string();
    assert!(
        steps.contains(
            "this candidate is false. It came in because the leading coefficients vanish"
        )
    );
}

#[test]
fn a_linear_system_with_a_letter_has_its_cases() {
    for command in ["%gauss", "%cramer"] {
        assert_table(
            "ax + y = 1; x + ay = 1 => a = -1: none; a = 1: (1 - y, y); otherwise: (1/(a + 1), 1/(a + 1))
             x + y = 1; x + y = a => a = 1: (1 - y, y); otherwise: none",
            |system| cases(&format!("{command} {system}"), solutions),
        );
    }
}

#[test]
fn a_divisor_has_its_cases() {
    assert_table(
        "ax + a; ax^2 - a => a = 0: 0; otherwise: a*x + a
         x^2 - a; x - 1; x^3 - a => a = 1: x - 1; otherwise: 1
         x^3 - 2; x - a => a^3 - 2 = 0: x - a; otherwise: 1
         x^2 + px + q; 2x + p => q = p^2/4: 2*x + p; otherwise: 1",
        |pair| {
            cases(&format!("%gcd {pair} --cases"), |result| {
                result["value"].as_str().unwrap_or("?").into()
            })
        },
    );
}

#[test]
fn values() {
    assert_table(
        "%gcd 84; 18; 10 => 2
         %gcd 0; 12 => 12
         %lcm 4; 6; -10 => 60
         %gcd a^2 - b^2; a^3 - b^3 => a - b
         %gcd x^2 - 2a^2; x - sqrt(2)a => x - sqrt(2)*a
         %interpolate (1,5; 2); (2; 3,5) => 3*x - 2.5
         %interpolate (1,2), (1,2), (2,3) --var t => t + 1
         %rationalize x = sqrt(2) + sqrt(3) => x^4 - 10*x^2 + 1
         %rationalize sqrt(x + sqrt(x)) = 2 => x^2 - 9*x + 16
         %rationalize x^(-1/2) = 2 => 4*x - 1
         %rationalize |x - 1| = 2x => 3*x^2 + 2*x - 1
         %factor x^3 - a^3 --ansatz x^2 + px + q => x^2 + a*x + a^2",
        value,
    );
}

#[test]
fn a_simple_root_at_zero_is_not_multiple() {
    assert_eq!(run("%hudde x^2 - x")["result"]["roots"], serde_json::json!([]));
}

#[test]
fn refusals_point_at_their_cause() {
    assert_table(
        "%gauss xy = 1; x = 2 => domain at xy = 1
         %solve sin(x+y) = x; cos y = xy => unsupported at %solve sin(x+y) = x; cos y = xy
         %solve x = 1; y = 1 --on 0..2 => usage at --on 0..2
         %compare x + y; x - y --methods euler, fermt => usage at fermt
         %eliminate x^2 + a; x + b --common 2 => domain at --common 2
         %interpolate (1, 2); (1, 3) => domain at (1, 3)
         %interpolate (1, 2); 3 => syntax at 3
         %hudde x^2 --progression 1; 0 => domain at --progression 1; 0
         %factor x^2 - 1 --ansatz ax - 1 => domain at --ansatz ax - 1",
        |cell| {
            let (kind, underlined, _) = failure(cell);
            format!("{kind} at {underlined}")
        },
    );
}
