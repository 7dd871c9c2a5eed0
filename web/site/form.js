// The choice of a question, and its fields.

import { element, part } from "./dom.js";
import { QUESTIONS } from "./questions.js";

/** @param {(command: string) => void} onChoice */
export function listQuestions(onChoice) {
  for (const [command, { title }] of Object.entries(QUESTIONS)) {
    const choice = element("input", { type: "radio", name: "ask", id: `ask-${command}` });
    choice.onchange = () => onChoice(command);
    part("questions").append(element("label", {}, choice, element("span", {}, title)));
  }
}

/** Typing changes `values`. @param {State} state @param {() => void} onTyping @param {() => void} onSwitch */
export function showQuestion({ command, values }, onTyping, onSwitch) {
  const { about, fields } = QUESTIONS[command];
  /** @type {HTMLInputElement} */ (part(`ask-${command}`)).checked = true;
  part("about").textContent = about;
  /** @param {Field} field */
  const labelled = ({ name, label, initial, hint = "" }) => {
    const input = element("input", { id: `field-${name}` });
    if (initial === undefined) {
      Object.assign(input, { type: "checkbox", checked: Boolean(values[name]) });
      input.onchange = () => {
        values[name] = input.checked ? "on" : "";
        onSwitch();
      };
      return element("label", { className: "switch" }, input, label);
    }
    Object.assign(input, { type: "text", value: values[name] ?? initial, title: hint, placeholder: initial || hint, autocomplete: "off" });
    input.oninput = () => {
      values[name] = input.value || initial;
      onTyping();
    };
    return element("label", {}, label, input);
  };
  part("fields").replaceChildren(...fields.map(labelled));
  part("question").hidden = command === "verify";
  part("checking").hidden = command !== "verify";
}

/** Hides the fields that have no meaning for this input. @param {string} command @param {Described} read */
export function suitFields(command, read) {
  for (const { name, suits } of QUESTIONS[command].fields) {
    const label = part(`field-${name}`).closest("label");
    if (label && suits) label.hidden = !suits(read);
  }
}
