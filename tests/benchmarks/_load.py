"""Sending many requests on loopback. They are made up beforehand, since the sender shares the cores."""

import asyncio
import json
import random
import re
import selectors
import socket
import statistics
import time
from contextlib import ExitStack
from typing import NamedTuple
from urllib.parse import urlencode

_LENGTH = re.compile(rb"(?i)\r\ncontent-length: *(\d+)")
_COOKIE = re.compile(rb"(?i)\r\nset-cookie: *([^;]+)")
_CSRF_SECRET = "a" * 32
PATIENCE = 60


class Reply(NamedTuple):
    status: int
    head: bytes
    body: bytes


class Rush(NamedTuple):
    refused: int
    seconds: list  # Of each student, from when they meant to send.

    @property
    def timings(self):
        return (
            f"median {statistics.median(self.seconds) * 1e3:.0f} ms, worst {max(self.seconds) * 1e3:.0f} ms"
        )

    @property
    def ms_for_95_percent(self):
        return statistics.quantiles(self.seconds, n=20)[-1] * 1e3


def request(path, headers, body=None):
    lines = [f"{'GET' if body is None else 'POST'} {path} HTTP/1.1", "Host: localhost"]
    lines += [f"{name}: {value}" for name, value in headers.items()]
    lines += [] if body is None else [f"Content-Length: {len(body)}"]
    return "\r\n".join([*lines, "", body or ""]).encode()


def api_submission(student, path, answers, key):
    headers = {"Authorization": f"Bearer {student.token}", "Content-Type": "application/json"}
    return request(path, {**headers, "Idempotency-Key": key}, json.dumps({"answers": answers}))


def flat_out(port, requests, connections):
    """The seconds that it takes and the replies in order, with each connection sending as soon as it can."""
    waiting, replies = iter(enumerate(requests)), [None] * len(requests)
    with ExitStack() as stack, selectors.DefaultSelector() as selector:

        def send_next(link):
            if following := next(waiting, None):
                link.sendall(following[1])
                selector.get_key(link).data[:] = following[0], b""
            else:
                selector.unregister(link)

        started = time.perf_counter()
        for _number in range(connections):
            link = stack.enter_context(socket.create_connection(("127.0.0.1", port)))
            selector.register(link, selectors.EVENT_READ, [])
            send_next(link)
        while selector.get_map():
            ready = selector.select(PATIENCE)
            assert ready, "the server does not answer"
            for key, _events in ready:
                received = key.fileobj.recv(65536)
                assert received, "the server hung up"
                key.data[1] += received
                if reply := _whole(key.data[1]):
                    replies[key.data[0]] = reply
                    send_next(key.fileobj)
        return time.perf_counter() - started, replies


def rush(port, students, hand_in, seconds):
    """Each student calls `hand_in` at a random moment, on a new connection, however slow the site is."""
    chance = random.Random(len(students))

    async def one(student, moment):
        await asyncio.sleep(moment - time.perf_counter())
        try:
            async with asyncio.timeout(PATIENCE):
                taken = await _visit(port, student, hand_in)
        except OSError:
            taken = False
        return taken, time.perf_counter() - moment

    async def everyone():
        start = time.perf_counter() + 0.5
        return await asyncio.gather(*(one(each, start + chance.uniform(0, seconds)) for each in students))

    outcomes = asyncio.run(everyone())
    return Rush(sum(not taken for taken, _took in outcomes), [took for _taken, took in outcomes])


async def through_the_api(send, student, problem, answers):
    reply = await send(api_submission(student, f"/api/v1/problems/{problem}/submissions/", answers, "rush"))
    return reply.status == 201


def page_view(student, problem, *more_cookies):
    return request(f"/problems/{problem}/", {"Cookie": "; ".join([_cookies(student), *more_cookies])})


async def through_the_page(send, student, problem, answers):
    """As a browser does it: the form, and then the page that it leads to, with the marks."""
    reply = await send(_form(student, problem, answers))
    if reply.status != 302:
        return False
    page = await send(page_view(student, problem, *(each.decode() for each in _COOKIE.findall(reply.head))))
    return page.status == 200 and b"Attempt 1 is submitted." in page.body


async def through_the_form_alone(send, student, problem, answers):
    return (await send(_form(student, problem, answers))).status == 302


def _cookies(student):
    return f"sessionid={student.session}; csrftoken={_CSRF_SECRET}"


def _form(student, problem, answers):
    form = {"csrfmiddlewaretoken": _CSRF_SECRET, "action": "submit", "attempt": 1}
    for name, text in answers.items():
        form |= {f"answer-{name}": text, f"shown-{name}": ""}
    headers = {"Cookie": _cookies(student), "Content-Type": "application/x-www-form-urlencoded"}
    return request(f"/problems/{problem}/", headers, urlencode(form))


async def _visit(port, student, hand_in):
    reader, writer = await asyncio.open_connection("127.0.0.1", port)

    async def send(message):
        writer.write(message)
        received = b""
        while not (reply := _whole(received)):
            if not (more := await reader.read(1 << 20)):
                raise ConnectionResetError
            received += more
        return reply

    try:
        return await hand_in(send, student)
    finally:
        writer.close()


def _whole(received):
    """None until all of the reply is there."""
    head, gap, body = received.partition(b"\r\n\r\n")
    length = _LENGTH.search(head)
    if gap and (len(body) >= int(length[1]) if length else body.endswith(b"0\r\n\r\n")):
        return Reply(int(head[9:12]), head, body)
    return None
