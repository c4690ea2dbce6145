//! Everything that is made from the registry.

use std::fs;

use resolvent_language::Session;

use crate::run;

#[test]
fn every_example_runs() {
    // A session leaves `%export` and `%%rust` to its host.
    for cell in crate::examples() {
        assert!(!run(&cell)["steps"].as_array().unwrap().is_empty(), "{cell}");
    }
}

#[test]
fn detail_hides_steps_and_keeps_the_result() {
    let [full, short, result] = ["full", "short", "result"]
        .map(|detail| run(&format!("%cardano x^3 = 6x + 9 --detail {detail}")));
    let count = |output: &serde_json::Value| output["steps"].as_array().unwrap().len();
    assert!(count(&full) > count(&short) && count(&short) > count(&result));
    assert_eq!(full["result"], result["result"]);
}

#[test]
fn completion() {
    let mut session = Session::default();
    crate::run_in(&mut session, "sigma_1 := 1\nsize := 2").unwrap();
    let matches = |cell: &str| {
        session
            .complete(cell, cell.len())
            .matches
            .into_iter()
            .map(|found| found.text)
            .collect::<Vec<_>>()
            .join(" ")
    };
    let table = "
        R := %elim => %eliminate
        %cardano x --de => --detail
        %cardano x --detail s => short
        %eliminate x; y --method=sy => sylvester
        %set di => digits
        %help card => cardano
        x - 2si => sigma_1 sin sinh size";
    crate::assert_table(table, matches);
}

/// Run with `UPDATE_DOCS=1` to write the file anew.
#[test]
fn the_command_reference_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/commands.md");
    let pages = resolvent_language::reference().unwrap().into_iter().map(|page| {
        render::markdown::document(&page).replacen("**", "## ", 1).replacen("**", "", 1)
    });
    let pages = pages.collect::<Vec<_>>().join("\n");
    let expected =
        format!("# Command reference\n\nThese are the pages that `%help` shows.\n\n{pages}");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(path, &expected).unwrap();
    }
    assert_eq!(fs::read_to_string(path).unwrap().replace('\r', ""), expected);
}

#[test]
fn the_cells_in_the_documents_run() {
    let pages = "../README manual cells solving methods teaching exercises matrices class";
    for page in pages.split(' ') {
        let path = format!("{}/../../docs/{page}.md", env!("CARGO_MANIFEST_DIR"));
        let text = fs::read_to_string(path).unwrap();
        let text = text.replace("{resolvent}", "resolvent");
        let cells: Vec<_> = text
            .split("```resolvent")
            .skip(1)
            .filter_map(|rest| rest.split("```").next())
            .collect();
        assert!(!cells.is_empty() && cells.into_iter().all(|cell| run(cell)["result"].is_object()));
    }
}
