use algebra::budget::Interrupt;
use derivation::ErrorKind;
use resolvent_language::Session;

use crate::{assert_table, run_in, value};

/// The last line is run in a copy, as Rust code gets it.
fn value_in_a_restored_session(cell: &str) -> String {
    let ((before, last), mut session) = (cell.rsplit_once('\n').expect(cell), Session::default());
    run_in(&mut session, before).expect(cell);
    let mut copy = Session::restored(&session.saved(render::plain_formula)).expect(cell);
    run_in(&mut copy, last).expect(cell)["result"]["value"].as_str().expect(cell).into()
}

#[test]
fn names_stand_for_their_formulas() {
    let table = "
        f := x^3 + 3x^2 - 1⏎f(2) => 19
        f := x^3⏎f' + f'' => 3*x^2 + 6*x
        f(t) := t^2 + x⏎f'(3) + f(1) => x + 7
        g(a, b) := a - b⏎g(b, a) => b - a
        f := x^2⏎fx => f*x
        a := 2⏎a(x + 1) => 2*x + 2
        cubic := x^3⏎2cubic(2) => 16
        a0 := 4⏎a_0 + a₀ => 8
        f := x^2⏎f := f + 1⏎f => x^2 + 1
        f := x + a⏎a := 3⏎f => x + 3
        f := x^2⏎x := 5⏎f(2) + f => 29
        k := 7⏎sum(k, k, 1, 3) + k => 13
        a := 1⏎b := 2⏎%clear a⏎a + b => a + 2
        a := 1⏎%clear⏎a => a
        %set log 2⏎%set time 5⏎%set tol 1e-3⏎%set lang cs⏎log(8) => 3
        R := %eliminate x = 2; x = y⏎R(5) => -3
        E := x = 2⏎R := %eliminate E; x = y⏎R => 2 - y
        r := %cardano x^3 = 15x + 4⏎r_1 r_2 r_3 => 4";
    assert_table(table, value);
    assert_table(table, value_in_a_restored_session);
}

#[test]
fn a_failed_statement_changes_nothing() {
    let mut session = Session::default();
    assert!(run_in(&mut session, "a := 1\na := %cardano x^2\na := 3").is_err());
    assert!(run_in(&mut session, "%set digits 0").is_err());
    assert_eq!(run_in(&mut session, "a/3").unwrap()["result"]["re"], "0.3333333333");
}

#[test]
fn a_panic_is_an_error_of_its_statement() {
    let mut session = Session::default();
    let error = session.run("a := 1", &Interrupt::default(), |_| panic!("broken")).unwrap_err();
    assert_eq!(error.kind, ErrorKind::Internal);
    assert_eq!(run_in(&mut session, "a").unwrap()["result"]["value"], "a");
}
