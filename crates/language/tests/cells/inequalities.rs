//! Sets and cases that were worked out apart from resolvent.

use itertools::Itertools;
use serde_json::Value;

use crate::{assert_table, failure, run};

fn brief(result: &Value) -> String {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), String::from);
    let each = |name: &str, write: &dyn Fn(&Value) -> String, between: &str| {
        Some(result[name].as_array()?.iter().map(write).join(between))
    };
    let piece = |own: &Value| {
        let [open, close] = [(0, ["(", "["]), (1, [")", "]"])]
            .map(|(k, marks)| marks[usize::from(own["closed"][k] == true)]);
        let period = own.get("period").map(|own| format!(" + k {}", text(own))).unwrap_or_default();
        format!("{open}{}, {}{close}{period}", text(&own["from"]), text(&own["to"]))
    };
    let pair =
        |own: &Value| format!("({}, {})", text(&own["x"]["exact"]), text(&own["y"]["exact"]));
    let listed =
        each("cases", &|own| format!("{}: {}", text(&own["when"]), brief(&own["result"])), " | ")
            .or_else(|| each("set", &piece, " "))
            .or_else(|| each("roots", &|own| text(&own["exact"]), ", "))
            .or_else(|| each("solutions", &pair, " "));
    match listed {
        _ if result["undefined"] == true => "undefined".into(),
        Some(all) if all.is_empty() => "none".into(),
        Some(all) => all,
        None => result.as_object().into_iter().flat_map(|own| own.values()).map(text).join(" "),
    }
}

fn assert_answers(table: &str) {
    assert_table(table, |cell| brief(&run(cell)["result"]));
}

#[test]
fn the_domain_and_the_poles_are_respected() {
    assert_answers(
        r"(x^2 - 1)/(x - 1) >= 2 => (1, inf)
        (x - 1)^2 <= 0 => [1, 1]
        1/(x - 1)^2 > 0 => (-inf, 1) (1, inf)
        sqrt(x - 1) + sqrt(1 - x) >= 0 => [1, 1]
        sqrt(x - 2) > sqrt(1 - x) => none
        (x - 1)^0 > x => (-inf, 1)
        x^(x - 2) > 1 => (0, 1) (2, inf)
        log(x^2, x + 2) < 1 => (-2, -1) (-1, 0) (0, 2)
        sqrt(x) > 1 or x < -3 => (-inf, -3) (1, inf)
        1/sin x > 2 => (0, pi/6) + k 2*pi (5*pi/6, pi) + k 2*pi
        %solve x sin x > 0 --on [-4, 7] => (-pi, 0) (0, pi) (2*pi, 7]
        x^5 - x - 1 >= 0 => [1.167303978, inf)
        %domain sqrt(16 - x^2) + ln(sin x) => [-4, -pi) (0, pi)
        %domain ln(ln(ln x)) => (e, inf)
        %domain sqrt(x) + tan x --on [-1, 2] => [0, pi/2) (pi/2, 2]",
    );
}

#[test]
fn and_binds_before_or() {
    assert_answers(
        r"x > 0 and x < 5 or x > 7 and x^2 < 100 => (0, 5) (7, 10)
        (x < 1 or x > 2) and x > 0 => (0, 1) (2, inf)
        x^2 = 4 and x > 0 => [2, 2]
        \frac{x}{2} \geq 1 \lor x \le -1 => (-inf, -1] [2, inf)
        %%solve⏎x > 1⏎x^2 < 9 => (1, 3)
        %solve x + y = 3 and x - y = 1 => (2, 1)
        %solve or = 6 --var r => o = 0: none | otherwise: 6/o",
    );
}

#[test]
fn a_bare_problem_takes_options() {
    assert_answers(
        "sin x > 0 --on [0, 7] => (0, pi) (2*pi, 7]
        x^2 = -4 --real => none
        ax = 0 --cases => a != 0: 0 | otherwise: (-inf, inf)
        x = 1 --ab => a*b + 1",
    );
}

#[test]
fn each_value_of_a_parameter_has_its_case() {
    assert_answers(
        "%solve |x - 1| + |x - 3| = a --cases => a < 2: none | a = 2: [1, 3] | otherwise: 2 - a/2, a/2 + 2
        %solve a/(x - a) = 0 --cases => a != 0: none | otherwise: (-inf, 0) (0, inf)
        %solve x/a = 1 --cases => a != 0: a | otherwise: undefined
        2^x > a => a <= 0: (-inf, inf) | otherwise: (log(a, 2), inf)
        x > a; x < 2 - a => a < 1: (a, 2 - a) | otherwise: none
        ax > b => a > 0: (b/a, inf) | a < 0: (-inf, b/a) | a = 0 and b < 0: (-inf, inf) | otherwise: none
        %solve (a - b)x = a^2 - b^2 --cases => a - b != 0: a + b | otherwise: (-inf, inf)
        %solve x^3 - 3x + a --cases => a < -2 or a > 2: 1 | a = -2 or a = 2: 2 | otherwise: 3
        %sturm x^3 - 3x + a --cases --on [0, 2] => a < -2 or a > 2: 0 | -2 <= a and a < 0 or a = 2: 1 | otherwise: 2
        %sturm (x - a)^2 (x - 1) --cases => a != 1: 2 | otherwise: 1
        %descartes x^2 + ax + 1 --cases => a < 0: 2 0 | a = 0: 0 0 | otherwise: 0 2
        %hurwitz s^4 + 3s^3 + 3s^2 + 2s + K --cases --var s => (0, 14/9)
        %hurwitz ax^3 + x^2 + x + 1 --cases => [0, 1)",
    );
}

#[test]
fn what_is_out_of_reach_says_what_to_try() {
    for (cell, kind, advice) in [
        ("x + y > 1", "unsupported", "%plot"),
        ("x > i", "domain", "imaginary parts"),
        ("x sin x > 0", "unsupported", "--on"),
        ("ax^2 + bx + c > 0", "unsupported", "a value"),
        ("%solve x^2 + y^2 = 4; xy = a --cases", "unsupported", "a value"),
    ] {
        let (found, _, message) = failure(cell);
        assert!(found == kind && message.contains(advice), "{cell}: {found} {message}");
    }
}

#[test]
fn a_general_solution_offers_the_discussion() {
    let offers = |cell| run(cell)["steps"].to_string().contains("--cases");
    assert!(offers("ax = 1") && offers("%solve ax + y = 1; x - y = 2") && !offers("2x = 1"));
}
