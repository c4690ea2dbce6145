//! From the bytes that one cell prints to events: text, displays, and how the cell ended.

use serde_json::{Map, Value, json};

pub(crate) const END_OF_CELL: &str = "EVCXR_EXECUTION_COMPLETE";
const MARKER: &[u8] = b"EVCXR_";
const END_OF_CONTENT: &[u8] = b"\nEVCXR_END_CONTENT\n";
/// A block of this type holds a whole output.
const OUTPUT_TYPE: &str = "application/vnd.resolvent.output+json";
/// An endless loop must not fill the memory, or the browser.
const MAX_TEXT_BYTES: usize = 1_000_000;
const MAX_DISPLAY_BYTES: usize = 50_000_000;
const MAX_EVENTS: usize = 5000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Channel {
    Output,
    Errors,
}

enum Event {
    Text(Channel, String),
    Display { data: Map<String, Value>, is_result: bool },
    Line(String),
}

#[derive(Default)]
pub(crate) struct Transcript {
    unread: [Vec<u8>; 2],
    /// The latest display. More types may join it, and it is the result if nothing follows.
    open: Map<String, Value>,
    is_whole: bool,
    events: Vec<Event>,
    text_bytes: usize,
    display_bytes: usize,
    count: usize,
    is_cut: bool,
}

impl Transcript {
    /// Gives true once the channel has reached the end of the cell.
    pub(crate) fn read(&mut self, channel: Channel, bytes: &[u8]) -> bool {
        let mut unread = std::mem::take(&mut self.unread[channel as usize]);
        unread.extend(bytes);
        let mut rest = &unread[..];
        loop {
            let (text, marked) = rest.split_at(find(rest, MARKER).unwrap_or_else(|| settled(rest)));
            self.text(channel, text);
            rest = marked;
            let Some(end) = find(rest, b"\n") else { break };
            let (line, after) = (String::from_utf8_lossy(&rest[..end]), &rest[end..]);
            if line == END_OF_CELL {
                self.close(channel == Channel::Output);
                return true;
            }
            rest = match line.strip_prefix("EVCXR_BEGIN_CONTENT ") {
                Some(mime) if channel == Channel::Output => {
                    let Some(length) = find(after, END_OF_CONTENT) else { break };
                    self.content(mime, &String::from_utf8_lossy(&after[length.min(1)..length]));
                    &after[length + END_OF_CONTENT.len()..]
                }
                _ if channel == Channel::Output && self.marker(&line) => &after[1..],
                _ => {
                    self.text(channel, &rest[..1]);
                    &rest[1..]
                }
            };
        }
        // A marker that never ends is no marker.
        if rest.len() > MAX_DISPLAY_BYTES {
            self.text(channel, rest);
            rest = &[];
        }
        self.unread[channel as usize] = rest.to_vec();
        false
    }

    /// Nothing has been printed for a moment.
    pub(crate) fn pause(&mut self) {
        if self.unread[Channel::Output as usize].is_empty() {
            self.close(false);
        }
    }

    pub(crate) fn take_lines(&mut self) -> Vec<String> {
        let line = |event| {
            let event = match event {
                Event::Line(line) => return line,
                Event::Text(channel, text) => {
                    json!({"event": if channel == Channel::Output { "stdout" } else { "stderr" }, "text": text})
                }
                Event::Display { data, is_result } => {
                    json!({"event": if is_result { "result" } else { "display" }, "data": data})
                }
            };
            // evcxr looks for one of its markers anywhere in a line.
            event.to_string().replace("EVCXR_", "EVCXR\\u005f")
        };
        self.events.drain(..).map(line).collect()
    }

    /// Gives false if the line is only text.
    fn marker(&mut self, line: &str) -> bool {
        let event = match line {
            "EVCXR_PANIC_NOTIFICATION" => Some("panic"),
            "EVCXR_ERROR_OCCURRED" => Some("returned"),
            _ if line.starts_with("EVCXR_VARIABLE_CHANGED_TYPE:") => None,
            _ => return false,
        };
        self.close(false);
        self.events.extend(event.map(|event| Event::Line(json!({"event": event}).to_string())));
        self.events.push(Event::Line(line.into()));
        true
    }

    fn text(&mut self, channel: Channel, bytes: &[u8]) {
        if bytes.is_empty() {
            return;
        }
        self.close(false);
        let room = MAX_TEXT_BYTES.saturating_sub(self.text_bytes);
        self.text_bytes = self.text_bytes.saturating_add(bytes.len());
        let text = String::from_utf8_lossy(&bytes[..bytes.len().min(room)]);
        match self.events.last_mut() {
            _ if text.is_empty() => {}
            Some(Event::Text(own, so_far)) if *own == channel => *so_far += &text,
            _ => self.add(Event::Text(channel, text.into())),
        }
        if bytes.len() > room {
            self.cut();
        }
    }

    fn content(&mut self, mime: &str, body: &str) {
        // A cell that ends in a loop has no value worth showing.
        if (mime, body) == ("text/plain", "()") && (self.is_whole || self.open.is_empty()) {
            return self.close(false);
        }
        if mime == OUTPUT_TYPE || self.is_whole || self.open.contains_key(mime) {
            self.close(false);
        }
        self.display_bytes = self.display_bytes.saturating_add(body.len());
        if self.display_bytes > MAX_DISPLAY_BYTES {
            return self.cut();
        }
        self.is_whole = mime == OUTPUT_TYPE;
        match serde_json::from_str(body).ok().filter(|_| mime.ends_with("json")) {
            Some(Value::Object(data)) if self.is_whole => self.open = data,
            parsed => drop(self.open.insert(mime.into(), parsed.unwrap_or_else(|| body.into()))),
        }
    }

    fn close(&mut self, is_result: bool) {
        let data = std::mem::take(&mut self.open);
        if !data.is_empty() {
            self.add(Event::Display { data, is_result });
        }
    }

    fn add(&mut self, event: Event) {
        self.count += 1;
        if self.count > MAX_EVENTS {
            self.cut();
        } else if !self.is_cut {
            self.events.push(event);
        }
    }

    fn cut(&mut self) {
        if !std::mem::replace(&mut self.is_cut, true) {
            self.events.push(Event::Line(json!({"event": "cut"}).to_string()));
        }
    }
}

fn find(bytes: &[u8], wanted: &[u8]) -> Option<usize> {
    memchr::memmem::find(bytes, wanted)
}

/// How many bytes are text, whatever follows: all but the start of a marker or of a character.
fn settled(bytes: &[u8]) -> usize {
    let marker = (1..MARKER.len()).rev().find(|length| bytes.ends_with(&MARKER[..*length]));
    let is_cut_off = |length: &usize| {
        std::str::from_utf8(&bytes[bytes.len() - length..])
            .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
    };
    bytes.len() - marker.or_else(|| (1..=bytes.len().min(3)).find(is_cut_off)).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn events(printed: &[u8], chunk: usize) -> Vec<Value> {
        let mut transcript = Transcript::default();
        let bytes = [printed, END_OF_CELL.as_bytes(), b"\n"].concat();
        let ends = bytes.chunks(chunk).filter(|chunk| transcript.read(Channel::Output, chunk));
        assert_eq!(ends.count(), 1);
        let parsed = |line: String| serde_json::from_str(&line).unwrap_or(line.into());
        transcript.take_lines().into_iter().map(parsed).collect()
    }

    #[test]
    fn it_does_not_matter_where_the_bytes_are_split() {
        let block = |mime, body| format!("EVCXR_BEGIN_CONTENT {mime}\n{body}\nEVCXR_END_CONTENT\n");
        let blocks = [("text/html", "a"), ("text/plain", ""), ("text/html", "b\nc")];
        let printed =
            "Čupr ∛ EVCXR_ E".to_owned() + &blocks.map(|(mime, body)| block(mime, body)).concat();
        let expected = [
            json!({"event": "stdout", "text": "Čupr ∛ EVCXR_ E"}),
            json!({"event": "display", "data": {"text/html": "a", "text/plain": ""}}),
            json!({"event": "result", "data": {"text/html": "b\nc"}}),
        ];
        for chunk in 1..printed.len() {
            assert_eq!(events(printed.as_bytes(), chunk), expected);
        }
    }

    #[test]
    fn a_panic_is_reported_and_passed_on_after_broken_text() {
        let expected = [
            json!({"event": "stdout", "text": "a\u{fffd}"}),
            json!({"event": "panic"}),
            json!("EVCXR_PANIC_NOTIFICATION"),
        ];
        assert_eq!(events(b"a\xffEVCXR_PANIC_NOTIFICATION\n", 5), expected);
    }

    #[test]
    fn a_flood_is_cut_off() {
        assert_eq!(events(&vec![b'x'; MAX_TEXT_BYTES], 4096).len(), 1);
        let flood = events(&vec![b'x'; 2 * MAX_TEXT_BYTES], 4096);
        assert_eq!(flood[0]["text"].as_str().unwrap().len(), MAX_TEXT_BYTES);
        assert_eq!(flood[1..], [json!({"event": "cut"})]);
    }
}
