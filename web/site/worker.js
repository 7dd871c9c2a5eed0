// Runs the jobs of the library, one at a time. web/src/host.rs is the other side.

/** @typedef {{memory: WebAssembly.Memory, allocate(length: number): number, run(...spans: number[]): void}} Exports */

/** The least milliseconds between two reports on one stage. */
const QUIET = 100;

/** @type {Exports} */
let library;
let [stage, reported, fault] = [0, 0, ""];

/** Addresses arrive signed. @param {number} start @param {number} length */
const view = (start, length) => new Uint8Array(library.memory.buffer, start >>> 0, length >>> 0);
/** @param {number} start @param {number} length */
const text = (start, length) => new TextDecoder().decode(view(start, length));

/** @type {Record<string, (...numbers: number[]) => unknown>} */
const host = {
  milliseconds: () => performance.now(),
  progress(start, length, done) {
    // The name of a stage is a constant of the module, so its address tells it from the others.
    if (start === stage && performance.now() < reported + QUIET) return;
    [stage, reported] = [start, performance.now()];
    postMessage({ stage: text(start, length), done });
  },
  reply(start, length, fileStart, fileLength) {
    postMessage({ fields: JSON.parse(text(start, length)), file: view(fileStart, fileLength).slice() });
  },
  fault: (start, length) => (fault = text(start, length)),
};

/** @param {Uint8Array} bytes @returns {number[]} their place and length in the module */
function handed(bytes) {
  const start = library.allocate(bytes.length);
  view(start, bytes.length).set(bytes);
  return [start, bytes.length];
}

/** @param {MessageEvent<{module: WebAssembly.Module, job: object, file: Uint8Array}>} message */
onmessage = async ({ data: { module, job, file } }) => {
  try {
    library ??= /** @type {Exports} */ ((await WebAssembly.instantiate(module, { host })).exports);
    library.run(...handed(new TextEncoder().encode(JSON.stringify(job))), ...handed(file));
  } catch (trap) {
    postMessage({ trap: fault || String(trap) });
  }
};
