//! Messages on the sockets. Requests are read leniently, as clients leave out optional fields.

use std::cell::RefCell;
use std::collections::{HashSet, VecDeque};
use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use bytes::Bytes;
use jupyter_zmq_client::{
    Connection, KernelHeartbeatConnection, KernelShellConnection, RawMessage, RouterRecvConnection,
};
use ring::hmac;
use serde_json::{Value, json};
use tokio::sync::mpsc;
use zeromq::{SocketRecv, SocketSend, ZmqMessage};

use super::publisher::Publisher;
use crate::lenient;

const DELIMITER: &[u8] = b"<IDS|MSG>";
/// As many as jupyter_client remembers.
const MAX_SIGNATURES: usize = 1 << 16;

pub(super) struct Request {
    /// The way back to its client.
    route: Vec<Bytes>,
    /// As it came, since its replies must quote it exactly.
    header: Bytes,
    kind: String,
    /// Null if it could not be read.
    pub(super) content: Value,
    /// Whether it comes from a notebook's cell, whose outputs can be taken back.
    pub(super) has_cell: bool,
}

/// Where replies or broadcasts go. They are only queued, so a slow client stalls no cell.
pub(super) struct Outlet {
    enqueue: Box<dyn Fn(Vec<Bytes>)>,
    key: Option<hmac::Key>,
    session: String,
}

/// The latest signatures on any channel. Whoever has overheard a message could send it again.
#[derive(Default)]
pub(super) struct Seen {
    all: HashSet<Box<[u8]>>,
    in_order: VecDeque<Box<[u8]>>,
}

impl Seen {
    fn is_new(&mut self, signature: &[u8]) -> bool {
        if !self.all.insert(signature.into()) {
            return false;
        }
        self.in_order.push_back(signature.into());
        if self.in_order.len() > MAX_SIGNATURES {
            self.in_order.pop_front().map(|oldest| self.all.remove(&oldest));
        }
        true
    }
}

fn signature(key: &hmac::Key, parts: &[Bytes]) -> hmac::Tag {
    let mut context = hmac::Context::with_key(key);
    parts.iter().take(4).for_each(|part| context.update(part));
    context.sign()
}

impl Request {
    fn parse(frames: ZmqMessage, key: &Option<hmac::Key>, seen: &RefCell<Seen>) -> Result<Self> {
        let RawMessage { zmq_identities: route, jparts } = RawMessage::from_multipart(frames, key)?;
        // Its own text would not do, since that may be written in either case.
        let is_new = |key| seen.borrow_mut().is_new(signature(key, &jparts).as_ref());
        ensure!(key.as_ref().is_none_or(is_new), "it repeats an earlier one");
        let read = |part: usize| {
            let text = String::from_utf8_lossy(jparts.get(part)?);
            lenient::parse(&text).ok().filter(Value::is_object)
        };
        let kind = read(0).and_then(|header| header["msg_type"].as_str().map(String::from));
        Ok(Self {
            route,
            kind: kind.context("its header names no type")?,
            header: jparts[0].clone(),
            content: read(3).unwrap_or_default(),
            has_cell: read(2).is_some_and(|metadata| metadata["cellId"].is_string()),
        })
    }

    pub(super) fn kind(&self) -> &str {
        &self.kind
    }

    pub(super) fn code(&self) -> &str {
        self.content["code"].as_str().unwrap_or_default()
    }

    pub(super) fn flag(&self, name: &str, default: bool) -> bool {
        self.content[name].as_bool().unwrap_or(default)
    }
}

impl Outlet {
    fn new<S: SocketSend + Send + 'static>(mut connection: Connection<S>) -> Self {
        let (queue, mut waiting) = mpsc::unbounded_channel();
        tokio::task::spawn_local(async move {
            while let Some(message) = waiting.recv().await {
                // A client may have left since it asked; the others still need their answers.
                drop(connection.socket.send(message).await);
            }
        });
        let enqueue = move |frames| drop(ZmqMessage::try_from(frames).map(|own| queue.send(own)));
        Self { enqueue: Box::new(enqueue), key: connection.mac, session: connection.session_id }
    }

    /// An outlet for broadcasts, with the key and the session of this one.
    pub(super) fn broadcasting(&self, publisher: Publisher) -> Self {
        let enqueue = Box::new(move |frames: Vec<Bytes>| publisher.publish(&frames));
        Self { enqueue, key: self.key.clone(), session: self.session.clone() }
    }

    /// A broadcast's topic is its type.
    pub(super) fn send(&self, kind: &str, content: Value, parent: Option<&Request>) {
        self.post(&[kind.to_owned().into()], kind, content, parent);
    }

    pub(super) fn reply(&self, request: &Request, content: Value) {
        self.post(
            &request.route,
            &request.kind.replace("_request", "_reply"),
            content,
            Some(request),
        );
    }

    fn post(&self, route: &[Bytes], kind: &str, content: Value, parent: Option<&Request>) {
        let header = json!({
            "msg_id": uuid::Uuid::new_v4().to_string(),
            "username": "kernel",
            "session": self.session,
            // Python parses no finer time.
            "date": chrono::Utc::now().to_rfc3339_opts(chrono::SecondsFormat::Micros, true),
            "msg_type": kind,
            "version": "5.3",
        });
        let parent = parent.map_or("{}".into(), |request| request.header.clone());
        let parts = [header.to_string().into(), parent, "{}".into(), content.to_string().into()];
        let tag = self.key.as_ref().map(|key| signature(key, &parts));
        let digits = tag.iter().flat_map(|tag| tag.as_ref()).map(|byte| format!("{byte:02x}"));
        let frames =
            [route, &[DELIMITER.into(), digits.collect::<String>().into()], &parts].concat();
        (self.enqueue)(frames);
    }
}

/// The requests that arrive on a socket, and the way to answer them.
pub(super) fn open(
    connection: KernelShellConnection,
    seen: &Rc<RefCell<Seen>>,
) -> (mpsc::UnboundedReceiver<Request>, Outlet) {
    let (outgoing, incoming) = connection.split();
    let (sender, requests) = mpsc::unbounded_channel();
    tokio::task::spawn_local(receive(incoming, sender, seen.clone()));
    (requests, Outlet::new(outgoing))
}

async fn receive(
    mut connection: RouterRecvConnection,
    requests: mpsc::UnboundedSender<Request>,
    seen: Rc<RefCell<Seen>>,
) {
    loop {
        let Ok(frames) = connection.socket.recv().await else {
            tokio::task::yield_now().await;
            continue;
        };
        match Request::parse(frames, &connection.mac, &seen) {
            Ok(request) => drop(requests.send(request)),
            Err(error) => eprintln!("resolvent: ignored a message: {error}"),
        }
    }
}

pub(super) async fn echo(mut heartbeat: KernelHeartbeatConnection) {
    loop {
        match heartbeat.socket.recv().await {
            Ok(ping) => drop(heartbeat.socket.send(ping).await),
            Err(_) => tokio::task::yield_now().await,
        }
    }
}
