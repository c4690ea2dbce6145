"""Jupyter's own test of a kernel."""

import jupyter_kernel_test


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "resolvent"
    language_name = "resolvent"
    file_extension = ".resolvent"

    completion_samples = [
        {"text": "%lag", "matches": {"%laguerre"}},
        {"text": "%laguerre x^2 - 2 --def", "matches": {"--deflate"}},
        {"text": "%eliminate x; x - y --method syl", "matches": {"sylvester"}},
    ]
    complete_code_samples = ["1 + 1", "f := x^2;", "%cardano x^3 = 2"]
    incomplete_code_samples = ["1 +", "%eliminate x = y;", "%%eliminate\nx = y"]
    code_generate_error = "1/0"
    code_execute_result = [{"code": "(x + 1)^2", "result": "    (x + 1)^2 = x^2 + 2*x + 1\n"}]
    code_display_data = [{"code": "1 + 1\n2 + 2", "mime": "text/markdown"}]
    code_history_pattern = "(x + 1)*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "%cardano"
