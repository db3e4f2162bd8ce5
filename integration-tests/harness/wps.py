"""WPS 1.0 requests. Inputs are keyword arguments, sent as literals."""
from typing import Any, Mapping, Optional
from xml.sax.saxutils import escape

from .client import Client, OwsException, Response
from .rasters import Raster, read_raster
from .server import wait_for

RESULT = "<ows:Identifier>result</ows:Identifier>"
RAW = f"<wps:RawDataOutput>{RESULT}</wps:RawDataOutput>"
DOCUMENT = f"<wps:ResponseDocument><wps:Output>{RESULT}</wps:Output></wps:ResponseDocument>"
STORED = ('<wps:ResponseDocument storeExecuteResponse="true" status="true">'
          f'<wps:Output asReference="true">{RESULT}</wps:Output></wps:ResponseDocument>')


class Markup(str):
    """An input given as XML, such as a wps:Reference, in place of a literal."""


def execute_xml(process: str, inputs: Mapping[str, object], form: str = RAW) -> str:
    def data(value: object) -> str:
        if isinstance(value, Markup):
            return value
        text = str(value).lower() if isinstance(value, bool) else str(value)
        return f"<wps:Data><wps:LiteralData>{escape(text)}</wps:LiteralData></wps:Data>"

    given = "".join(f"<wps:Input><ows:Identifier>{name}</ows:Identifier>{data(value)}</wps:Input>"
                    for name, value in inputs.items())
    return ('<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"'
            ' xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">'
            f"<ows:Identifier>{process}</ows:Identifier><wps:DataInputs>{given}</wps:DataInputs>"
            f"<wps:ResponseForm>{form}</wps:ResponseForm></wps:Execute>")


class Job:
    """An asynchronous execution."""

    def __init__(self, client: Client, accepted: Response) -> None:
        self.client = client
        self.location = accepted.ok().xml().attrib["statusLocation"]

    def status(self) -> tuple[str, int]:
        """Accepted, Started, Succeeded or Failed, and the percentage done."""
        reply = wait_for(self._stored_status, "the job's status", 30)
        state = reply.xml().find("{*}Status/*")
        if state is None:
            raise reply.exception() or AssertionError(reply.text)
        name = state.tag.rpartition("}Process")[2]
        return name, 100 if name == "Succeeded" else int(state.get("percentCompleted", 0))

    def _stored_status(self) -> Optional[Response]:
        """None between a job's failure and the storing of its report."""
        reply = self.client.get(self.location)
        return reply if reply.body and "response cannot be located" not in reply.text else None

    def result(self, timeout: float = 600) -> Response:
        """Waits for the end, and fetches the output. A failure is raised as OwsException."""
        wait_for(lambda: self.status()[0] in ("Succeeded", "Failed"), "the job to end", timeout)
        document = self.client.get(self.location).ok()
        reference = document.xml().find(".//{*}Output/{*}Reference")
        return document if reference is None else self.client.get(reference.attrib["href"]).ok()

    def dismiss(self) -> Response:
        return self.client.get(self.location.replace("GetExecutionStatus", "Dismiss"))


class Wps:
    def __init__(self, client: Client) -> None:
        self.client = client

    def execute(self, process: str, form: str = RAW, /, **inputs: object) -> Response:
        """A synchronous execution, with the response as it came."""
        return self.client.request("POST", "wps", execute_xml(process, inputs, form))

    def submit(self, process: str, /, **inputs: object) -> Job:
        return Job(self.client, self.execute(process, STORED, **inputs))

    def refusal(self, process: str, /, **inputs: object) -> OwsException:
        """The exception that this request must end in."""
        reply = self.execute(process, **inputs)
        exception = reply.exception()
        if exception is None:
            raise AssertionError(f"expected an OWS exception, got HTTP {reply.status}: {reply.body[:300]!r}")
        return exception

    def describe(self, process: str) -> Response:
        return self.client.get("wps", service="WPS", version="1.0.0", request="DescribeProcess", identifier=process)

    def compute(self, **inputs: object) -> Raster:
        return read_raster(self.execute("trend:Compute", **inputs).ok().body)

    def publish(self, **inputs: object) -> Any:
        return self.execute("trend:Publish", **inputs).ok().json()

    def point(self, **inputs: object) -> Any:
        return self.execute("trend:Point", **inputs).ok().json()

    def unpublish(self, name: str) -> Any:
        return self.execute("trend:Unpublish", name=name).ok().json()
