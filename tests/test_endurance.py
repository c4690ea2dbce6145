"""Clients that come and go, long sessions, and writes that fail."""

import json
import resource
import signal
import subprocess
import time

import psutil
import pytest
from jupyter_client import BlockingKernelClient

from client import LONG_ARITHMETIC, WAIT
from product import BINARY


def another_client(kernel):
    client = BlockingKernelClient(connection_file=kernel.manager.connection_file)
    client.load_connection_file()
    client.start_channels()
    client.wait_for_ready(WAIT)
    return client


def test_a_client_may_leave_during_its_cell(kernel):
    visitor = another_client(kernel)
    request = visitor.execute("a := 4\n" + LONG_ARITHMETIC, stop_on_error=False)
    kernel.broadcast(request, "display_data")
    visitor.stop_channels()
    kernel.manager.interrupt_kernel()
    assert kernel.value("a + 1") == "5"


def test_two_clients_share_the_definitions_and_get_their_own_replies(kernel):
    visitor = another_client(kernel)
    sent = [(kernel.client.execute(f"a_{n} := {n}"), visitor.execute(f"b_{n} := {n}")) for n in range(50)]
    for client, requests in zip((kernel.client, visitor), zip(*sent, strict=True), strict=True):
        replies = [client.get_shell_msg(timeout=WAIT) for _ in requests]
        assert tuple(reply["parent_header"]["msg_id"] for reply in replies) == requests
    visitor.stop_channels()
    assert kernel.value("a_49 b_2") == "98"


def test_an_interrupt_in_long_arithmetic_keeps_the_statements_before_it(kernel):
    request = kernel.client.execute(f"a := 2\nb := 3\n{LONG_ARITHMETIC}\na := 7")
    for _ in "ab":
        kernel.broadcast(request, "display_data")
    time.sleep(1)
    kernel.manager.interrupt_kernel()
    assert kernel.reply(request)["ename"] == "interrupted"
    assert kernel.value("a b") == "6"


def test_long_arithmetic_is_interrupted_with_no_room_for_another_thread(kernel):
    request = kernel.client.execute(LONG_ARITHMETIC)
    kernel.broadcast(request, "display_data")
    process = psutil.Process(kernel.manager.provisioner.pid)
    cap = process.memory_info().data + (100 << 20)
    process.rlimit(psutil.RLIMIT_DATA, (cap, cap))
    kernel.manager.interrupt_kernel()
    assert kernel.reply(request)["ename"] == "interrupted"
    assert process.cpu_percent(interval=0.3) > 0, "the reply waited for the arithmetic to end"


def test_the_time_limit_holds_in_long_arithmetic(kernel):
    reply = kernel.reply(kernel.client.execute(f"a := 2\n%set time 1\n{LONG_ARITHMETIC}"))
    assert reply["ename"] == "limit"
    assert kernel.value("a") == "2"


@pytest.mark.parametrize("task", [["run"], ["export", "--to", "latex", "-o", "old.tex"]])
@pytest.mark.parametrize(("at_limit", "status"), [(signal.SIG_DFL, -signal.SIGXFSZ), (signal.SIG_IGN, 1)])
def test_a_write_that_is_killed_or_fails_leaves_the_old_file(tmp_path, task, at_limit, status):
    """At the limit on a file's size, a process is killed or, if it ignores that, sees a full disk."""

    def limit_files():
        signal.signal(signal.SIGXFSZ, at_limit)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

    cell = {"cell_type": "code", "metadata": {}, "source": "%cardano x^3 = 6x + 9", "outputs": []}
    files = {"a.ipynb": json.dumps({"nbformat": 4, "cells": [cell]}), "old.tex": "old"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    command = [BINARY, *task, "a.ipynb"]
    done = subprocess.run(command, cwd=tmp_path, preexec_fn=limit_files, capture_output=True, text=True)
    assert done.returncode == status
    assert {name: (tmp_path / name).read_text() for name in files} == files
    if status == 1:
        assert "cannot write" in done.stderr
        assert {path.name for path in tmp_path.iterdir()} == set(files)
