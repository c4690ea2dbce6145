//! Reading matrices and row operations, and naming matrices.

use resolvent_language::Session;

use crate::{assert_table, failure, run, run_in};

fn written(output: &serde_json::Value) -> String {
    output["result"]["matrix"].to_string().replace('"', "")
}

#[test]
fn notations() {
    let table = r"
        [[1,2],[3,4]] => [[1,2],[3,4]]
        [[a,1,2], [-1,-2,3]] => [[a,1,2],[-1,-2,3]]
        [[1,5; 2], [3; 4]] => [[1.5,2],[3,4]]
        [[1,5, 2], [3, 4]] => [[1.5,2],[3,4]]
        [⏎[1, 2],⏎[3, 4]⏎] => [[1,2],[3,4]]
        $\begin{bmatrix} 1 & \frac12 \\[1ex]⏎ x & 0{,}5 \\ \end{bmatrix}$ => [[1,1/2],[x,0.5]]
        \left(\begin{array}{c|c} 1 & 2 \end{array}\right) => [[1,2]]
        [[x + 1]^2] => null";
    assert_table(table, |cell| written(&run(cell)));
    assert_eq!(run(r"\begin{vmatrix} 1 & 2 \\ 3 & 4 \end{vmatrix}")["result"]["value"], "-2");
}

#[test]
fn spellings_of_row_operations() {
    let table = r"
        (2) - 3(1) => [[1,2],[0,-2]]
        -3(1) + (2) => [[0,-2],[3,4]]
        R2 -> R2 - 3R1 => [[1,2],[0,-2]]
        -3R_1 + R_2 = R_2 => [[1,2],[0,-2]]
        ((2) - (1))/2 => [[1,2],[1,1]]
        sqrt(4)(1) => [[2,4],[3,4]]
        (1) multiply 2; (2) : 2 => [[2,4],[3/2,2]]
        divide row 1 by 2 => [[1/2,1],[3,4]]
        swap rows 1 and 2 => [[3,4],[1,2]]
        R1 <-> R2 => [[3,4],[1,2]]
        ~ [[1, 2], [0, 1]] => [[1,2],[0,1]]
        finish => [[1,0],[0,1]]";
    assert_table(table, |line| written(&run(&format!("%%steps\n[[1, 2], [3, 4]]\n{line}"))));
}

#[test]
fn errors_point_at_their_place() {
    let table = r"
        %det [[1, 2], [3]] => syntax 3
        %det [[1, 2]] => domain [[1, 2]]
        %det x + 1 => usage x + 1
        %det [[1/0, 2], [3, 4]] => domain 1/0
        %det [[1,5, 2], [3,5, 4]] => syntax 1,5
        %det \begin{pmatrix} 1 & 2 => syntax \begin{pmatrix}
        %factor 2[[1, 2]] => usage [[1, 2]]
        A := [[1, 2]]⏎%solve A = x => usage A
        A := [[1, 2]]⏎det A => syntax det
        A := [[1, 2]]⏎A A => domain A A
        A := [[A, 2]] => usage A := [[A, 2]]
        [[1, 2], [2, 4]]^-1 => domain [[1, 2], [2, 4]]^-1
        %rank [[a, b]] --cases => unsupported [[a, b]]
        %%steps⏎[[1, 2], [3, 4]]⏎(1) - (1) => domain (1) - (1)
        %%steps⏎[[1, 2], [3, 4]]⏎R1 = 2R2 => domain R1 = 2R2
        %%steps⏎[[1, 2], [3, 4]]⏎2(1)⏎swap (1) (3) => usage swap (1) (3)
        %%steps⏎[[1, 2], [3, 4]]⏎(1) + 1 => syntax (1) + 1
        %%steps⏎[[1, 2], [3, 4]]⏎[[1, 2], [0, 0]] => domain [[1, 2], [0, 0]]";
    assert_table(table, |cell| {
        let (kind, underlined, _) = failure(cell);
        format!("{kind} {underlined}")
    });
}

#[test]
fn a_named_matrix_survives_saving_and_takes_later_values() {
    let mut session = Session::default();
    run_in(&mut session, "A := [[1, a], [0, 1]]\nback := %inverse A\nC := [[7;]]").unwrap();
    let mut restored = Session::restored(&session.saved(render::plain_formula)).unwrap();
    let mut matrix = |cell| written(&run_in(&mut restored, cell).unwrap());
    assert_eq!(matrix("a := 2\nA - back"), "[[0,4],[0,0]]");
    assert_eq!(matrix("CC"), "[[49]]");
    assert_eq!([matrix("A := 3\n2A"), matrix("%clear C\nC")], ["null", "null"]);
}

#[test]
fn the_cells_of_the_page_on_matrices_run() {
    let page = include_str!("../../../../docs/matrices.md");
    let cells = page.split("```resolvent").skip(1).filter_map(|rest| rest.split("```").next());
    assert!(cells.map(run).filter(|output| output["result"].is_object()).count() > 3);
}
