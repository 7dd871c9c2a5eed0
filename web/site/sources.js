// The ways to bring a graph in, other than drawing it.

import { OPTIONS } from "./address.js";
import { element, part, typed } from "./dom.js";

/** An example of each family, and what its numbers mean. */
const FAMILIES = [
  ["path:4", "vertices"],
  ["cycle:5", "vertices"],
  ["complete:4", "vertices"],
  ["star:4", "leaves"],
  ["bipartite:3,3", "the two sides"],
  ["multipartite:2,2,2", "the parts"],
  ["wheel:5", "the rim"],
  ["fan:4", "the path"],
  ["book:2,3", "spine, pages"],
  ["windmill:3,2", "clique, copies"],
  ["theta:2,3,3", "the lengths"],
  ["grid:6,8", "rows, columns"],
  ["cylinder:3,8", "rows, columns"],
  ["torus:4,4", "rows, columns"],
  ["king:6,6", "rows, columns"],
  ["queen:5,5", "rows, columns"],
  ["rook:3,3", "rows, columns"],
  ["hypercube:3", "dimension"],
  ["kneser:6,2", "elements, size of a subset"],
  ["petersen", ""],
];

/** @param {string} id */
const control = (id) => /** @type {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} */ (part(id));

/** @returns {Partial<Source>} how the reader wants a file to be read */
export const readingOptions = () => Object.fromEntries(OPTIONS.map((id) => [id, control(id).value.trim() || undefined]));

/** Whether the graph comes from a file or a text of the reader's own. @param {Source} source */
export const isOwnFile = (source) => Boolean(source.file) && !source.isDrawn;

/** A format and a radius are left as typed, unless the graph was read with them. @param {Source} source */
export function showSource(source) {
  control("family").value = source.name.startsWith("./") ? "" : source.name;
  for (const id of isOwnFile(source) ? OPTIONS : /** @type {const} */ (["arcs"])) control(id).value = source[id] ?? "";
}

/** @param {string} text @returns {Source} */
function ofText(text) {
  const isNamed = /^(g6:\S+|petersen|[a-z]+:[\d,]+)$/.test(text.trim());
  return isNamed ? ofName(text) : { ...readingOptions(), name: "./graph.txt", file: new TextEncoder().encode(text) };
}

/** @param {string} name @returns {Source} */
const ofName = (name) => ({ name: name.trim(), arcs: readingOptions().arcs });

/**
 * @param {object} on
 * @param {(source: Source) => void} on.source a new graph
 * @param {(file: File, isGraph: boolean) => void} on.file a graph, or perhaps a proof
 * @param {() => void} on.options the same input, to be read in another way
 */
export function watchSources(on) {
  const families = control("families");
  families.append(...FAMILIES.map(([value, meaning]) => element("option", { value }, meaning ? `${value} (${meaning})` : value)));
  families.onchange = () => {
    if (families.value) on.source(ofName(families.value));
    families.value = "";
  };
  part("by-name").onsubmit = () => on.source(ofName(control("family").value));
  part("by-text").onsubmit = () => on.source(ofText(control("text").value));
  for (const id of OPTIONS) control(id).onchange = on.options;
  for (const picker of ["graph-file", "proof-file"].map((id) => typed(id, HTMLInputElement))) {
    picker.onchange = () => {
      if (picker.files?.length) on.file(picker.files[0], picker.id === "graph-file");
      picker.value = "";
    };
  }
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    on.file(event.dataTransfer.files[0], false);
  });
  addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text");
    if (text && !(event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement)) on.source(ofText(text));
  });
}
