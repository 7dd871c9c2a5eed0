// The command and the Python line that give an answer. The reader's text is quoted in both.

import { QUESTIONS } from "./questions.js";

/** @param {string} word */
const inShell = (word) => (/^[\w./:,+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** A whole number, or text that the package reads exactly, or a list of those. @param {string} text @returns {string} */
function inPython(text) {
  if (text.includes(",")) return `[${text.split(",").map((item) => inPython(item.trim())).join(", ")}]`;
  return /^(0|[1-9]\d*)$/.test(text) ? text : JSON.stringify(text);
}

/** @param {string} command @param {Values} flags @returns {[string, string | true][]} with `true` for a switch */
function options(command, flags) {
  const { fields, switches = [] } = QUESTIONS[command];
  /** @param {string} name */
  const isSwitch = (name) => fields.find((field) => field.name === name)?.initial === undefined;
  return [...Object.keys(flags), ...switches].map((name) => [name, isSwitch(name) || flags[name]]);
}

/** @param {string} command @param {Input} input @param {Values} flags */
export function commandLine(command, input, flags) {
  const { format, radius, undirected, directed } = input;
  const all = [...Object.entries({ format, radius, undirected, directed }), ...options(command, flags)];
  const words = all.flatMap(([name, value]) => (value === true ? [`--${name}`] : value ? [`--${name}`, value] : []));
  if (QUESTIONS[command].hasProof) words.push("--certificate", "proof.json");
  return ["hatguess", command, input.name, ...words].map(inShell).join(" ");
}

/** @param {string} command @param {Input} input @param {Values} flags */
export function pythonLine(command, { name, format, radius, undirected, directed }, flags) {
  const given = options(command, flags).map(([flag, value]) => `${flag}=${value === true ? "True" : inPython(value)}`);
  const reading = [format && `format=${JSON.stringify(format)}`, undirected && "undirected=True", directed && "directed=True"].filter(Boolean);
  let graph = JSON.stringify(name);
  if (radius) graph = `hatguess.disk_graph(${graph}, ${JSON.stringify(radius)})`;
  else if (command === "lll" && !flags.prob) graph = [graph, ...reading].join(", ");
  else if (reading.length) graph = `hatguess.read(${[graph, ...reading].join(", ")})`;
  if (directed) given.push("directed=True");
  if (command === "fractional") given.push("certificate=True");
  return `hatguess.${command}(${[graph, ...given].join(", ")})`;
}
