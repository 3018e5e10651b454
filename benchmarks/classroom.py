"""Memory and slider delay on the Hub of docs/class.md: python benchmarks/classroom.py [STUDENTS, at most 8]

Each student is a websocket through the Hub's proxy to a kernel of their own that shows three labs. It sends what a
browser sends for a drag. Eight real browsers on the same machine would measure themselves, and not the Hub.
"""

import itertools
import json
import math
import os
import statistics
import sys
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import requests
import websocket

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from browser import harness  # noqa: E402

MOST_STUDENTS = 8
SECONDS = 10  # of dragging, alone and then together
MOVES_A_SECOND = 10
CLASS = 100
LESSON = """
import json
labs = [tl.labs.matching(), tl.labs.flow_control(), tl.labs.pump_curves()]
display(*labs)
slider = labs[0].controls["speed"]
print(json.dumps([slider.model_id, labs[0].si.view.moving.model_id, slider.value]))
"""


class Student:
    def __init__(self, hub, name):
        web = requests.Session()
        web.trust_env = False  # no proxy: this stays on loopback
        self.web, self.server = web, f"{hub.origin}/user/{name}"
        self.get(f"{hub.origin}/hub/login")
        form = {"username": name, "password": hub.token, "_xsrf": web.cookies.get("_xsrf", path="/hub/")}
        web.post(f"{hub.origin}/hub/login", data=form, timeout=harness.PATIENCE).raise_for_status()
        deadline = time.monotonic() + harness.PATIENCE
        while not self.get(f"{hub.origin}/hub/spawn-pending/{name}").url.startswith(self.server):
            assert time.monotonic() < deadline, hub.output()
            time.sleep(1)
        secret = {"X-XSRFToken": web.cookies.get("_xsrf", path=f"/user/{name}/")}
        kernel = web.post(f"{self.server}/api/kernels", headers=secret, timeout=harness.PATIENCE).json()["id"]
        address = f"{self.server}/api/kernels/{kernel}/channels"
        cookies = web.prepare_request(requests.Request("GET", address)).headers["Cookie"]
        self.socket = websocket.create_connection(
            address.replace("http", "ws", 1),
            cookie=cookies,
            header=secret,
            timeout=harness.PATIENCE,
            http_no_proxy=["*"],
            skip_utf8_validation=True,
        )
        replies = [reply for _, reply in self.ask("execute_request", {"code": LESSON, "silent": False})]
        (printed,) = [reply["text"] for reply in replies if reply.get("name") == "stdout"]
        self.slider, self.picture, self.speed = json.loads(printed)

    def get(self, address):
        return self.web.get(address, timeout=harness.PATIENCE)

    def ask(self, kind, content):
        """Send a message. Gives each reply with its delay in seconds, until the kernel is idle."""
        header = {"msg_id": uuid.uuid4().hex, "msg_type": kind, "session": "benchmark", "version": "5.3"}
        start, replies = time.perf_counter(), []
        message = {"header": header, "parent_header": {}, "metadata": {}, "content": content, "channel": "shell"}
        self.socket.send(json.dumps(message))
        while not replies or replies[-1][1].get("execution_state") != "idle":
            text = self.socket.recv()
            reply = json.loads(text) if isinstance(text, str) else None  # a binary message is no picture
            if reply and reply["parent_header"].get("msg_id") == header["msg_id"]:
                replies.append((time.perf_counter() - start, reply["content"]))
        return replies

    def drag(self, seconds):
        """The delay of each move. As in a browser, the next waits until the last is answered."""
        delays, end = [], time.monotonic() + seconds
        while time.monotonic() < end:
            start = time.monotonic()
            state = {"value": self.speed * (0.95 + 0.05 * math.sin(start))}
            data = {"method": "update", "state": state, "buffer_paths": []}
            replies = self.ask("comm_msg", {"comm_id": self.slider, "data": data})
            delays += [delay for delay, reply in replies if reply.get("comm_id") == self.picture]
            time.sleep(max(0, start + 1 / MOVES_A_SECOND - time.monotonic()))
        return delays


def processes(hub):
    top = psutil.Process(hub.process.pid)
    return [top, *top.children(recursive=True)]


def megabytes(some):
    """Memory that is theirs alone, and their share of what is shared, where the system tells it."""
    return sum(getattr(info, "pss", info.rss) for info in (each.memory_full_info() for each in some)) / 1e6


def processor_seconds(hub):
    return sum(sum(each.cpu_times()[:2]) for each in processes(hub))


def drag_together(hub, students):
    """The delays in ms, and the processor time of one move in ms, over the Hub's every process."""
    before = processor_seconds(hub)
    with ThreadPoolExecutor(len(students)) as pool:
        delays = [1000 * delay for delay in itertools.chain(*pool.map(lambda each: each.drag(SECONDS), students))]
    return delays, 1000 * (processor_seconds(hub) - before) / len(delays)


def main(count):
    with harness.serve_hub() as hub:
        students = [Student(hub, f"student{number}") for number in range(count)]
        for student in students:
            student.drag(1)
        alone, _ = drag_together(hub, students[:1])
        together, move = drag_together(hub, students)
        servers = [each for each in processes(hub) if "turbolab.launch.hub" in each.cmdline()]
        kernels = [kernel for each in servers for kernel in each.children()]
        server, kernel = megabytes(servers) / count, megabytes(kernels) / count
        rest = megabytes(each for each in processes(hub) if each not in servers + kernels)

    print(f"| On {os.cpu_count()} cores | |\n|---|---|")
    print(f"| the Hub and its proxy | {rest:.0f} MB |\n| a student's server | {server:.0f} MB |")
    print(f"| a kernel with three labs | {kernel:.0f} MB |")
    for title, delays in (("one dragging", alone), (f"{count} dragging at once", together)):
        middle, slow = statistics.median(delays), statistics.quantiles(delays, n=20)[-1]
        print(f"| move to picture sent, {title}: median, 95th percentile | {middle:.0f} ms, {slow:.0f} ms |")
    print(f"| pictures a second for each of the {count}, of {MOVES_A_SECOND} | {len(together) / count / SECONDS:.1f} |")
    print(f"| processor time of one move | {move:.1f} ms |")
    memory = 1.25 * (rest + CLASS * (server + 2 * kernel)) / 1000
    cores = CLASS * MOVES_A_SECOND * move / 1000
    print(f"| **a class of {CLASS}: memory** | **{math.ceil(memory)} GB** |")
    print(f"| **cores, for homework and for a led exercise** | **{math.ceil(cores / 5)} and {math.ceil(cores)}** |")


if __name__ == "__main__":
    main(min(MOST_STUDENTS, int(sys.argv[1])) if sys.argv[1:] else MOST_STUDENTS)
