//! How iterations end, on textbook cases of each way.

use crate::{assert_table, run};

#[test]
fn a_failure_is_recognised_and_explained() {
    let cases = [
        ("%newton x^3 - 2x + 2 --from 0", "cycle of 2"),
        ("%newton atan x --from 1.5", "seem to diverge"),
        ("%newton x^2 - 2 --from 0", "tangent is level"),
        ("%newton ln x --from 3", "left the function's domain"),
        ("%newton (x - 1)^2/(x - 1) --from 0", "left the function's domain"),
        ("%newton e^x --from 0 --tol 0.01", "no root could be proved"),
        ("%schroeder x^2 - 2 --from 0", "divide by zero"),
        ("%schroeder e^x --from 0", "divide by zero"),
        ("%secant x^2 - 2 --from -1; 1", "secant is level"),
        ("%bisect tan x --on 1..2", "pole"),
        ("%bisect 1/x --on -1..1", "pole"),
        ("%falsi |x|/x --on -1..2", "jump"),
        ("%iterate x = 2x + 1 --from 1", "fails the test"),
        ("%graeffe x^2 - 4", "opposite numbers"),
        ("%graeffe x^2 + x + 1", "complex roots"),
        ("%bernoulli x^2 - 4", "share the largest modulus"),
    ];
    for (cell, explanation) in cases {
        let output = run(cell);
        assert!(output["steps"].to_string().contains(explanation), "{cell}");
        assert_eq!(output["result"]["roots"], serde_json::json!([]), "{cell}");
    }
    assert!(crate::failure("%bisect x^2 - 2 --on 0..1").2.contains("same sign"));
}

#[test]
fn the_root_approached_is_exact_where_it_is_simple() {
    let table = "
        %newton sin x --from 3 => pi ×1
        %newton 1 - cos x --from 1 => 0 ×2
        %newton (x - 1)^3 --from 2 => 1 ×3
        %newton x^2 + 1 --from 1 + i => i ×1
        %laguerre x^2 + 2x + 5 --from 0 => -1 + 2*i ×1
        %laguerre x^3 - 1 --from 0 => 1 ×1
        %bisect x^2 - 4 --on 0..2 => 2 ×1
        %bisect cbrt(x - 1) --on 0..3 --steps 5 => 1 ×1
        %falsi x^2 - 2 => sqrt(2) ×1
        %iterate x = sin x --from 1 --steps 3 => 0 ×3
        %graeffe 2x - 1 => 1/2 ×1";
    assert_table(table, |cell| {
        let root = run(cell)["result"]["roots"][0].take();
        format!("{} ×{}", root["exact"].as_str().unwrap_or_default(), root["multiplicity"])
    });
}

#[test]
fn a_power_zero_is_one_at_zero_too() {
    for command in ["newton", "laguerre", "secant", "bisect"] {
        let start = if matches!(command, "newton" | "laguerre") { "--from 0" } else { "" };
        let found = crate::run(&format!("%{command} x^3 + x^1 - 2x^0 {start}"));
        assert_eq!(found["result"]["roots"][0]["exact"], "1", "{command}");
    }
    assert_eq!(crate::value("f := x^0 + (x - 1)^0\nf(0) + f(1) + f'(0)"), "4");
}
