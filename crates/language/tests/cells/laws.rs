//! Each law against the example that stands beside it.

use resolvent_language::Session;
use rewrite::{Working, all_laws};

#[test]
fn every_law_makes_its_example_and_the_checker_agrees() {
    let read = |text| Session::default().formula(text).unwrap();
    let mut wrong = Vec::new();
    for law in all_laws() {
        let [before, after] = law.example.map(read);
        let working = Working::of(&before, &[]);
        let made = (law.replace)(&before, working.premises());
        let text = made.as_ref().map(render::plain_formula);
        let is_sound = made.is_some_and(|own| working.premises().equate(&before, &own).is_ok());
        if text != Some(render::plain_formula(&after))
            || !is_sound
            || !before.kinds().has_all(law.needs)
        {
            wrong.push(format!("{:?} gives {text:?}", law.example));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert!(all_laws().count() > 100);
}
