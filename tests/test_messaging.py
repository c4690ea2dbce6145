"""The corners of Jupyter's messaging specification."""

import contextlib
import datetime
import json
import socket
import subprocess
import time

import pytest
import zmq
from jupyter_client.connect import write_connection_file
from jupyter_client.session import Session

from client import ENDLESS, WAIT
from product import BINARY


def frames(session, header, content=b'{"code": "1 + 1"}'):
    parts = [header, b"{}", b"{}", content]
    return [b"<IDS|MSG>", session.sign(parts), *parts]


@pytest.mark.parametrize(
    "header",
    [
        b'{"msg_id":"1", "msg_type":"execute_request","username":null,  "own":[1.50], "date":"today"}',
        rb'{"msg_id": "\ud800", "msg_type": "execute_request"}',
    ],
)
def test_a_reply_quotes_its_request_exactly(kernel, header):
    with kernel.raw_socket("shell", zmq.DEALER) as shell:
        shell.send_multipart(frames(kernel.client.session, header))
        *_, parent, _, content = shell.recv_multipart()
    assert (parent, json.loads(content)["status"]) == (header, "ok")


@pytest.mark.parametrize(
    ("content", "status"),
    [(rb'{"code": "1 # \ud83d"}', "ok"), (b'{"code": "1 # \xed\xa0\xbd"}', "ok"), (b"\xff", "error")],
)
def test_damaged_text_gets_a_reply(kernel, content, status):
    session = kernel.client.session
    with kernel.raw_socket("shell", zmq.DEALER) as shell:
        shell.send_multipart(frames(session, session.pack(session.msg_header("execute_request")), content))
        assert session.recv(shell, mode=0)[1]["content"]["status"] == status


def test_dates_are_those_that_python_parses(kernel):
    assert isinstance(kernel.client.kernel_info(reply=True)["header"]["date"], datetime.datetime)


def test_a_repeated_message_runs_once(kernel):
    session = kernel.client.session
    message = frames(session, session.pack(session.msg_header("execute_request")))
    with kernel.raw_socket("shell", zmq.DEALER) as shell:
        for signature in (message[1], message[1], message[1].upper()):
            shell.send_multipart([message[0], signature, *message[2:]])
        session.send(shell, "kernel_info_request", {})
        kinds = [session.recv(shell, mode=0)[1]["msg_type"] for _ in range(2)]
    assert kinds == ["execute_reply", "kernel_info_reply"]


def test_polling_does_not_prolong_the_abort_of_cells(kernel):
    kernel.client.execute("1/0")
    for _ in range(60):
        kernel.client.kernel_info()
        time.sleep(0.01)
    assert kernel.value("1 + 1") == "2"


@pytest.mark.parametrize("end", ["shutdown", "terminate"])
def test_no_key_needs_no_scheme_and_no_socket_file_stays(tmp_path_factory, end):
    folder = tmp_path_factory.mktemp("ipc")
    ports = {
        f"{name}_port": port for port, name in enumerate(["shell", "iopub", "stdin", "control", "hb"], 1)
    }
    fields = {"transport": "ipc", "ip": str(folder / "k"), "key": "", **ports}
    (path := folder / "k.json").write_text(json.dumps(fields))
    session = Session(key=b"")
    with zmq.Context.instance().socket(zmq.DEALER) as shell:
        process = subprocess.Popen([BINARY, "kernel", path])
        shell.linger, shell.rcvtimeo = 0, WAIT * 1000
        shell.connect(f"ipc://{folder}/k-1")
        session.send(shell, "shutdown_request" if end == "shutdown" else "kernel_info_request", {})
        assert session.recv(shell, mode=0)[1]["content"]["status"] == "ok"
    if end == "terminate":
        process.terminate()
    assert process.wait(WAIT) == 0 and list(folder.iterdir()) == [path]


def test_encryption_is_refused_and_not_ignored(tmp_path):
    path, fields = write_connection_file(str(tmp_path / "k.json"), key=b"k")
    (tmp_path / "k.json").write_text(json.dumps({**fields, "curve_publickey": "a", "curve_secretkey": "b"}))
    done = subprocess.run([BINARY, "kernel", path], capture_output=True, text=True, timeout=WAIT)
    assert done.returncode == 1 and "Curve" in done.stderr


def test_a_client_with_no_cells_gets_each_output_once(kernel):
    kinds = []
    cell = ENDLESS.replace("100000", "2")
    kernel.client.execute_interactive(cell, output_hook=lambda own: kinds.append(own["msg_type"]))
    assert kinds == ["status", "execute_input", "display_data", "error", "status"]


def subscribed(kernel, topic, **options):
    """A socket on IOPub that has had its first message."""
    listener = kernel.raw_socket("iopub", zmq.SUB, **options)
    listener.subscribe(topic)
    while not listener.poll(100):
        kernel.value("1")
    return listener


def test_a_subscriber_gets_its_topics_only(kernel):
    with subscribed(kernel, b"execute_") as listener:
        kernel.value("x" + " + x" * 300)
        topics = set()
        while listener.poll(500):
            topics.add(listener.recv_multipart()[0])
    assert topics == {b"execute_input", b"execute_result"}


def test_a_stalled_subscriber_holds_up_no_other_and_loses_nothing(kernel):
    cell, count = "1 # " + "long " * 20_000, 200
    with subscribed(kernel, b"execute_input", rcvhwm=1, rcvbuf=65536) as stalled:
        assert [kernel.value(cell) for _ in range(count)] == ["1"] * count
        while count:
            count -= json.loads(stalled.recv_multipart()[-1])["code"] == cell


GREETING = b"\xff" + bytes(8) + b"\x7f\x03\x00" + b"NULL".ljust(52, b"\0")


@pytest.mark.parametrize(
    "said",
    [b"GET / HTTP/1.1".ljust(64), GREETING + b"\x02" + b"\xff" * 8, GREETING + b"\x00\x01\x01" * 1000],
    ids=["another protocol", "a huge frame", "endless topics"],
)
def test_a_stranger_on_iopub_is_sent_away(kernel, said):
    with socket.create_connection(("127.0.0.1", kernel.manager.iopub_port), WAIT) as stranger:
        stranger.sendall(said)
        with contextlib.suppress(ConnectionResetError):
            while stranger.recv(4096):
                pass
    assert kernel.value("1 + 1") == "2"
