"""Rust cells. They share one kernel, since its first cell takes long."""

import json
import os
import re
import shutil
import subprocess
import time

import pdfplumber
import psutil
import pytest

from client import Kernel
from product import BINARY, resolvent

COMPILING = 1200
ENDLESS = 'println!("started");\nloop { std::hint::black_box(0); }'
VENDOR_TYPE = "application/vnd.resolvent+json"


def outputs(kernel, cell, on_stream=lambda: None):
    """What stays under a cell, as pairs of type and content."""
    shown = []

    def hook(message):
        if message["msg_type"] == "clear_output":
            shown.clear()
        elif message["msg_type"] in ("stream", "display_data", "execute_result", "error"):
            shown.append((message["msg_type"], message["content"]))
        if message["msg_type"] == "stream":
            on_stream()

    kernel.client.execute_interactive(cell, output_hook=hook, timeout=COMPILING, stop_on_error=False)
    return shown


def rust(kernel, code, **options):
    return outputs(kernel, "%%rust\n" + code, **options)


def value(kernel, code):
    [(kind, content)] = rust(kernel, code)
    assert kind == "execute_result", content
    return content["data"]["text/plain"]


def printed(shown, name):
    return "".join(content["text"] for kind, content in shown if kind == "stream" and content["name"] == name)


@pytest.fixture(scope="class")
def kernel():
    kernel = Kernel()
    request = kernel.client.execute('%%rust\nrun("x^2 = 1")?')
    assert kernel.broadcast(request, "display_data")["data"]["text/plain"].startswith("Compiling")
    assert kernel.client.get_shell_msg(timeout=COMPILING)["content"]["status"] == "ok"
    assert "text/markdown" in kernel.broadcast(request, "execute_result")["data"]
    yield kernel
    kernel.stop()


class TestCells:
    def test_a_value_is_shown_and_a_variable_is_kept(self, kernel):
        assert rust(kernel, "let squares: Vec<u32> = (1..=4).map(|n| n * n).collect();") == []
        assert rust(kernel, "for _ in &squares {}") == []
        assert value(kernel, "squares.iter().sum::<u32>()") == "30"

    def test_printing_streams_before_the_cell_ends(self, kernel, tmp_path):
        sign = tmp_path / "seen"
        code = f"""print!("čekám");
            while !std::path::Path::new("{sign}").exists() {{ std::thread::yield_now(); }}
            eprintln!("warning");
            print!(", no line end");"""
        shown = rust(kernel, code, on_stream=sign.touch)
        assert (printed(shown, "stdout"), printed(shown, "stderr")) == ("čekám, no line end", "warning\n")

    def test_a_compiler_error_points_into_the_cell(self, kernel):
        [(_, error)] = rust(kernel, 'let π: u8 = 3;\nlet wrong: u8 = /* π */ "three";')
        assert (error["ename"], error["evalue"]) == ("syntax", "mismatched types")
        lines = [re.sub(r"\x1b\[[0-9;]*m", "", line) for line in error["traceback"]]
        place = next(number for number, line in enumerate(lines) if line.startswith("3 |"))
        assert lines[place + 1].index("^^^^^^^") == lines[place].index('"three"')

    @pytest.mark.parametrize(
        ("code", "message"), [('panic!("oh no");', "oh no"), ('run("1/0")?;', "divides by zero")]
    )
    def test_a_failure_is_an_error_and_keeps_variables(self, kernel, code, message):
        rust(kernel, "let kept: u8 = 7;")
        shown = rust(kernel, code)
        assert message in printed(shown, "stderr")
        assert shown[-1][1]["ename"] == "domain"
        assert value(kernel, "kept") == "7"

    def test_an_endless_loop_is_interrupted(self, kernel):
        kernel.value("g := x^2")
        rust(kernel, "fn double(n: u8) -> u8 { 2 * n }")
        shown = rust(kernel, ENDLESS, on_stream=kernel.manager.interrupt_kernel)
        assert shown[-1][1]["ename"] == "interrupted"
        assert kernel.value("g(3)") == "9"
        assert value(kernel, "double(4)") == "8"

    def test_an_interrupt_while_compiling_keeps_variables(self, kernel):
        rust(kernel, "let early: u8 = 5;")
        slow = "#[allow(long_running_const_eval)] const N: u8 = loop {};\nN"
        request = kernel.client.execute("%%rust\n" + slow)
        kernel.broadcast(request, "display_data")
        kernel.manager.interrupt_kernel()
        assert kernel.reply(request)["ename"] == "interrupted"
        assert value(kernel, "early") == "5"

    def test_code_may_end_its_process(self, kernel):
        assert rust(kernel, "std::process::exit(3);")[-1][1]["ename"] == "domain"
        assert value(kernel, "1 + 1") == "2"

    @pytest.mark.parametrize("code", ["std::io::stdin().read_line(&mut String::new())?;", ":quit"])
    def test_input_and_quitting_are_refused_and_cost_nothing(self, kernel, code):
        rust(kernel, "let safe: u8 = 6;")
        assert rust(kernel, code)[-1][1]["ename"] in ("usage", "unsupported")
        assert value(kernel, "safe") == "6"

    def test_input_that_is_read_in_another_way_ends_the_cell(self, kernel):
        shown = rust(kernel, "std::io::read_to_string(std::io::stdin())?;")
        assert "no input" in shown[-1][1]["evalue"]
        assert value(kernel, "std::thread::sleep(std::time::Duration::from_secs(2));\n1 + 1") == "2"

    def test_derivations_are_typeset_with_the_notebooks_definitions(self, kernel):
        kernel.value("h := x^3 - 2")
        code = (
            'for n in 1..=2 { run(&format!("%horner h --at {n}"))?.show(); }\nPolynomial::parse("h h", "x")?'
        )
        shown = rust(kernel, code)
        assert [kind for kind, _ in shown] == ["display_data", "display_data", "execute_result"]
        data = [content["data"] for _, content in shown]
        assert [each[VENDOR_TYPE]["result"]["value"] for each in data] == ["-1", "6", "x^6 - 4*x^3 + 4"]
        assert set(data[2]) == {"text/markdown", "text/plain", VENDOR_TYPE}
        assert "x^{6} - 4x^{3} + 4" in data[2]["text/markdown"]

    def test_a_plot_is_shown_and_exported(self, kernel, tmp_path):
        assert "image/png" in rust(kernel, 'run("%plot x^2 - 77")?')[1][1]["data"]
        outputs(kernel, f"%export {tmp_path}/notes.md")
        assert "77" in (tmp_path / "notes.md").read_text()
        assert os.listdir(tmp_path / "notes-figures") != []

    def test_a_dependency_is_added(self, kernel, tmp_path):
        (tmp_path / "src").mkdir()
        (tmp_path / "src/lib.rs").write_text("pub const ANSWER: u8 = 42;")
        (tmp_path / "Cargo.toml").write_text('[package]\nname = "own"\nedition = "2024"')
        assert value(kernel, f':dep own = {{ path = "{tmp_path}" }}\nown::ANSWER') == "42"

    def test_the_api_outlasts_clearing(self, kernel):
        rust(kernel, ":clear")
        assert value(kernel, 'Formula::parse("1/4")?.to_f64()?') == "0.25"


@pytest.mark.parametrize("way", ["shutdown", "kill"])
def test_no_process_outlives_the_kernel(way):
    kernel = Kernel()
    kernel.client.execute('%%rust\nstd::process::Command::new("sleep").arg("999").spawn()?;\n' + ENDLESS)
    while kernel.client.get_iopub_msg(timeout=COMPILING)["msg_type"] != "stream":
        pass
    process = psutil.Process(kernel.manager.provisioner.pid)
    family = process.children(recursive=True)
    assert "sleep" in [child.name() for child in family]
    kernel.client.shutdown() if way == "shutdown" else process.kill()

    def is_alive(child):
        try:
            return child.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    deadline = time.monotonic() + 60
    while any(map(is_alive, family)) and time.monotonic() < deadline:
        time.sleep(0.1)
    assert list(filter(is_alive, family)) == []
    kernel.stop()


@pytest.mark.parametrize(("programs", "advice"), [([""], "--features rust"), (["", "-rust"], "rustup.rs")])
def test_what_is_missing_is_named(tmp_path, programs, advice):
    for suffix in programs:
        shutil.copy(BINARY + suffix, tmp_path)
    environment = {"PATH": str(tmp_path), "HOME": str(tmp_path)}
    command = [tmp_path / "resolvent", "eval", "%%rust\n1"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert (done.returncode, advice in done.stderr) == (1, True)


def test_a_cache_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "file").touch()
    environment = {**os.environ, "RESOLVENT_CACHE_DIR": str(tmp_path / "file")}
    assert f"cannot write in {tmp_path}" in resolvent("eval", "%%rust\n1", env=environment, text=True).stderr


def test_export_runs_rust_cells_in_the_notebooks_folder_and_with_our_settings(tmp_path):
    (tmp_path / "data.txt").write_text("7f")
    (tmp_path / "evcxr.toml").write_text(f'[evcxr]\ntmpdir = "{tmp_path}/elsewhere"')
    formula = 'Formula::parse(&std::fs::read_to_string("data.txt")?)?'
    sources = ["f := 6", f'%%rust\nprintln!("answer {{}}", {formula}.to_f64()?);']
    cells = [{"cell_type": "code", "source": source} for source in sources]
    (tmp_path / "a.ipynb").write_text(json.dumps({"nbformat": 4, "cells": cells}))
    resolvent("export", tmp_path / "a.ipynb", check=True)
    with pdfplumber.open(tmp_path / "a.pdf") as pdf:
        assert "answer 42" in pdf.pages[0].extract_text()
    assert not (tmp_path / "elsewhere").exists()
