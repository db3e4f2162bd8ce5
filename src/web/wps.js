/** Runs GeoTrend's WPS processes, such as trend:Point. */
import { address, descendants, endpoint, OwsError, parseXml, request } from "./ows.js";

const RESULT = "<ows:Identifier>result</ows:Identifier>";
const POLL_MS = 400;
const MOST_EARLY_POLLS = 10;

/** @param {string} text */
function escape(text) {
  return text.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** @param {string} process @param {Inputs} inputs @param {string} form @param {AbortSignal} [signal] */
function post(process, inputs, form, signal) {
  const given = Object.entries(inputs).map(([key, value]) => `<wps:Input><ows:Identifier>${escape(key)}</ows:Identifier>`
    + `<wps:Data><wps:LiteralData>${escape(value)}</wps:LiteralData></wps:Data></wps:Input>`);
  const body = '<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"'
    + ` xmlns:ows="http://www.opengis.net/ows/1.1"><ows:Identifier>trend:${process}</ows:Identifier>`
    + `<wps:DataInputs>${given.join("")}</wps:DataInputs><wps:ResponseForm>${form}</wps:ResponseForm></wps:Execute>`;
  return request(endpoint("wps"), { method: "POST", headers: { "Content-Type": "text/xml; charset=UTF-8" }, body, signal });
}

/**
 * Runs a process and waits for its JSON.
 * @template T
 * @param {string} process
 * @param {Inputs} inputs
 * @param {AbortSignal} [signal]
 * @returns {Promise<T>}
 */
export async function execute(process, inputs, signal) {
  return JSON.parse(await post(process, inputs, `<wps:RawDataOutput>${RESULT}</wps:RawDataOutput>`, signal));
}

/**
 * Runs a process in the background.
 * @template T
 * @param {string} process
 * @param {Inputs} inputs
 * @param {(percent: number, task: string) => void} report
 * @param {AbortSignal} cancel dismisses the job on the server
 * @returns {Promise<T | null>} null once it is dismissed
 */
export async function runJob(process, inputs, report, cancel) {
  const form = '<wps:ResponseDocument storeExecuteResponse="true" status="true">'
    + `<wps:Output>${RESULT}</wps:Output></wps:ResponseDocument>`;
  const accepted = parseXml(await post(process, inputs, form));
  const executionId = /executionId=([\w-]+)/i.exec(accepted.documentElement.getAttribute("statusLocation") ?? "")?.[1];
  if (!executionId) throw new OwsError("The server did not accept the job.");
  const ask = (/** @type {string} */ operation) =>
    request(address("wps", { version: "1.0.0", request: operation, executionId }));
  for (;;) {
    const status = await statusOf(() => ask("GetExecutionStatus"));
    if (descendants(status, "ProcessSucceeded").length) {
      return JSON.parse(descendants(status, "ComplexData")[0].textContent ?? "");
    }
    if (cancel.aborted) {
      // GeoServer confirms a successful Dismiss with an exception report, which must not count as a failure.
      await ask("Dismiss").catch((/** @type {OwsError} */ error) => {
        if (!/dismissed/i.test(error.message)) throw error;
      });
      return null;
    }
    const [started] = descendants(status, "ProcessStarted");
    report(Number(started?.getAttribute("percentCompleted") ?? 0), started?.textContent || "Waiting to start");
    await pause();
  }
}

/**
 * Fetches a job's status. GeoServer marks a job as failed a moment before it stores the reason. In between, the status
 * is empty or "cannot be located", so this asks again.
 * @param {() => Promise<string>} ask
 */
async function statusOf(ask) {
  for (let polls = 0; polls < MOST_EARLY_POLLS; polls++) {
    const text = await ask().catch((/** @type {Error} */ error) => {
      if (error.message.includes("response cannot be located")) return "";
      throw error;
    });
    if (text) return parseXml(text);
    await pause();
  }
  throw new OwsError("The job has ended, but the server gives no answer for it. Its log may say why.");
}

function pause() {
  return new Promise((resume) => setTimeout(resume, POLL_MS));
}

/** The analysis inputs, as the server declares them. @returns {Promise<Declaration[]>} */
export async function declarations() {
  const query = { version: "1.0.0", request: "DescribeProcess", identifier: "trend:Describe" };
  return descendants(parseXml(await request(address("wps", query))), "Input")
    .map((element) => {
      const texts = (/** @type {string} */ name) => descendants(element, name).map((node) => node.textContent ?? "");
      return {
        key: texts("Identifier")[0],
        title: texts("Title")[0],
        description: texts("Abstract")[0] ?? "",
        preset: texts("DefaultValue")[0] ?? texts("Value")[0] ?? "",
        choices: texts("Value"),
      };
    })
    .filter(({ key }) => key !== "layer");
}
