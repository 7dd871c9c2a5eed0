// Holds the graph and the question, and keeps the page in step with them.

import { fitsTheAddress, readAddress, writeAddress } from "./address.js";
import { clearAnswer, showAnswer, showFailure, showRepeat, watchProgress } from "./answer.js";
import { element, note, part, typed } from "./dom.js";
import { areNumbers, fitted, inside, sourceOf } from "./drawing.js";
import { Editor } from "./editor.js";
import { cancel, run } from "./engine.js";
import { listQuestions, showQuestion, suitFields } from "./form.js";
import { setPlaying, showProof } from "./proof.js";
import { QUESTIONS, flagsOf } from "./questions.js";
import { isOwnFile, readingOptions, showSource, watchSources } from "./sources.js";

/** Up to this many vertices, the answer follows each edit. */
const SMALL = 60;
/** @type {Record<string, string>} */
const TONES = { win: "good", lose: "bad" };

/** @type {State} */
let state = { source: { name: "g6:?" }, command: "solve", values: {} };
/** @type {{undo: Source[], redo: Source[]}} */
const past = { undo: [], redo: [] };
/** Stands for the refresh whose graph is being read. @type {symbol | undefined} */
let reading;

const editor = new Editor(
  (drawing, directed) => change(sourceOf(drawing, directed), drawing.names.length <= SMALL),
  (points) => {
    remember({ ...state.source, points });
    showState();
  },
);

function showState() {
  writeAddress(state);
  showSource(state.source);
  for (const [id, sources] of Object.entries(past)) typed(id, HTMLButtonElement).disabled = !sources.length;
}

/** @param {Source} source */
function remember(source) {
  past.undo.push(state.source);
  past.redo = [];
  state.source = source;
}

/** @param {Source} source @param {boolean} asks */
function change(source, asks = true) {
  remember(source);
  refresh(asks);
}

/** @param {Source[]} from @param {Source[]} to */
function travel(from, to) {
  const source = from.pop();
  if (!source) return;
  to.push(state.source);
  state.source = source;
  refresh((source.points?.length ?? 0) <= SMALL);
}

/** @param {Source} source @returns {Input} */
function inputOf({ name, file, format, radius, arcs }) {
  const input = { name, undirected: arcs === "undirected", directed: arcs === "directed" };
  return file ? { ...input, format, radius } : input;
}

/** No answer may stay beside a graph or a question that it is not about. */
function forget() {
  reading = undefined;
  cancel();
  clearAnswer();
  editor.mark({});
  setPlaying(false);
}

/** While the graph is read there is no answer yet, and the question will take the new values. */
function onTyping() {
  if (!reading) forget();
}

/** @param {Graph} graph @param {string} origin */
function showGraph({ n, m, directed, drawing }, origin) {
  editor.show(drawing, directed);
  const pairs = (directed ? "arc" : "edge") + (m === 1 ? "" : "s");
  part("size").textContent = `${n} ${n === 1 ? "vertex" : "vertices"}, ${m} ${pairs}${origin}.${drawing ? "" : " It is too large to draw, but you can ask."}`;
}

/** Reads the source, and draws it. @returns {Promise<Described>} */
async function read() {
  const { source, command, values } = state;
  const job = { input: { ...inputOf(source), problems: true }, points: source.points };
  let found = await run("read", job, source.file);
  if (command === "lll" && values.lopsided && found.format === "cnf") found = await run("read", { ...job, input: { ...job.input, lopsided: true } }, source.file);
  const { drawing, line } = found.graph;
  if (drawing) {
    // A vertex may have been moved meanwhile.
    const own = state.source.points;
    drawing.points = own?.length === drawing.points.length ? own.map(inside) : fitted(drawing.points);
    const isPlain = source.isDrawn && areNumbers(drawing.names);
    state.source = { ...(isPlain ? { name: `g6:${line}`, arcs: source.arcs } : source), points: drawing.points };
  }
  showGraph(found.graph, isOwnFile(source) ? `; read as ${found.format ?? "points"}` : "");
  part("warnings").replaceChildren(...found.warnings.map((warning) => note("warning", warning)));
  if (!fitsTheAddress(source)) part("warnings").append(note("", "This input is too long for the address, so share it as a file."));
  showState();
  return found;
}

/** @param {Described} described */
async function ask(described) {
  const [{ source, command }, flags] = [state, flagsOf(state, described)];
  const input = { ...inputOf(source), proper: Boolean(flags.proper), problems: command === "lll", lopsided: Boolean(flags.lopsided) };
  // Other commands take a formula for its dependency graph only if they are told its format.
  if (described.isProblem && command !== "lll") input.format = described.format ?? undefined;
  showRepeat(command, input, flags, source.file);
  const question = { ...flags, command, solve: Boolean(flags.solve) };
  const answered = await run("ask", { input, question, timeout: flags.timeout }, source.file);
  /** @type {Found} */
  const found = JSON.parse(answered.json);
  // The first line only repeats the size of the graph.
  showAnswer(command, { ...answered, lines: answered.lines.slice(1) }, TONES[found.outcome ?? ""] ?? "");
  editor.mark(QUESTIONS[command].marks?.(found) ?? {});
  if (answered.file.length) showProof(answered.file, { points: seats(found) });
  if (answered.picture) {
    const src = `data:image/svg+xml,${encodeURIComponent(answered.picture)}`;
    part("verdict").after(element("img", { id: "zeros", src, alt: "The zeros in the complex plane" }));
  }
}

/** @param {Found} found @returns {(() => Point[]) | undefined} where the bears sit, if there is a win and a drawing */
function seats({ outcome, lower }) {
  const isWon = outcome === "win" || Number(lower) > 0;
  return isWon && editor.drawing?.names.length ? () => editor.drawing?.points ?? [] : undefined;
}

/** @param {boolean} asks */
async function refresh(asks = true) {
  forget();
  showState();
  const own = (reading = Symbol());
  let described;
  try {
    described = await read();
    reading = undefined;
    suitFields(state.command, described);
    if (asks && state.command !== "verify") await ask(described);
  } catch (error) {
    // The old drawing must not pass for a source that was refused, or whose reading was cancelled.
    if (reading === own) {
      reading = undefined;
      showNoGraph();
    }
    showFailure(error, part(described ? "answer" : "warnings"));
  }
}

function showNoGraph() {
  editor.show(undefined, false);
  part("size").textContent = "No graph";
  part("warnings").replaceChildren();
}

/** @param {string} command */
function choose(command) {
  state = { ...state, command, values: {} };
  showQuestion(state, onTyping, refresh);
}

/** @param {string} name @param {Bytes} file */
async function check(name, file) {
  choose("verify");
  forget();
  showRepeat("verify", { name: `./${name}` }, {}, file);
  const checked = await run("check", { name }, file);
  /** @type {Found} */
  const found = JSON.parse(checked.json);
  showNoGraph();
  if (checked.graph) {
    const { drawing, directed } = checked.graph;
    if (drawing) drawing.points = fitted(drawing.points);
    remember(drawing ? sourceOf(drawing, directed) : { name: `g6:${found.graph}`, arcs: directed ? "directed" : undefined });
    showState();
    showGraph(checked.graph, `; from ${name}`);
  }
  const claim = !found.valid && found.claim ? [`what it claims: ${found.claim}`] : [];
  showAnswer("verify", { ...checked, lines: [...checked.lines, ...claim] }, found.valid ? "good" : "bad");
  editor.mark(QUESTIONS.solve.marks?.(found) ?? {});
  if (found.valid) showProof(file, { points: seats(found), outline: checked.outline ?? [] });
}

/** A file is a proof if one is asked for, or if it reads as one. @param {File} given @param {boolean} isGraph */
async function open(given, isGraph) {
  const file = new Uint8Array(await given.arrayBuffer());
  try {
    if ((state.command === "verify" && !isGraph) || (await run("is_proof", {}, file)).isProof) await check(given.name, file);
    else change({ ...readingOptions(), name: `./${given.name}`, file });
  } catch (error) {
    showFailure(error, part("answer"));
  }
}

/** A format and a radius wait for the next file, unless the graph came from one. */
function reread() {
  const [{ source }, options] = [state, readingOptions()];
  if (isOwnFile(source)) change({ ...source, ...options });
  else if (options.arcs !== source.arcs) change({ ...source, arcs: options.arcs });
}

function followAddress() {
  try {
    state = readAddress();
  } catch (error) {
    forget();
    showNoGraph();
    part("warnings").append(note("error", `This address cannot be read: ${error instanceof Error ? error.message : error}.`));
    return showQuestion(state, onTyping, refresh);
  }
  showQuestion(state, onTyping, refresh);
  refresh();
}

listQuestions((command) => {
  choose(command);
  refresh();
});
watchProgress();
watchSources({ source: change, file: open, options: reread });
addEventListener("submit", (event) => event.preventDefault());
part("question").onsubmit = () => refresh();
part("undo").onclick = () => travel(past.undo, past.redo);
part("redo").onclick = () => travel(past.redo, past.undo);
part("clear").onclick = () => change({ name: "g6:?", arcs: state.source.arcs });
part("tidy").onclick = () => change({ ...state.source, points: undefined });
part("stop").onclick = () => setPlaying(false);
part("share").onclick = () => navigator.clipboard.writeText(location.href).then(() => part("share").classList.add("done"));
part("share").onblur = () => part("share").classList.remove("done");
part("share").hidden = !navigator.clipboard;
addEventListener("hashchange", followAddress);
addEventListener("keydown", (event) => {
  const isTyping = event.target instanceof Element && event.target.matches("input[type=text], textarea");
  if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z" && !isTyping) part(event.shiftKey ? "redo" : "undo").click();
});
followAddress();
