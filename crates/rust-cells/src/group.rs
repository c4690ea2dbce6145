//! Process groups and pipes. Where there are no groups, a build runs to its end.

pub(crate) use self::platform::*;

#[cfg(unix)]
mod platform {
    use std::os::unix::process::CommandExt;
    use std::process::Command;

    use rustix::process::{Signal, getpid, kill_process_group};

    pub(crate) fn make_leader(command: &mut Command) {
        command.process_group(0);
    }

    pub(crate) fn hand_over(mut program: Command) -> std::io::Result<()> {
        Err(program.exec())
    }

    /// A handler, unlike an ignored signal, is not passed on to children.
    pub(crate) fn survive_interrupts() -> std::io::Result<()> {
        signal_hook::flag::register(signal_hook::consts::SIGINT, Default::default()).map(drop)
    }

    pub(crate) fn interrupt_children() {
        let _ = kill_process_group(getpid(), Signal::INT);
    }

    pub(crate) fn is_drained(pipe: &std::io::PipeReader) -> bool {
        rustix::io::ioctl_fionread(pipe) == Ok(0)
    }

    /// Ends a process with all that it has started.
    pub(crate) fn kill(leader: &mut std::process::Child) {
        let _ = kill_process_group(rustix::process::Pid::from_child(leader), Signal::KILL);
    }

    pub(crate) fn exit_with_children() -> ! {
        let _ = kill_process_group(getpid(), Signal::KILL);
        std::process::exit(0)
    }
}

#[cfg(not(unix))]
mod platform {
    pub(crate) fn make_leader(_: &mut std::process::Command) {}

    pub(crate) fn hand_over(mut program: std::process::Command) -> std::io::Result<()> {
        program.status().map(drop)
    }

    pub(crate) fn survive_interrupts() -> std::io::Result<()> {
        Ok(())
    }

    pub(crate) fn interrupt_children() {}

    pub(crate) fn is_drained(_: &std::io::PipeReader) -> bool {
        false
    }

    pub(crate) fn kill(leader: &mut std::process::Child) {
        kill_tree(leader.id());
    }

    pub(crate) fn exit_with_children() -> ! {
        kill_tree(std::process::id());
        std::process::exit(0)
    }

    fn kill_tree(id: u32) {
        drop(
            std::process::Command::new("taskkill")
                .args(["/T", "/F", "/PID", &id.to_string()])
                .output(),
        );
    }
}
