//! The connection file, and the end of the client that wrote it.

use std::fs;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use jupyter_protocol::{ConnectionInfo, Transport};
use serde_json::{Map, Value};
use tokio::time::sleep;

const SCHEME: &str = "hmac-sha256";
const LOOK_EVERY: Duration = Duration::from_millis(500);

pub(super) fn read(path: &Path) -> Result<ConnectionInfo> {
    let unreadable = || format!("cannot read the connection file {}", path.display());
    let text = fs::read(path).with_context(unreadable)?;
    let mut fields: Map<String, Value> = serde_json::from_slice(&text).with_context(unreadable)?;
    fields.retain(|_, value| !value.is_null());
    ensure!(
        fields.iter().all(|(name, value)| !name.starts_with("curve_") || value == ""),
        "the connection file asks for Curve encryption, which this kernel lacks; \
         turn that off, and use the ipc transport or an SSH tunnel"
    );
    fields.entry("signature_scheme").or_insert(SCHEME.into());
    let info: ConnectionInfo = serde_json::from_value(fields.into()).with_context(unreadable)?;
    ensure!(
        info.key.is_empty() || info.signature_scheme == SCHEME,
        "only the signature scheme {SCHEME} is supported"
    );
    Ok(info)
}

/// Left behind, they would block a restart.
pub(super) fn remove_socket_files(info: &ConnectionInfo) {
    let ports =
        [info.shell_port, info.iopub_port, info.stdin_port, info.control_port, info.hb_port];
    for port in ports.iter().filter(|_| info.transport == Transport::IPC) {
        drop(fs::remove_file(format!("{}-{port}", info.ip)));
    }
}

/// A kernel runs in a session of its own, so nothing else ends it when its client is killed.
#[cfg(unix)]
pub(super) async fn dismissed() {
    use std::os::unix::process::parent_id;

    use tokio::signal::unix::{SignalKind, signal};

    let parent = parent_id();
    let was_orphaned_early =
        parent == 1 && std::env::var("JPY_PARENT_PID").is_ok_and(|launcher| launcher != "1");
    let mut termination = signal(SignalKind::terminate()).ok();
    while parent_id() == parent && !was_orphaned_early {
        tokio::select! {
            () = sleep(LOOK_EVERY) => {}
            Some(()) = async { termination.as_mut()?.recv().await } => return,
        }
    }
}

/// Windows keeps the number of a parent that has ended, and may give it to another process.
#[cfg(windows)]
pub(super) async fn dismissed() {
    use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, System};

    let look_up = |id: Pid| {
        let (mut system, nothing) = (System::new(), ProcessRefreshKind::nothing());
        system.refresh_processes_specifics(ProcessesToUpdate::Some(&[id]), true, nothing);
        system.process(id).map(|own| (own.parent(), own.start_time()))
    };
    let parent = look_up(Pid::from_u32(std::process::id())).and_then(|own| own.0);
    let Some((parent, at_first)) = parent.zip(parent.and_then(look_up)) else {
        return std::future::pending().await;
    };
    while look_up(parent).is_some_and(|now| now.1 == at_first.1) {
        sleep(LOOK_EVERY).await;
    }
}
