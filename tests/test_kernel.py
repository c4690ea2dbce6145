"""The kernel under a real client, on real sockets."""

import base64
import os
import queue
import signal
import subprocess
import sys
import time

import nbclient
import nbformat
import pytest
import zmq
from jupyter_client.session import Session

from client import WAIT, Kernel
from product import ROOT


def test_outputs_come_in_three_types(kernel):
    data = kernel.broadcast(kernel.client.execute("%cardano x^3 = 2"), "execute_result")["data"]
    assert set(data) == {"text/markdown", "text/plain", "application/vnd.resolvent+json"}


def test_user_expressions_are_served_and_change_nothing(kernel):
    asked = {"root": "r_2", "half": "r_1/4", "unknown": "q", "definition": "r_1 := 9", "setting": "%clear"}
    reply = kernel.reply(kernel.client.execute("r := %solve x^2 - 5x + 6 = 0", user_expressions=asked))
    served = reply["user_expressions"]
    assert reply["status"] == "ok" and served["root"]["data"]["text/plain"] == "3"
    data = {"text/latex": r"$\frac{1}{2}$", "text/plain": "1/2"}
    assert served["half"] == {"status": "ok", "data": data, "metadata": {}}
    for name in ("unknown", "definition", "setting"):
        assert served[name]["status"] == "error" and {"ename", "evalue", "traceback"} < set(served[name])
    later = kernel.reply(kernel.client.execute("", user_expressions={"0": "r_1"}))
    assert later["user_expressions"]["0"]["data"]["text/plain"] == "2"
    assert later["execution_count"] == reply["execution_count"]


def test_a_plot_comes_in_three_formats(kernel):
    data = kernel.broadcast(kernel.client.execute("%plot x^2"), "display_data")["data"]
    assert data["image/svg+xml"].startswith("<svg")
    assert base64.b64decode(data["image/png"]).startswith(b"\x89PNG")
    assert base64.b64decode(data["application/pdf"]).startswith(b"%PDF")


@pytest.mark.parametrize("way", ["message", "signal"])
def test_an_interrupt_stops_a_long_cell_and_keeps_definitions(kernel, way):
    kernel.value("f := x^2")
    request = kernel.start_endless_cell()
    if way == "message":
        kernel.manager.interrupt_kernel()
    else:
        kernel.manager.signal_kernel(signal.SIGINT)
    assert kernel.reply(request)["ename"] == "interrupted"
    assert kernel.value("f(3)") == "9"


def test_an_interrupt_while_idle_cancels_nothing(kernel):
    kernel.client.control_channel.send(kernel.client.session.msg("interrupt_request", {}))
    assert kernel.client.get_control_msg(timeout=WAIT)["content"]["status"] == "ok"
    assert kernel.value("6*7") == "42"


def test_heartbeat_and_control_answer_during_a_long_cell(kernel):
    kernel.start_endless_cell()
    with kernel.raw_socket("hb", zmq.REQ) as heartbeat:
        heartbeat.send(b"anyone there")
        assert heartbeat.recv() == b"anyone there"
    kernel.client.control_channel.send(kernel.client.session.msg("kernel_info_request", {}))
    assert kernel.client.get_control_msg(timeout=WAIT)["content"]["implementation"] == "resolvent"


def test_a_restart_forgets_definitions(kernel):
    kernel.value("a := 5")
    kernel.manager.restart_kernel()
    kernel.client.wait_for_ready(WAIT)
    assert kernel.value("a + 1") == "a + 1"


def test_shutdown_ends_the_process_during_a_long_cell(kernel):
    kernel.start_endless_cell()
    kernel.client.shutdown()
    assert kernel.client.get_control_msg(timeout=WAIT)["content"] == {"status": "ok", "restart": False}
    assert kernel.manager.provisioner.process.wait(WAIT) == 0


def test_an_error_aborts_the_cells_behind_it(kernel):
    running = kernel.start_endless_cell()
    waiting = kernel.client.execute("a := 1")
    time.sleep(0.5)
    kernel.manager.interrupt_kernel()
    assert [kernel.reply(request)["status"] for request in (running, waiting)] == ["error", "aborted"]
    assert kernel.value("a") == "a"


def test_cells_go_on_after_an_error_when_asked(kernel):
    kernel.client.execute("1/0", stop_on_error=False)
    assert kernel.value("2 + 2") == "4"


def test_a_silent_cell_shows_nothing_and_is_not_counted(kernel):
    assert kernel.reply(kernel.client.execute("a := 2", silent=True))["execution_count"] == 0
    with pytest.raises(queue.Empty):
        while True:
            assert kernel.client.get_iopub_msg(timeout=0.3)["msg_type"] == "status"
    assert kernel.value("a") == "2"


def test_a_wrong_signature_is_not_obeyed(kernel):
    with kernel.raw_socket("shell", zmq.DEALER) as shell:
        Session(key=b"not the key").send(shell, "execute_request", {"code": "a := 1"})
        kernel.client.session.send(shell, "kernel_info_request", {})
        _, first_reply = kernel.client.session.recv(shell, mode=0)
    assert first_reply["msg_type"] == "kernel_info_reply"
    assert kernel.value("a") == "a"


@pytest.mark.parametrize("channel", ["shell", "control"])
def test_malformed_messages_are_survived(kernel, channel):
    session = kernel.client.session
    signed = [[b"{", b"{}", b"{}", b"{}"], [b"[]", b"{}", b"{}", b"{}"], [b"\xff", b"{}", b"{}", b"{}"]]
    with kernel.raw_socket(channel, zmq.DEALER) as socket:
        for frames in ([b""], [b"noise"], [b"<IDS|MSG>"], [b"<IDS|MSG>", b"zz", b"{}"]):
            socket.send_multipart(frames)
        for parts in signed:
            socket.send_multipart([b"<IDS|MSG>", session.sign(parts), *parts])
        session.send(socket, "unheard_of_request", {})
        session.send(socket, "kernel_info_request", {})
        assert session.recv(socket, mode=0)[1]["msg_type"] == "kernel_info_reply"
    assert kernel.value("1 + 1") == "2"


def test_optional_fields_may_be_missing(kernel):
    message = kernel.client.session.msg("execute_request", {"code": "1 + 1"})
    kernel.client.shell_channel.send(message)
    assert kernel.reply(message["header"]["msg_id"])["status"] == "ok"


def test_cursors_count_code_points(kernel):
    kernel.value("volume := 1")
    cell = "φ + 1 # 𝑥\n2vol"
    reply = kernel.reply(kernel.client.complete(cell))
    assert (reply["matches"], reply["cursor_start"], reply["cursor_end"]) == (["volume"], 11, 14)


def test_inspection_shows_a_definition_or_a_command(kernel):
    kernel.value("f := x^2 - 2")
    shown = [kernel.reply(kernel.client.inspect("%laguerre f", cursor))["data"] for cursor in (3, 11)]
    assert "--deflate" in shown[0]["text/plain"]
    assert "f = x^2 - 2" in shown[1]["text/plain"]


def test_restart_over_ipc_after_a_kill(tmp_path_factory):
    kernel = Kernel(transport="ipc", ip=str(tmp_path_factory.mktemp("ipc") / "k"))
    kernel.manager.restart_kernel(now=True)
    kernel.client.wait_for_ready(WAIT)
    assert kernel.value("2^10") == "1024"
    kernel.stop()


def test_the_kernel_exits_when_its_parent_dies():
    script = (
        "import sys; from jupyter_client.manager import start_new_kernel;"
        "started = start_new_kernel(kernel_name='resolvent'); print(flush=True); sys.stdin.read()"
    )
    with subprocess.Popen(
        [sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as parent:
        parent.stdout.readline()
        os.kill(parent.pid, signal.SIGKILL)
        # The kernel has inherited the pipe, which ends only when it exits too.
        assert parent.communicate(timeout=WAIT)[0] == b""


def test_nbclient_runs_the_tour_to_its_stored_outputs():
    stored, fresh = (nbformat.read(ROOT / "notebooks/tour.ipynb", as_version=4) for _ in range(2))
    nbclient.NotebookClient(fresh, timeout=WAIT, record_timing=False).execute()

    def texts(notebook):
        return [out["data"]["text/plain"] for cell in notebook.cells for out in cell.get("outputs", [])]

    assert texts(fresh) == texts(stored) != []


def test_a_long_cell_shows_progress_until_its_result(kernel):
    request = kernel.start_endless_cell()
    notice = kernel.broadcast(request, "display_data")
    assert notice["data"]["text/plain"].startswith("Working")
    assert kernel.broadcast(request, "update_display_data")["transient"] == notice["transient"]
    kernel.manager.interrupt_kernel()
    kernel.broadcast(request, "clear_output")
    assert (
        kernel.broadcast(request, "display_data")["data"]["application/vnd.resolvent+json"]["command"]
        == "set"
    )
    assert kernel.broadcast(request, "error")["ename"] == "interrupted"


def test_a_huge_result_is_short_on_screen_and_whole_elsewhere(kernel):
    request = kernel.client.execute("(x + 2)^900")
    data = kernel.broadcast(request, "execute_result")["data"]
    assert "⟨895⟩" in data["text/plain"] and len(data["text/markdown"]) < 2000
    assert data["application/vnd.resolvent+json"]["result"]["value"].count(" + ") == 900
    assert kernel.value("d := %gcd (x + 2)^900; (x + 2)^800 (x - 1)\nd(-1) + d(-3)") == "2"
