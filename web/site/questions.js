// What can be asked. Each question has the name of its command, and each field that of its flag.

const LIST = "one for all, or one for each vertex with commas";

/** @type {Field} */
const PROPER = { name: "proper", label: "Neighbours never wear the same colour", suits: (read) => !read.graph.directed };
/** @type {Field} */
const SEARCH = { name: "timeout", label: "Seconds", initial: "10" };
/** @type {Field} */
const PATIENCE = { name: "timeout", label: "Seconds", initial: "", hint: "optional" };

/** @param {Found} found @returns {Marks} */
function ofGame({ blocking, colors }) {
  if (blocking) return { set: blocking, caption: "Marked: the smallest subgame that stays open." };
  return colors ? { labels: colors, caption: "Below each bear: its number of colours." } : {};
}

/** @param {Found} found @returns {Marks} */
function ofOccupation({ occupation }) {
  if (!occupation) return {};
  const chances = occupation.map(([lower]) => Number(lower));
  const [lowest, highest] = [Math.min, Math.max].map((end) => chances.reduce((a, b) => end(a, b), chances[0]));
  const shades = chances.map((chance) => (highest - lowest > 1e-9 * highest ? (chance - lowest) / (highest - lowest) : 0.5));
  // Only the digits that both bounds share are shown.
  const labels = occupation.map(([lower, upper]) => (lower.slice(0, 5) === upper.slice(0, 5) ? lower.slice(0, 5) + (lower.length > 5 ? "…" : "") : ""));
  return { shades, labels, caption: "The stronger the colour, the likelier a vertex is in the set." };
}

/** @type {Record<string, Question>} */
export const QUESTIONS = {
  solve: {
    title: "Who wins?",
    about: "Is there a strategy with which some bear is right on every arrangement? A win or a loss comes with a proof, which is checked before you see it.",
    fields: [{ name: "colors", label: "Colours", initial: "4", hint: LIST }, { name: "guesses", label: "Guesses", initial: "1", hint: LIST }, SEARCH, PROPER],
    hasProof: true,
    marks: ofGame,
  },
  number: {
    title: "Hat guessing number",
    about: "The most colours that the bears beat. Both ends are proved: a win at the lower one, and a loss above the upper one.",
    fields: [{ name: "guesses", label: "Guesses", initial: "1" }, SEARCH, PROPER],
    hasProof: true,
    marks: ofGame,
  },
  fractional: {
    title: "Fractional number",
    about: "The best ratio of colours to guesses with which the bears win. It is proved to lie in the interval shown.",
    fields: [PATIENCE],
    hasProof: true,
  },
  poly: {
    title: "Polynomial",
    about: "The independence polynomial. Its coefficients count, exactly, the sets of each size in which no two vertices are adjacent.",
    fields: [PATIENCE],
  },
  zeros: {
    title: "Zeros",
    about: "All complex zeros of the independence polynomial. Each disc is proved to hold one zero and no other.",
    fields: [PATIENCE],
  },
  largest: {
    title: "Largest set",
    about: "An independent set of the greatest weight, and the exact number of such sets.",
    fields: [{ name: "weights", label: "Weights", initial: "1", hint: LIST }, PATIENCE],
    switches: ["count"],
    marks: ({ vertices }) => (vertices ? { set: vertices, caption: "Marked: one independent set of the greatest weight." } : {}),
  },
  hardcore: {
    title: "Occupations",
    about: "The hard-core model draws an independent set in proportion to the product of its fugacities. The chance of each vertex is proved to lie in its interval.",
    fields: [{ name: "fugacity", label: "Fugacity", initial: "1", hint: LIST }, PATIENCE],
    switches: ["occupation"],
    marks: ofOccupation,
  },
  lll: {
    title: "Local Lemma",
    about: "Each vertex is a bad event, which depends only on its neighbours. Shearer's criterion decides whether that is enough to avoid them all. You may also paste a CNF formula or a hypergraph.",
    fields: [
      { name: "prob", label: "Probability", initial: "1/8", hint: LIST, suits: (read) => !read.isProblem },
      { name: "colors", label: "Colours", initial: "2", suits: (read) => read.isProblem && read.format !== "cnf" },
      PATIENCE,
      { name: "lopsided", label: "Join only clauses that conflict", suits: (read) => read.format === "cnf" },
      { name: "solve", label: "Look for a solution", suits: (read) => read.isProblem },
    ],
    marks: ({ violating }) => (violating ? { set: violating, caption: "Marked: events that are outside the region on their own." } : {}),
  },
  verify: {
    title: "Check a certificate",
    about: "Drop a certificate or tables of guesses anywhere on the page. The checker is that of the command, and the file never leaves your computer.",
    fields: [],
  },
};

/** @param {State} state @param {Described} read @returns {Values} the flags that are in force */
export function flagsOf({ command, values }, read) {
  const fields = QUESTIONS[command].fields.filter((field) => field.suits?.(read) ?? true);
  const pairs = fields.map(({ name, initial }) => [name, (values[name] ?? initial ?? "").trim()]);
  return Object.fromEntries(pairs.filter(([, value]) => value));
}
