// The library in a worker. A new job ends the one before, since nobody waits for that any more.

/** The library refused a job, or the browser could not finish it. */
export class Failure extends Error {
  /** @param {string} message @param {boolean} needsCommand whether the command might do better */
  constructor(message, needsCommand) {
    super(message);
    this.needsCommand = needsCommand;
  }
}

export class Cancelled extends Error {}

// Not the streaming call, which fails where a server does not know the type of the file.
const compiled = fetch(new URL("hatguess.wasm", import.meta.url))
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes));

/** @type {Worker | undefined} */
let worker;
/** Ends the wait for the job under way. @type {((error: Error) => void) | undefined} */
let abandon;

/** Sends `progress` with the stage and its share, `busy` and `idle`. */
export const events = new EventTarget();

function finish() {
  abandon = undefined;
  events.dispatchEvent(new Event("idle"));
}

/** The module's memory may be in any state now, so its worker goes. @param {Error} error */
function end(error) {
  worker?.terminate();
  worker = undefined;
  abandon?.(error);
  finish();
}

export function cancel() {
  if (abandon) end(new Cancelled());
}

/**
 * @template {keyof Jobs} Name
 * @param {Name} name @param {Jobs[Name][0]} fields @param {Bytes} file
 * @returns {Promise<Jobs[Name][1] & {file: Bytes}>}
 */
export function run(name, fields, file = new Uint8Array()) {
  cancel();
  events.dispatchEvent(new Event("busy"));
  const own = (worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
  return new Promise((resolve, reject) => {
    abandon = reject;
    /** @param {string} cause */
    const fail = (cause) => own === worker && end(new Failure(`The browser could not finish this work, so nothing is proved (${cause}).`, true));
    own.onerror = () => fail("its worker did not start");
    own.onmessage = ({ data }) => {
      if (own !== worker) return;
      if (data.stage) events.dispatchEvent(new CustomEvent("progress", { detail: data }));
      else if (data.trap) fail(data.trap);
      else {
        finish();
        if (data.fields.error) reject(new Failure(data.fields.error, data.fields.lacksMemory));
        else resolve({ ...data.fields, file: data.file });
      }
    };
    compiled.then((module) => own.postMessage({ module, job: { job: name, ...fields }, file }), (error) => fail(String(error)));
  });
}
