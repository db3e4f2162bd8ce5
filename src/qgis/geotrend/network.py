"""HTTP through QGIS's network manager, and so with its proxy, certificates and time limit."""
import io
from contextlib import suppress
from typing import BinaryIO, Dict, List, Optional
from xml.etree import ElementTree

from qgis.core import QgsApplication, QgsFeedback, QgsNetworkAccessManager
from qgis.PyQt.QtCore import QEventLoop, QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

from .server import Failure, Server

Attribute = QNetworkRequest.Attribute


class Cancelled(Exception):
    """The user asked to stop."""


class Unreachable(Failure):
    """The answer did not arrive, or was cut short. The request may succeed if it is sent again."""


def fetch(server: Server, path: str, query: Optional[Dict[str, str]] = None, body: Optional[bytes] = None,
          feedback: Optional[QgsFeedback] = None) -> bytes:
    """The answer to a GET, or with a body to a POST of XML."""
    answer = io.BytesIO()
    transfer(server, server.url(path, query), answer, body, feedback)
    return answer.getvalue()


def transfer(server: Server, url: str, sink: BinaryIO, body: Optional[bytes], feedback: Optional[QgsFeedback]) -> None:
    """Streams an answer into `sink`, without following redirects.

    QgsBlockingNetworkRequest is not used, because it would follow a redirect and send the login to the new address.
    """
    request = QNetworkRequest(QUrl(url))
    request.setAttribute(Attribute.RedirectPolicyAttribute, QNetworkRequest.RedirectPolicy.ManualRedirectPolicy)
    request.setAttribute(Attribute.CacheLoadControlAttribute, QNetworkRequest.CacheLoadControl.AlwaysNetwork)
    request.setAttribute(Attribute.CacheSaveControlAttribute, False)
    request.setAttribute(Attribute.AuthenticationReuseAttribute, QNetworkRequest.LoadControl.Manual)
    server.log_in(request)
    if body is not None:
        request.setRawHeader(b"Content-Type", b"text/xml; charset=UTF-8")
    manager = QgsNetworkAccessManager.instance()
    reply = manager.get(request) if body is None else manager.post(request, body)
    # PyQt hears of a reply's deletion on the main thread, and knows the reply only by its address. If the window is
    # busy, the news comes late, and PyQt takes the next reply at that address for deleted. So it must not hear at all.
    with suppress(TypeError):
        reply.destroyed.disconnect()
    if server.authcfg:
        QgsApplication.authManager().updateNetworkReply(reply, server.authcfg)
    faults: List[OSError] = []
    over = False

    def drain() -> None:
        if over:
            return  # A signal can still arrive once the transfer is over.
        try:
            sink.write(bytes(reply.readAll()) if reply.isOpen() else b"")
        except OSError as fault:
            faults.append(fault)

    reply.readyRead.connect(drain)
    try:
        while not reply.isFinished() and not faults:
            pause(0.2, feedback, reply)
        drain()
        if faults:
            raise faults[0]
        _check(server, reply)
    finally:
        over = True
        reply.readyRead.disconnect(drain)
        reply.abort()
        reply.deleteLater()


def pause(seconds: float, feedback: Optional[QgsFeedback], reply: Optional[QNetworkReply] = None) -> None:
    """Processes Qt's events for a while, or until a reply has finished."""
    loop, timer = QEventLoop(), QTimer()
    timer.timeout.connect(loop.quit)
    timer.start(int(1000 * seconds))
    if reply is not None:
        reply.finished.connect(loop.quit)
    if feedback is not None:
        feedback.canceled.connect(loop.quit)
    if feedback is None or not feedback.isCanceled():
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if feedback is not None and feedback.isCanceled():
        raise Cancelled()


def _check(server: Server, reply: QNetworkReply) -> None:
    status = reply.attribute(Attribute.HttpStatusCodeAttribute) or 0
    if 300 <= status < 400:
        target = bytes(reply.rawHeader(b"Location")).decode(errors="replace").partition("?")[0]
        raise Failure(f"{server.root} redirects to {target}. If you trust that address, choose it as the server.")
    if status in (401, 403):
        problem = "did not accept the login" if server.has_login else "needs a login: choose one under Authentication"
        raise Failure(f"{server.root} {problem} (HTTP {status}).")
    if status == 404:
        raise Failure(f"There is no GeoServer at {server.root} (HTTP 404). Its address usually ends in /geoserver.")
    if status >= 400:
        raise (Unreachable if status >= 500 else Failure)(f"{server.root} answered with HTTP {status}.")
    if reply.error() == QNetworkReply.NetworkError.OperationCanceledError:
        raise Unreachable(f"{server.root} did not answer within QGIS's time limit (Options, Network).")
    if reply.error() != QNetworkReply.NetworkError.NoError:
        raise Unreachable(f"Could not reach {server.root}: {reply.errorString()}.")


def parse(server: Server, answer: bytes) -> ElementTree.Element:
    """An XML answer, with the namespaces dropped from its tags."""
    try:
        root = ElementTree.fromstring(answer)
    except ElementTree.ParseError:
        raise Failure(f"{server.root} does not answer as a GeoServer would. Is that its address?") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root
