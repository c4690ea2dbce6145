//! The cells run since the kernel started.

use std::collections::VecDeque;

use serde_json::{Value, json};

const MAX_CELLS: usize = 1000;
/// History does not outlive the process, so there is one session.
const SESSION: u64 = 1;

#[derive(Default)]
pub(super) struct History(VecDeque<(u64, String)>);

impl History {
    pub(super) fn record(&mut self, count: u64, code: &str) {
        if self.0.len() == MAX_CELLS {
            self.0.pop_front();
        }
        self.0.push_back((count, code.into()));
    }

    pub(super) fn answer(&self, request: &Value) -> Value {
        let number = |name: &str| request[name].as_u64();
        let mut cells: Vec<_> = self.0.iter().collect();
        match request["hist_access_type"].as_str() {
            Some("range") => {
                let counts = number("start").unwrap_or(0)..number("stop").unwrap_or(u64::MAX);
                let is_ours = request["session"]
                    .as_i64()
                    .is_none_or(|session| session == 0 || session == SESSION as i64);
                cells.retain(|cell| is_ours && counts.contains(&cell.0));
            }
            Some("search") => {
                let pattern = wildmatch::WildMatch::new(request["pattern"].as_str().unwrap_or("*"));
                let is_repeated = |cell: &(u64, String)| {
                    self.0.iter().any(|later| later.0 > cell.0 && later.1 == cell.1)
                };
                cells.retain(|cell| {
                    pattern.matches(&cell.1) && !(request["unique"] == true && is_repeated(cell))
                });
            }
            _ => {}
        }
        let skipped = number("n").map_or(0, |wanted| cells.len().saturating_sub(wanted as usize));
        let row = |(count, code): &(u64, String)| {
            json!([
                SESSION,
                count,
                if request["output"] == true { json!([code, null]) } else { json!(code) }
            ])
        };
        json!({"status": "ok", "history": cells.into_iter().skip(skipped).map(row).collect::<Vec<_>>()})
    }
}
