use crate::{assert_table, failure};

#[test]
fn an_error_has_its_kind_and_underlines_its_place() {
    let table = r"
        (x + 1 => syntax (
        x + 1) => syntax )
        (x + 1] => syntax (x + 1]
        x + * 2 => syntax *
        x @ 2 => syntax @
        1 000 => syntax 1 000
        1,000 + x => syntax 1,000
        log(2,5) => syntax 2,5
        sin pi/6 => syntax sin pi/6
        sqtr(2) => syntax sqtr
        \foo x => syntax \foo
        a = b = c => syntax =
        %cubic x < 2 => unsupported <
        root(x, n) => syntax n
        sin := 2 => syntax sin
        2 := x => syntax 2
        f := => syntax :=
        f := f + 1 => usage f := f + 1
        f := g⏎g := f => usage g := f
        1/0 => domain 1/0
        0^0 => domain 0^0
        %newton x - 1 --from 0^0 => domain 0^0
        %canonical x^11 + x^2 => domain x^11 + x^2
        ln(-1) => domain ln(-1)
        sum(2^k, k, 0, inf) => domain sum(2^k, k, 0, inf)
        9^9^9^9 => limit 9^9^9^9
        %lagurre x => usage %lagurre
        %laguerre x --frm 1 => usage --frm
        %laguerre x -from 1 => syntax -from
        %laguerre x --from => usage --from
        %laguerre x --from a => domain a
        %laguerre x --tol 0 => usage 0
        %laguerre x --digits 1000000 => limit 1000000
        %laguerre sin x --from 1 => domain sin x
        %laguerre x^2 - a --from 1 => domain x^2 - a
        %cardano x^2 = 1 => domain x^2 = 1
        %cardano x^3; x => usage x
        %cardano a^3 + b => usage %cardano a^3 + b
        %eliminate x; x - y --method eulr => usage eulr
        %eliminate x; sin x => domain sin x
        %eliminate x; y --var z => domain --var z
        1⏎%%eliminate => syntax %%eliminate
        %set digit 3 => usage digit";
    assert_table(table, |cell| {
        let (kind, underlined, _) = failure(cell);
        format!("{kind} {underlined}")
    });
}

#[test]
fn an_error_suggests_the_fix() {
    let cases = [
        ("%lagurre x", "Did you mean `%laguerre`?"),
        ("%laguerre x --form 1", "Did you mean `--from`?"),
        ("%eliminate x; y --method silvester", "Did you mean `sylvester`?"),
        ("sqtr(x)", "Did you mean `sqrt`?"),
        ("1,000", "the decimal `1.000`, or the whole number `1000`"),
        ("%cardano x^4 = 1", "`%quartic`"),
    ];
    for (cell, advice) in cases {
        assert!(failure(cell).2.contains(advice), "{cell}: {}", failure(cell).2);
    }
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth: usize| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    let test = move || {
        assert_eq!(crate::value(&nested(500)), "x");
        for cell in [
            nested(501),
            "-".repeat(9999) + "x",
            "x^".repeat(9999) + "x",
            "sin ".repeat(9999) + "x",
            "x/".repeat(9999) + "x",
        ] {
            assert_eq!(failure(&cell).0, "limit");
        }
    };
    std::thread::Builder::new()
        .stack_size(resolvent_language::Session::STACK_BYTES)
        .spawn(test)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn a_part_without_a_value_is_named_though_the_method_only_moved_it() {
    for (cell, words) in [
        ("%factor 2x^inf y + 54xy", "Infinity"),
        ("%factor 5x^0^0 + x^0/2", "power zero"),
        ("%factor (1x^2 + 7x + 1)^(1/0 + y)", "divides by zero"),
    ] {
        let (kind, underlined, message) = failure(cell);
        assert_eq!((kind, underlined), ("domain", &cell[8..]));
        assert!(message.contains(words), "{message}");
    }
}
