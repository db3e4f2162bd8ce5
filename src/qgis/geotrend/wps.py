"""Runs the server's processes: asynchronous WPS 1.0, with progress and GeoServer's Dismiss."""
import json
import re
from pathlib import Path
from typing import Any, Dict, Mapping
from urllib.parse import parse_qsl, urlsplit
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape, unescape

from qgis.core import QgsFeedback, QgsProcessingFeedback

from .network import Cancelled, Unreachable, fetch, parse, pause, transfer
from .server import Failure, Server

Json = Dict[str, Any]

EXECUTE = """<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
 xmlns:ows="http://www.opengis.net/ows/1.1"><ows:Identifier>{process}</ows:Identifier>
<wps:DataInputs>{inputs}</wps:DataInputs><wps:ResponseForm>
<wps:ResponseDocument storeExecuteResponse="true" status="true"><wps:Output asReference="true">
<ows:Identifier>result</ows:Identifier></wps:Output></wps:ResponseDocument></wps:ResponseForm></wps:Execute>"""
INPUT = ("<wps:Input><ows:Identifier>{}</ows:Identifier>"
         "<wps:Data><wps:LiteralData>{}</wps:LiteralData></wps:Data></wps:Input>")
SERVICE = {"service": "WPS", "version": "1.0.0"}
LONGEST_PAUSE = 1.0
MOST_LOST_POLLS = 10
MOST_EARLY_POLLS = 20


def ask(server: Server, process: str, inputs: Mapping[str, str], feedback: QgsFeedback) -> Json:
    """Runs a process whose result is JSON."""
    return Job(server, process, inputs).wait(feedback).json()


class Job:
    """One execution of a process.

    The server's answers hold addresses of the status and the result. Only their query is used, and it is sent to the
    server that the user chose, so that a login never goes to another host.
    """

    def __init__(self, server: Server, process: str, inputs: Mapping[str, str]) -> None:
        self.server = server
        literals = "".join(INPUT.format(key, escape(re.sub(r"[\x00-\x1f]", " ", text))) for key, text in inputs.items())
        # This request must not be cancelled: its answer holds the id that is needed to dismiss the job.
        self.status = self._read(fetch(server, "ows", body=EXECUTE.format(process=process, inputs=literals).encode()))
        self.id = _query(self.status.get("statusLocation", "")).get("executionId", "")
        if not self.id:
            raise Failure(f"{server.root} does not answer as GeoServer's WPS would. Is that its address?")

    def wait(self, feedback: QgsFeedback) -> "Job":
        """Follows the job to its end. When cancelled it dismisses the job, unless that has just succeeded."""
        try:
            self._follow(feedback)
        except Cancelled:
            try:
                self._poll()
                if not self._succeeded():
                    self._read(fetch(self.server, "ows", self._request("Dismiss")), dismissed=True)
            except Failure as failure:
                raise Failure(f"Cancelled here, but the job may still be running on the server. {failure}") from None
            if not self._succeeded():
                raise
        return self

    def _follow(self, feedback: QgsFeedback) -> None:
        delay, lost = 0.05, 0
        while not self._succeeded():
            pause(delay, feedback)
            delay = min(LONGEST_PAUSE, 1.3 * delay)
            try:
                self._poll()
                lost = 0
            except Unreachable as failure:
                delay, lost = LONGEST_PAUSE, lost + 1
                if lost == MOST_LOST_POLLS:
                    raise Failure(f"{failure} The job may still be running there.") from None
            started = self.status.find("Status/ProcessStarted")
            if started is not None:
                feedback.setProgress(float(started.get("percentCompleted", 0)))

    def _poll(self) -> None:
        """Fetches the job's status.

        GeoServer marks a job as failed a moment before it stores the reason. In between, it answers with nothing or
        with an error, so this asks again.
        """
        for _ in range(MOST_EARLY_POLLS):
            answer = fetch(self.server, "ows", self._request("GetExecutionStatus"))
            if answer and b"response cannot be located" not in answer:
                self.status = self._read(answer)
                return
            pause(0.2, None)
        raise Failure("The job has ended, but the server gives no answer for it. Its log may say why.")

    def _succeeded(self) -> bool:
        return self.status.find("Status/ProcessSucceeded") is not None

    def _request(self, name: str) -> Dict[str, str]:
        return {**SERVICE, "request": name, "executionId": self.id}

    def _result(self) -> Dict[str, str]:
        reference = self.status.find("ProcessOutputs/Output/Reference")
        if reference is None:
            raise Failure("The server's job ended without a result.")
        given = _query(reference.get("href", ""))
        return {**self._request("GetExecutionResult"), **{key: given.get(key, "") for key in ("outputId", "mimetype")}}

    def json(self) -> Json:
        answer = fetch(self.server, "ows", self._result())
        try:
            return dict(json.loads(answer))
        except ValueError:
            self._read(answer)
            raise Failure("The server's result is not JSON.") from None

    def save(self, file: Path, feedback: QgsProcessingFeedback) -> None:
        """Downloads a GeoTIFF. An earlier file of that name stays until the new one is whole."""
        draft = file.with_name(file.name + ".part")
        try:
            with draft.open("w+b") as sink:
                transfer(self.server, self.server.url("ows", self._result()), sink, None, feedback)
                sink.seek(0)
                start = sink.read(1 << 16)
            if not start.startswith((b"II", b"MM")):
                self._read(start)
                raise Failure("The server's result is not a GeoTIFF.")
            draft.replace(file)
        finally:
            if draft.exists():
                draft.unlink()

    def _read(self, answer: bytes, dismissed: bool = False) -> Element:
        """Parses a status document. An exception report is raised as a Failure, unless it confirms a Dismiss."""
        document = parse(self.server, answer)
        if dismissed and document.tag == "ExecuteResponse":
            return document
        for exception in (*document.iter("Exception"), *document.iter("ServiceException")):
            raise Failure(_words(self.server, "".join(exception.itertext())))
        return document


def _query(url: str) -> Dict[str, str]:
    return dict(parse_qsl(urlsplit(url).query))


def _words(server: Server, text: str) -> str:
    # GeoServer escapes the text of a failed process twice.
    text = unescape(text.strip(), {"&apos;": "'", "&quot;": '"'})
    if re.search(r"(Unknown|No such) process", text):
        return f"{server.root} does not offer GeoTrend's processes, or not to this user. ({text})"
    if re.search(r"No service: \( wps \)|Service WPS is disabled|Could not determine geoserver request", text, re.I):
        return f"{server.root} has no WPS. It needs the WPS extension and GeoTrend. ({text})"
    # GeoServer adds the message of each cause, and they are mostly the same.
    lines = dict.fromkeys(line.strip() for line in text.splitlines())
    return " ".join(line for line in lines if line and line != "Process failed during execution") or text
