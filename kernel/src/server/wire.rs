//! Messages on the sockets. Requests are read leniently, as clients leave out optional fields.

use jupyter_protocol::{Header, JupyterMessage, UnknownMessage};
use jupyter_zmq_client::{
    Connection, KernelHeartbeatConnection, KernelShellConnection, RawMessage, RouterRecvConnection,
};
use serde_json::{Value, json};
use tokio::sync::mpsc;
use zeromq::{SocketRecv, SocketSend};

pub(super) struct Request {
    /// Carries the header and the route back.
    envelope: JupyterMessage,
    pub(super) content: Value,
}

/// Where replies or broadcasts go. Each has a task of its own, so a slow client stalls no other.
pub(super) struct Outlet(mpsc::UnboundedSender<JupyterMessage>);

fn message(kind: &str, content: Value, parent: Option<&JupyterMessage>) -> JupyterMessage {
    let content = jupyter_protocol::JupyterMessageContent::UnknownMessage(UnknownMessage {
        msg_type: kind.into(),
        content,
    });
    JupyterMessage::new(content, parent)
}

impl Request {
    fn parse(raw: RawMessage) -> anyhow::Result<Self> {
        let mut header = json!({"username": "", "session": "", "version": "5.3"});
        for (key, value) in serde_json::from_slice::<serde_json::Map<_, _>>(&raw.jparts[0])? {
            header[key] = value;
        }
        let header: Header = serde_json::from_value(header)?;
        let envelope = JupyterMessage {
            header,
            zmq_identities: raw.zmq_identities,
            ..message("", json!({}), None)
        };
        Ok(Self { envelope, content: serde_json::from_slice(&raw.jparts[3])? })
    }

    pub(super) fn kind(&self) -> &str {
        &self.envelope.header.msg_type
    }

    pub(super) fn code(&self) -> &str {
        self.content["code"].as_str().unwrap_or_default()
    }

    pub(super) fn flag(&self, name: &str, default: bool) -> bool {
        self.content[name].as_bool().unwrap_or(default)
    }
}

impl Outlet {
    pub(super) fn new<S: SocketSend + Send + 'static>(mut connection: Connection<S>) -> Self {
        let (sender, mut queue) = mpsc::unbounded_channel();
        tokio::task::spawn_local(async move {
            while let Some(message) = queue.recv().await {
                // A client may have left since it asked; the others still need their answers.
                drop(connection.send(message).await);
            }
        });
        Self(sender)
    }

    pub(super) fn send(&self, kind: &str, content: Value, parent: Option<&Request>) {
        drop(self.0.send(message(kind, content, parent.map(|request| &request.envelope))));
    }

    pub(super) fn reply(&self, request: &Request, content: Value) {
        self.send(&request.kind().replace("_request", "_reply"), content, Some(request));
    }
}

/// The requests that arrive on a socket, and the way to answer them.
pub(super) fn open(
    connection: KernelShellConnection,
) -> (mpsc::UnboundedReceiver<Request>, Outlet) {
    let (outgoing, incoming) = connection.split();
    let (sender, requests) = mpsc::unbounded_channel();
    tokio::task::spawn_local(receive(incoming, sender));
    (requests, Outlet::new(outgoing))
}

async fn receive(mut connection: RouterRecvConnection, requests: mpsc::UnboundedSender<Request>) {
    loop {
        let Ok(frames) = connection.socket.recv().await else {
            tokio::task::yield_now().await;
            continue;
        };
        match RawMessage::from_multipart(frames, &connection.mac)
            .map_err(Into::into)
            .and_then(Request::parse)
        {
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
