"""Stands between `erasure` and a server, and goes wrong as a network does."""

import select
import socket
import threading
from contextlib import suppress


class Link:
    """One connection through the relay."""

    def __init__(self, client: socket.socket, port: int) -> None:
        self.client, self.server = client, socket.create_connection(("127.0.0.1", port))
        self.is_muted = False
        self.flowing = threading.Event()
        self.flowing.set()
        for end in self.client, self.server:
            end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def carry(self) -> None:
        with self.client, self.server, suppress(OSError):
            while True:
                for end in select.select([self.client, self.server], [], [])[0]:
                    data = end.recv(1 << 16)
                    self.flowing.wait()
                    if not data:
                        return
                    if end is self.client:
                        self.server.sendall(data)
                    elif not self.is_muted:
                        self.client.sendall(data)

    def cut(self) -> None:
        for end in self.client, self.server:
            with suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)


class Relay:
    """Each fault hits the connections that were made so far, and spares later ones."""

    def __init__(self, server_port: int) -> None:
        self.server_port = server_port
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.listener.setblocking(False)
        self.port: int = self.listener.getsockname()[1]
        self.accepted: list[Link] = []
        self.accepting = threading.Lock()
        threading.Thread(target=self.serve, daemon=True).start()

    def serve(self) -> None:
        while select.select([self.listener], [], []):
            self.links()

    def links(self) -> list[Link]:
        """Including any that the system has accepted a moment ago."""
        with self.accepting, suppress(BlockingIOError):
            while True:
                self.accepted.append(Link(self.listener.accept()[0], self.server_port))
                threading.Thread(target=self.accepted[-1].carry, daemon=True).start()
        return self.accepted.copy()

    def cut(self) -> None:
        for link in self.links():
            link.cut()

    def mute(self) -> None:
        """Requests arrive, and their answers are lost."""
        for link in self.links():
            link.is_muted = True

    def stall(self) -> None:
        for link in self.links():
            link.flowing.clear()

    def release(self) -> None:
        """What was stalled arrives late, even if its sender has given up."""
        for link in self.links():
            link.flowing.set()

    def reset(self) -> None:
        self.cut()
        self.release()
        self.accepted.clear()
