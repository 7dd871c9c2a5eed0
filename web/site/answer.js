// Shows an answer, the work under way, and the lines that repeat it elsewhere.

import { commandLine, pythonLine } from "./commands.js";
import { button, download, element, note, part, typed } from "./dom.js";
import { Cancelled, Failure, cancel, events } from "./engine.js";

/** More lines would only slow the page. The JSON has them all. */
const MOST_LINES = 2000;
const NO_SAT = "The browser lacks CaDiCaL, the SAT solver that settles many games. The command below has it, and uses all your cores.";
const NO_ROOM = "This may need more memory than a browser gives. The command below can use all that your computer has.";

/** @param {string} line @returns {(Node | string)[]} with the powers of x raised */
const raised = (line) => line.split(/(?<=x)\^(\d+)/).map((piece, place) => (place % 2 ? element("sup", {}, piece) : piece));

export function clearAnswer() {
  for (const id of ["answer", "proof"]) part(id).replaceChildren();
  part("repeat").hidden = true;
}

/** @param {string} command @param {Answered} answered @param {string} tone how the first line looks */
export function showAnswer(command, { lines, json, warnings, isUndecided, lacksMemory }, tone) {
  const [first, ...rest] = lines.map((line) => line.trim());
  const details = rest.slice(0, MOST_LINES).map((line) => element("li", {}, line));
  if (rest.length > MOST_LINES) details.push(element("li", {}, `… and ${rest.length - MOST_LINES} more lines, which are in the JSON.`));
  const verdict = element("p", { id: "verdict", className: isUndecided ? "open" : tone, tabIndex: 0 }, ...(command === "poly" ? raised(first) : [first]));
  const notes = warnings.map((warning) => note("warning", warning));
  if (lacksMemory) notes.push(note("warning", NO_ROOM));
  else if (isUndecided && ["solve", "number"].includes(command)) notes.push(note("warning", NO_SAT));
  part("answer").replaceChildren(verdict, element("ul", { tabIndex: 0, hidden: !details.length }, ...details), ...notes);
  part("files").append(button("Download JSON", () => download("answer.json", new TextEncoder().encode(`${json}\n`))));
}

/** @param {string} command @param {Input} input @param {Values} flags @param {Bytes | undefined} file */
export function showRepeat(command, input, flags, file) {
  part("command").textContent = commandLine(command, input, flags);
  part("python").textContent = pythonLine(command, input, flags);
  const name = input.name.slice("./".length);
  part("files").replaceChildren(...(file && command !== "verify" ? [button(`Download ${name}`, () => download(name, file))] : []));
  part("repeat").hidden = false;
}

/** Says in `place` why some work gave nothing. @param {unknown} error @param {HTMLElement} place */
export function showFailure(error, place) {
  if (error instanceof Cancelled) return;
  if (!(error instanceof Failure)) throw error;
  place.append(note("error", error.message), error.needsCommand ? note("warning", NO_ROOM) : "");
}

export function watchProgress() {
  const bar = typed("bar", HTMLProgressElement);
  let [begun, stage, clock] = [0, "", 0];
  const tell = () => {
    part("work").hidden = false;
    part("stage").textContent = `${stage}, ${Math.floor((performance.now() - begun) / 1000)} s`;
  };
  events.addEventListener("busy", () => {
    [begun, stage, clock] = [performance.now(), "working", setInterval(tell, 250)];
    bar.removeAttribute("value");
  });
  events.addEventListener("progress", (event) => {
    const { detail } = /** @type {CustomEvent<{stage: string, done: number}>} */ (event);
    stage = detail.stage;
    if (detail.done > 0) bar.value = detail.done;
    else bar.removeAttribute("value");
  });
  events.addEventListener("idle", () => {
    clearInterval(clock);
    part("work").hidden = true;
  });
  part("cancel").onclick = () => {
    cancel();
    part("answer").append(note("warning", "Cancelled."));
  };
}
