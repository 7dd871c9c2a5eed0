// The sheet on which a graph is shown and edited, by pointer or by keyboard.

import { part, shape, typed } from "./dom.js";
import { distance, freePlace, inside, spacing, withEdgeToggled, withVertex, withoutVertex } from "./drawing.js";

const LARGEST_RADIUS = 21;
/** Smaller vertices show no name, and no label. */
const [NAMED_RADIUS, LABELLED_RADIUS] = [9, 15];
/** A pointer that moves less than this has tapped. */
const SLIP = 6;
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-12, 0], ArrowRight: [12, 0], ArrowUp: [0, -12], ArrowDown: [0, 12] };

export class Editor {
  #sheet = typed("sheet", SVGSVGElement);
  /** Nothing while there is no graph that can be drawn. @type {Drawing | undefined} */
  drawing;
  #directed = false;
  #radius = LARGEST_RADIUS;
  /** @type {Marks} */
  #marks = {};
  /** @type {number | undefined} */
  #selected;
  /** The vertex that Tab leads to. */
  #current = 0;
  /** @type {{vertex?: number, from: Point, hasMoved: boolean} | undefined} */
  #press;
  /** @type {(drawing: Drawing, directed: boolean) => void} */
  #onEdit;
  /** @type {(points: Point[]) => void} */
  #onMove;

  /** @param {(drawing: Drawing, directed: boolean) => void} onEdit @param {(points: Point[]) => void} onMove */
  constructor(onEdit, onMove) {
    [this.#onEdit, this.#onMove] = [onEdit, onMove];
    const sheet = this.#sheet;
    sheet.addEventListener("pointerdown", (event) => this.#down(event));
    sheet.addEventListener("pointermove", (event) => this.#drag(event));
    sheet.addEventListener("pointerup", (event) => this.#up(event));
    sheet.addEventListener("pointercancel", () => (this.#press = undefined));
    sheet.addEventListener("keydown", (event) => this.#key(event));
    // A finger on a vertex drags it. Elsewhere it scrolls the page.
    sheet.addEventListener("touchstart", (event) => vertexOf(event) !== undefined && event.preventDefault(), { passive: false });
    part("add").onclick = () => this.drawing && this.#add(freePlace(this.drawing));
    part("remove").onclick = () => this.#remove(this.#selected);
  }

  /** @param {Drawing | undefined} drawing @param {boolean} directed */
  show(drawing, directed) {
    if (drawing?.names.length !== this.drawing?.names.length) this.#selected = undefined;
    [this.drawing, this.#directed] = [drawing, directed];
    this.#radius = Math.max(3, Math.min(LARGEST_RADIUS, 0.36 * spacing(drawing?.points ?? [])));
    this.#paint();
  }

  /** @param {Marks} marks */
  mark(marks) {
    this.#marks = marks;
    this.#paint();
  }

  /** @param {Drawing} drawing */
  #edit(drawing) {
    [this.#selected, this.#marks] = [undefined, {}];
    this.show(drawing, this.#directed);
    this.#onEdit(drawing, this.#directed);
  }

  /** A new vertex is joined to the selected one. @param {Point} point */
  #add(point) {
    if (!this.drawing) return;
    const grown = withVertex(this.drawing, inside(point));
    this.#current = this.drawing.names.length;
    this.#edit(this.#selected === undefined ? grown : withEdgeToggled(grown, [this.#selected, this.#current], this.#directed));
  }

  /** @param {number | undefined} v */
  #remove(v) {
    if (this.drawing && v !== undefined) this.#edit(withoutVertex(this.drawing, v));
  }

  /** @param {number} v */
  #choose(v) {
    const before = this.#selected;
    this.#current = v;
    if (this.drawing && before !== undefined && before !== v) return this.#edit(withEdgeToggled(this.drawing, [before, v], this.#directed));
    this.#selected = before === v ? undefined : v;
    this.#paint();
  }

  /** @param {number} v @param {Point} point */
  #place(v, point) {
    if (!this.drawing) return;
    this.drawing = { ...this.drawing, points: this.drawing.points.map((old, w) => (w === v ? inside(point) : old)) };
    this.#paint();
  }

  /** @param {PointerEvent} event @returns {Point} */
  #pointOf(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.#sheet.getScreenCTM()?.inverse());
    return [x, y];
  }

  /** @param {PointerEvent} event */
  #down(event) {
    if (event.button !== 0) return;
    this.#press = { vertex: vertexOf(event), from: this.#pointOf(event), hasMoved: false };
    this.#sheet.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    if (!this.#press) return;
    this.#press.hasMoved ||= distance(this.#press.from, this.#pointOf(event)) > SLIP;
    if (this.#press.hasMoved && this.#press.vertex !== undefined) this.#place(this.#press.vertex, this.#pointOf(event));
  }

  /** @param {PointerEvent} event */
  #up(event) {
    if (!this.#press || !this.drawing) return;
    const { vertex, hasMoved } = this.#press;
    this.#press = undefined;
    if (vertex === undefined) {
      if (!hasMoved) this.#add(this.#pointOf(event));
    } else if (hasMoved) this.#onMove(this.drawing.points);
    else this.#choose(vertex);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const [v, { key }] = [vertexOf(event), event];
    if (v === undefined || !this.drawing) return;
    const [step, count] = [ARROWS[key], this.drawing.names.length];
    this.#current = v;
    if (key === "Enter" || key === " ") this.#choose(v);
    else if (key === "Delete" || key === "Backspace") this.#remove(v);
    else if (key === "Escape") this.#selected = undefined;
    else if (step && event.shiftKey) {
      const [x, y] = this.drawing.points[v];
      this.#place(v, [x + step[0], y + step[1]]);
      this.#onMove(this.drawing.points);
    } else if (step) this.#current = (v + Math.sign(step[0] + step[1]) + count) % count;
    else return;
    event.preventDefault();
    this.#paint();
  }

  #paint() {
    const { names = [], edges = [], points = [] } = this.drawing ?? {};
    const hadFocus = this.#sheet.contains(document.activeElement);
    this.#current = Math.max(0, Math.min(this.#current, names.length - 1));
    const vertices = names.map((name, v) => this.#vertex(name, v, points[v]));
    typed("shapes", SVGGElement).replaceChildren(...edges.map(([u, v]) => this.#edge(points[u], points[v])), ...vertices);
    if (hadFocus) vertices[this.#current]?.focus({ preventScroll: true });
    const { set, shades, caption = "" } = this.#marks;
    part("caption").textContent = this.drawing && (set || shades || this.#radius >= LABELLED_RADIUS) ? caption : "";
    typed("add", HTMLButtonElement).disabled = !this.drawing;
    typed("remove", HTMLButtonElement).disabled = this.#selected === undefined;
  }

  /** An edge ends at the rim of its second vertex, where an arc has its head. @param {Point} from @param {Point} to */
  #edge([x1, y1], [x, y]) {
    const share = 1 - this.#radius / Math.max(distance([x1, y1], [x, y]), this.#radius);
    const ends = { x1, y1, x2: x1 + share * (x - x1), y2: y1 + share * (y - y1) };
    return shape("line", { ...ends, "stroke-width": Math.max(0.8, this.#radius / 9), "marker-end": this.#directed ? "url(#head)" : "none" });
  }

  /** @param {string} name @param {number} v @param {Point} point */
  #vertex(name, v, [x, y]) {
    const [r, { set, shades, labels }] = [this.#radius, this.#marks];
    const isMarked = set?.includes(v) ?? false;
    const group = shape("g", {
      class: isMarked ? "vertex marked" : "vertex",
      transform: `translate(${x} ${y})`,
      role: "button",
      tabindex: v === this.#current ? 0 : -1,
      "data-vertex": v,
      "aria-pressed": String(v === this.#selected),
      "aria-label": `Vertex ${name}${isMarked ? ", marked" : ""}`,
    });
    group.append(shape("title", {}, name), shape("circle", { class: "halo", r: 1.35 * r }), shape("circle", { class: "body", r, "stroke-width": r / 10 }));
    if (shades) group.append(shape("circle", { class: "shade", r, opacity: shades[v] }));
    const letters = [...name];
    const shown = letters.length > 5 ? `${letters.slice(0, 4).join("")}…` : name;
    if (r >= NAMED_RADIUS) group.append(shape("text", { dy: ".35em", "font-size": r * (letters.length > 3 ? 0.58 : 0.85) }, shown));
    if (labels && r >= LABELLED_RADIUS) group.append(shape("text", { class: "label", y: 1.85 * r, "font-size": 0.72 * r }, labels[v]));
    return group;
  }
}

/** @param {Event} event @returns {number | undefined} */
function vertexOf({ target }) {
  const group = target instanceof Element ? target.closest("[data-vertex]") : null;
  return group ? Number(group.getAttribute("data-vertex")) : undefined;
}
