// What a reader does with a proof: play it, read it, and take it away.

import { showFailure } from "./answer.js";
import { button, download, element, note, part, typed } from "./dom.js";
import { run } from "./engine.js";

const TRUST = "Some steps are too large for Lean's kernel, so this project also trusts Lean's compiler.";

/** @param {boolean} isPlaying */
export function setPlaying(isPlaying) {
  part("playing").hidden = !isPlaying;
  part("editing").hidden = isPlaying;
}

/** The page of `hatguess page` takes the place of the sheet. @param {Bytes} certificate @param {Point[]} points */
async function play(certificate, points) {
  const [{ file }, frame] = [await run("play", { points }, certificate), typed("game", HTMLIFrameElement)];
  frame.onload = () => {
    const page = frame.contentDocument;
    if (!page) return;
    page.querySelector("h1")?.remove();
    Object.assign(page.body.style, { padding: "4px", fontSize: "15px" });
    new ResizeObserver(() => (frame.style.height = `${page.documentElement.offsetHeight}px`)).observe(page.body);
  };
  frame.srcdoc = new TextDecoder().decode(file);
  setPlaying(true);
  part("stop").focus();
}

/** @param {Bytes} certificate @param {HTMLElement} notes */
async function lean(certificate, notes) {
  const { file, trustsTheCompiler } = await run("lean", {}, certificate);
  download("proof.zip", file);
  notes.append(note("", "Unpack it, and run lake build in the folder proof."), trustsTheCompiler ? note("warning", TRUST) : "");
}

/**
 * @param {Bytes} certificate a proof that has passed the checker
 * @param {object} parts
 * @param {() => Point[]} [parts.points] where the bears sit, if it has a strategy to play
 * @param {string[]} [parts.outline] for a file of the reader's own, which is checked already
 */
export function showProof(certificate, { points, outline }) {
  const [notes, steps] = [element("div", { role: "status" }), element("pre", { id: "outline", tabIndex: 0, hidden: !outline }, outline?.join("\n") ?? "")];
  /** @param {string} label @param {() => unknown} work */
  const action = (label, work) =>
    button(label, async () => {
      notes.replaceChildren();
      try {
        await work();
      } catch (error) {
        showFailure(error, notes);
      }
    });
  const read = async () => {
    steps.textContent ||= (await run("check", { name: "proof.json" }, certificate)).outline?.join("\n") ?? "";
    steps.hidden = !steps.hidden;
  };
  const actions = element("div", { className: "row" });
  if (points) actions.append(Object.assign(action("Play the strategy", () => play(certificate, points())), { className: "primary" }));
  if (!outline) actions.append(action("Read the proof", read), action("Download certificate", () => download("proof.json", certificate)));
  actions.append(action("Download Lean project", () => lean(certificate, notes)));
  part("proof").replaceChildren(actions, notes, steps);
}
