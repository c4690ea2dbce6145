"""A real Jupyter client of the kernel."""

import zmq
from jupyter_client.manager import KernelManager

WAIT = 60
ENDLESS = "%set time 100000\n(a + b + c + 1)^170 (a - b + c - 2)^170 (a + 2b - c + 3)^170"
# Reducing the fraction is one call of the big-number library, which takes many seconds.
LONG_ARITHMETIC = "(3^3000000 + 1)/(7^1700000 + 2)"


class Kernel:
    def __init__(self, **options):
        self.manager = KernelManager(kernel_name="resolvent", **options)
        self.manager.start_kernel()
        self.client = self.manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(WAIT)

    def reply(self, request):
        while (message := self.client.get_shell_msg(timeout=WAIT))["parent_header"]["msg_id"] != request:
            pass
        return message["content"]

    def broadcast(self, request, kind):
        while True:
            message = self.client.get_iopub_msg(timeout=WAIT)
            if message["parent_header"].get("msg_id") == request and message["msg_type"] == kind:
                return message["content"]

    def value(self, cell):
        request = self.client.execute(cell)
        assert self.reply(request)["status"] == "ok"
        data = self.broadcast(request, "execute_result")["data"]
        return data["application/vnd.resolvent+json"]["result"]["value"]

    def start_endless_cell(self):
        """As from a notebook."""
        message = self.client.session.msg("execute_request", {"code": ENDLESS}, metadata={"cellId": "1"})
        self.client.shell_channel.send(message)
        request = message["header"]["msg_id"]
        self.broadcast(request, "display_data")
        return request

    def raw_socket(self, channel, kind, **options):
        info = self.manager.get_connection_info()
        socket = zmq.Context.instance().socket(kind)
        socket.linger, socket.rcvtimeo = 1000, WAIT * 1000
        for name, setting in options.items():
            setattr(socket, name, setting)
        socket.connect(f"tcp://{info['ip']}:{info[channel + '_port']}")
        return socket

    def stop(self):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)
