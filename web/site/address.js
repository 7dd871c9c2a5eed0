// The graph and the question, in the part of the address that no server sees.

import { QUESTIONS } from "./questions.js";

/** A longer file stays out of the address. */
const MOST_BYTES = 20_000;
/** How a source is to be read. */
export const OPTIONS = /** @type {const} */ (["format", "radius", "arcs"]);

/** @type {State} */
const EXAMPLE = { source: { name: "windmill:3,2" }, command: "solve", values: {} };

/** @param {Source} source */
export const fitsTheAddress = (source) => (source.file?.length ?? source.name.length) <= MOST_BYTES;

/** @param {State} state */
export function writeAddress({ source, command, values }) {
  const fields = new URLSearchParams({ ask: command, ...values });
  if (fitsTheAddress(source)) {
    fields.set("graph", source.name);
    if (source.file) fields.set("file", btoa(String.fromCharCode(...source.file)));
    for (const option of OPTIONS) if (source[option]) fields.set(option, source[option]);
    if (source.points) fields.set("at", source.points.flat().map(Math.round).join("_"));
  }
  history.replaceState(null, "", `#${fields.toString().replaceAll("%3A", ":").replaceAll("%2C", ",")}`);
}

/** @returns {State} It throws if the address names no question or no graph of ours. */
export function readAddress() {
  if (!location.hash.includes("=")) return EXAMPLE;
  const { ask = "solve", graph, file, at, format, radius, arcs, ...values } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  if (!Object.hasOwn(QUESTIONS, ask)) throw new Error(`there is no question "${ask}"`);
  if (!graph) throw new Error("it holds no graph");
  if (arcs && arcs !== "directed" && arcs !== "undirected") throw new Error(`arcs are directed or undirected, and not "${arcs}"`);
  for (const [name, value] of Object.entries(values)) {
    const field = QUESTIONS[ask].fields.find((field) => field.name === name);
    if (!field) throw new Error(`this question takes no "${name}"`);
    if (field.initial === undefined && value && value !== "on") throw new Error(`${name} is "on" or left out`);
  }
  /** @type {Source} */
  const source = { name: graph, format, radius, arcs };
  if (file !== undefined) source.file = Uint8Array.from(atob(file), (letter) => letter.charCodeAt(0));
  const numbers = at?.split("_").map(Number) ?? [];
  if (numbers.length && numbers.length % 2 === 0 && numbers.every(Number.isFinite)) {
    source.points = Array.from({ length: numbers.length / 2 }, (_, v) => [numbers[2 * v], numbers[2 * v + 1]]);
  }
  return { source, command: ask, values };
}
