import asyncio
from unittest.mock import Mock

import pytest
from jupyter_server.base.websocket import WebSocketMixin
from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from jupyter_server.services.kernels.websocket import KernelWebsocketHandler

from turbolab.launch.server import TORNADO_SETTINGS, NoDelayConnection


def test_the_websocket_connects_with_nagle_off(monkeypatch):
    monkeypatch.setattr(ZMQChannelsWebsocketConnection, "connect", lambda self: "connected")
    handler = Mock(spec=KernelWebsocketHandler)
    assert NoDelayConnection(websocket_handler=handler).connect() == "connected"
    assert [call.args for call in handler.set_nodelay.call_args_list] == [(True,)]


@pytest.mark.parametrize(("settings", "hangs_up"), [(TORNADO_SETTINGS, False), ({"ws_ping_timeout": 30_000}, True)])
def test_an_idle_websocket_is_not_hung_up_on(settings, hangs_up):
    class Opens:
        def open(self):
            pass

    class Socket(WebSocketMixin, Opens):
        log, ping, close, request = Mock(), Mock(), Mock(), Mock()
        ws_connection = Mock(client_terminated=False)

    async def first_interval():
        socket = Socket()
        socket.settings = settings
        socket.open()
        if socket.ping_callback:
            socket.ping_callback.stop()
            socket.last_ping = socket.last_pong = socket.last_pong - socket.ping_interval / 1000  # as if it had passed
            socket.send_ping()

    asyncio.run(first_interval())
    assert Socket.close.called == hangs_up
