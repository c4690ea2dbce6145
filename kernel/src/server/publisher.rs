//! The PUB socket of IOPub. That of the zeromq crate sets aside 4 MB, near half of what a kernel
//! does not share with others, and its XPUB lets one stalled client hold up all.
//!
//! Source: ZMTP 3.0 with the NULL mechanism, ZeroMQ RFC 23.

use std::cell::RefCell;
use std::io::{self, ErrorKind::InvalidData};
use std::rc::Rc;
use std::time::Duration;

use bytes::{BufMut, Bytes};
use jupyter_protocol::{ConnectionInfo, Transport};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::sync::mpsc;
use tokio::task::spawn_local;

const MORE: u8 = 1;
const LONG: u8 = 2;
const COMMAND: u8 = 4;
const READY: &[u8] = b"\x05READY\x0bSocket-Type\0\0\0\x03PUB";
/// A subscriber that falls further behind loses messages, as with any PUB socket.
const MAX_BACKLOG: usize = 100_000;
/// Subscribers need no key, so what they can make us keep is bounded.
const MAX_FRAME_BYTES: u64 = 4096;
const MAX_TOPICS: usize = 256;
const RETRY_AFTER: Duration = Duration::from_millis(50);

#[derive(Clone, Default)]
pub(super) struct Publisher(Rc<RefCell<Vec<Subscriber>>>);

struct Subscriber {
    topics: Rc<RefCell<Vec<Vec<u8>>>>,
    backlog: mpsc::Sender<Bytes>,
}

impl Publisher {
    pub(super) async fn bind(info: &ConnectionInfo) -> io::Result<Self> {
        let (publisher, ip, port) = (Self::default(), &info.ip, info.iopub_port);
        match info.transport {
            Transport::TCP => {
                let listener = tokio::net::TcpListener::bind(format!("{ip}:{port}")).await?;
                spawn_local(publisher.clone().admit(async move || {
                    let (stream, _) = listener.accept().await?;
                    stream.set_nodelay(true).map(|()| stream)
                }));
            }
            #[cfg(unix)]
            Transport::IPC => {
                let listener = tokio::net::UnixListener::bind(format!("{ip}-{port}"))?;
                spawn_local(publisher.clone().admit(async move || Ok(listener.accept().await?.0)));
            }
            #[cfg(not(unix))]
            Transport::IPC => {
                return Err(io::Error::other("the ipc transport needs Unix; use tcp"));
            }
        }
        Ok(publisher)
    }

    /// The first frame is the topic.
    pub(super) fn publish(&self, frames: &[Bytes]) {
        let mut message = Vec::new();
        for (number, body) in (1..).zip(frames) {
            put_frame(&mut message, if number < frames.len() { MORE } else { 0 }, body);
        }
        let message = Bytes::from(message);
        let is_wanted = |start: &Vec<u8>| frames.first().is_some_and(|own| own.starts_with(start));
        for subscriber in self.0.borrow().iter() {
            if subscriber.topics.borrow().iter().any(is_wanted) {
                drop(subscriber.backlog.try_send(message.clone()));
            }
        }
    }

    async fn admit<S: AsyncRead + AsyncWrite + 'static>(
        self,
        accept: impl AsyncFn() -> io::Result<S>,
    ) {
        loop {
            let Ok(stream) = accept().await else {
                tokio::time::sleep(RETRY_AFTER).await;
                continue;
            };
            let (topics, (backlog, waiting)) = (Rc::default(), mpsc::channel(MAX_BACKLOG));
            let mut subscribers = self.0.borrow_mut();
            subscribers.retain(|own| !own.backlog.is_closed());
            subscribers.push(Subscriber { topics: Rc::clone(&topics), backlog });
            spawn_local(async move {
                let (incoming, outgoing) = tokio::io::split(stream);
                tokio::select! {
                    _ = follow_subscriptions(incoming, &topics) => {}
                    _ = deliver(outgoing, waiting) => {}
                }
            });
        }
    }
}

fn put_frame(into: &mut Vec<u8>, flags: u8, body: &[u8]) {
    match u8::try_from(body.len()) {
        Ok(length) => into.extend([flags, length]),
        Err(_) => {
            into.push(flags | LONG);
            into.put_u64(body.len() as u64);
        }
    }
    into.extend(body);
}

fn greeting() -> Vec<u8> {
    let mut greeting = b"\xff\0\0\0\0\0\0\0\0\x7f\x03\0NULL".to_vec();
    greeting.resize(64, 0);
    greeting
}

async fn deliver(
    mut outgoing: impl AsyncWrite + Unpin,
    mut waiting: mpsc::Receiver<Bytes>,
) -> io::Result<()> {
    let mut handshake = greeting();
    put_frame(&mut handshake, COMMAND, READY);
    outgoing.write_all(&handshake).await?;
    while let Some(message) = waiting.recv().await {
        outgoing.write_all(&message).await?;
    }
    Ok(())
}

/// Ends when the subscriber leaves, or says what no subscriber does.
async fn follow_subscriptions(
    mut incoming: impl AsyncRead + Unpin,
    topics: &RefCell<Vec<Vec<u8>>>,
) -> io::Result<()> {
    let mut theirs = [0; 64];
    incoming.read_exact(&mut theirs).await?;
    if theirs[0] != 0xff || theirs[10] < 3 || theirs[12..32] != greeting()[12..32] {
        return Err(InvalidData.into());
    }
    loop {
        let flags = incoming.read_u8().await?;
        let length = match flags & LONG {
            0 => incoming.read_u8().await?.into(),
            _ => incoming.read_u64().await?,
        };
        if length > MAX_FRAME_BYTES || topics.borrow().len() > MAX_TOPICS {
            return Err(InvalidData.into());
        }
        let mut body = vec![0; length as usize];
        incoming.read_exact(&mut body).await?;
        let mut topics = topics.borrow_mut();
        match body.split_first().filter(|_| flags & COMMAND == 0) {
            Some((1, topic)) => topics.push(topic.into()),
            Some((0, topic)) => {
                topics.iter().position(|own| own == topic).map(|at| topics.remove(at));
            }
            _ => {}
        }
    }
}
