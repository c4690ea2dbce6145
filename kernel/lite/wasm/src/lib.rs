//! A session in a web worker. Requests and events are JSON; `src/protocol.ts` has their types.
//!
//! Nothing unwinds here, so a limit ends the worker. The page then starts another with the saved
//! session, and has that one write the error.

use std::panic::{self, PanicHookInfo};

use algebra::budget::{Halt, Interrupt};
use derivation::{Error, Result, say};
use language::{Output, Session};
use messages::Shown;
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

const HALTS: [(&str, Halt); 6] = [
    ("interrupted", Halt::Interrupted),
    ("number", Halt::NumberSize),
    ("terms", Halt::Terms),
    ("degree", Halt::Degree),
    ("system", Halt::System),
    ("solutions", Halt::Solutions),
];

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post(event: &str);
}

#[wasm_bindgen]
#[derive(Default)]
pub struct Engine {
    session: Session,
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        panic::set_hook(Box::new(tell_why_it_ends));
        Self::default()
    }

    /// Posts what the request gives, and last its reply.
    pub fn answer(&mut self, request: &str) {
        let request: Value = serde_json::from_str(request).unwrap_or_default();
        let text = |name: &str| request[name].as_str().unwrap_or_default();
        let (code, cursor) = (text("code"), request["cursor_pos"].as_u64());
        let reply = match text("kind") {
            "restore" => Session::restored(text("saved")).map(|session| {
                self.session = session;
                json!({"status": "ok"})
            }),
            "execute" => self.execute(code, &request),
            "explain" => Err(self.explanation(text("cause"), code, &request)),
            "complete" => Ok(messages::completions(&self.session, code, cursor)),
            "inspect" => Ok(messages::inspection(&self.session, code, cursor)),
            "is_complete" => Ok(messages::is_complete(code)),
            _ => Ok(messages::kernel_info()),
        };
        let content = reply.unwrap_or_else(|error| {
            tell(
                json!({"event": "outputs", "outputs": [as_json(messages::of_error(&error, code))]}),
            );
            messages::failed(&error, code)
        });
        tell(json!({"event": "reply", "content": content, "seconds": seconds(&self.session)}));
    }
}

impl Engine {
    fn execute(&mut self, code: &str, request: &Value) -> Result<Value> {
        if let Some(start) = language::rust_code(code) {
            let error = Error::unsupported(say!("browser.rust")).hint(say!("browser.hint"));
            let error = error.at(start - "%%rust".len()..start);
            return Err(Error { language: self.session.language(), ..error });
        }
        let (count, saves) = (request["count"].as_u64().unwrap_or(0), Session::is_changed_by(code));
        self.session.run(code, &Interrupt::default(), |output| show(&output, count, saves))?;
        Ok(messages::executed(
            &self.session,
            &request[messages::EXPRESSIONS],
            &Interrupt::default(),
        ))
    }

    fn explanation(&self, cause: &str, code: &str, request: &Value) -> Error {
        let error = match cause {
            "time" => Halt::Time(self.session.time_limit()).into(),
            "exhausted" => Error::limit(say!("browser.exhausted")).hint(say!("browser.hint")),
            _ => match HALTS.iter().find(|own| own.0 == cause) {
                Some((_, halt)) => (*halt).into(),
                None => Error::internal(say!("internal.panic", cause)),
            },
        };
        self.session.stopped(code, request["statement"].as_u64().unwrap_or(0) as usize, error)
    }
}

fn show(output: &Output, count: u64, saves: bool) -> Result<()> {
    if output.export.is_some() {
        return Err(Error::unsupported(say!("browser.export")).hint(say!("browser.hint")));
    }
    let outputs = messages::of_statement(output, count, messages::of_figure);
    let mut event = json!({
        "event": "statement",
        "saved": saves.then(|| output.session.saved(render::plain_formula)),
        "seconds": seconds(&output.session),
    });
    event["outputs"] = outputs.into_iter().map(as_json).collect();
    tell(event);
    Ok(())
}

fn as_json(shown: Shown) -> Value {
    let mut output = json!({"kind": shown.kind});
    output["content"] = shown.content;
    output
}

fn seconds(session: &Session) -> f64 {
    session.time_limit().as_secs_f64()
}

fn tell(event: Value) {
    post(&event.to_string());
}

fn tell_why_it_ends(panic: &PanicHookInfo) {
    let halt = HALTS.iter().find(|own| panic.payload().downcast_ref() == Some(&own.1));
    let cause = halt.map_or(panic.payload_as_str().unwrap_or_default(), |own| own.0);
    tell(json!({"event": "ended", "cause": cause}));
}
