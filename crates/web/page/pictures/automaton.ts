// Draws an automaton, and lights parts of it.

import { button, div, html, scroller, svg } from "../dom.ts";
import type { Drawing } from "../protocol.ts";
import { word } from "../text.ts";
import { LABEL_HEIGHT, RADIUS, START_LENGTH } from "./sizes.ts";

/** A picture grows or shrinks to its panel within these factors. Beyond that it scrolls. */
const MOST_SCALE = 1.35;
const LEAST_SCALE = 0.6;
/** A picture of more pixels than this may not fit its panel, so it can be zoomed. */
const LARGE = 600;
/** The distance between the two circles of a final state. */
const RING = 4;
/** A longer name is set in smaller type. */
const LONGEST_NAME = 3;
const MOST_LISTED_MOVES = 64;

let pictures = 0;

function arrowhead(id: string, className: string): SVGElement {
  const size = { markerWidth: 10, markerHeight: 10, markerUnits: "userSpaceOnUse" };
  const shape = svg("path", { class: className, d: "M0,1L10,5L0,9L2,5Z" });
  return svg("marker", { id, refX: 8.5, refY: 5, orient: "auto", ...size }, shape);
}

function zoomButtons(frame: HTMLElement): HTMLElement {
  const zoom = (label: string, mode: string) =>
    button(label, () => frame.setAttribute("data-zoom", mode));
  return div("actions", zoom("Show all", "fit"), zoom("Full size", "full"));
}

export class Picture {
  readonly element: HTMLElement;
  private readonly states = new Map<string, SVGElement>();
  private readonly arrows = new Map<string, SVGElement>();
  private readonly id = `arrowhead-${++pictures}`;

  constructor(drawing: Drawing, description: string) {
    const { x, y, width, height } = drawing.box;
    const picture = svg(
      "svg",
      {
        class: "picture automaton",
        role: "img",
        "aria-label": description,
        viewBox: [x, y, width, height].join(" "),
        width,
        height,
      },
      svg("defs", {}, arrowhead(this.id, "head"), arrowhead(`${this.id}-lit`, "head lit")),
      ...drawing.arrows.map((arrow) => this.drawArrow(arrow)),
      ...drawing.arrows.map((arrow) => this.drawLabel(arrow)),
      ...drawing.states.map((state) => this.drawState(state, state.name === drawing.start)),
    );
    picture.style.setProperty("--most-width", `${width * MOST_SCALE}px`);
    picture.style.setProperty("--least-width", `${width * LEAST_SCALE}px`);
    picture.style.setProperty("--full-width", `${width}px`);
    const frame = scroller("drawing", description, picture);
    const isLarge = Math.max(width, height) > LARGE;
    this.element = div("frame", frame, isLarge && zoomButtons(frame));
  }

  /** Lights the states and arrows of a path, and marks its end. Any earlier path goes dark. */
  lightPath(path: string[], end: "accepted" | "rejected" = "accepted"): void {
    const moves = new Set(path.slice(1).map((to, at) => `${path[at]} ${to}`));
    const visited = new Set(path);
    for (const [name, state] of this.states) {
      state.classList.toggle("lit", visited.has(name));
      state.dataset.mark = name === path.at(-1) ? end : "";
    }
    for (const [move, arrow] of this.arrows) this.light(arrow, moves.has(move));
  }

  lightArrow(from: string, to: string): void {
    const arrow = this.arrows.get(`${from} ${to}`);
    if (arrow) this.light(arrow, true);
  }

  markDoomed(name: string): void {
    this.states.get(name)?.setAttribute("data-mark", "doomed");
  }

  private light(arrow: SVGElement, isLit: boolean): void {
    arrow.classList.toggle("lit", isLit);
    arrow.setAttribute("marker-end", `url(#${this.id}${isLit ? "-lit" : ""})`);
  }

  private drawArrow({ from, to, path }: Drawing["arrows"][number]): SVGElement {
    const arrow = svg("path", { class: "arrow", d: path, "data-move": `${from} ${to}` });
    this.light(arrow, false);
    this.arrows.set(`${from} ${to}`, arrow);
    return arrow;
  }

  private drawLabel({ label, shown }: Drawing["arrows"][number]): SVGElement {
    const { x, lines } = shown;
    const top = shown.y - shown.height / 2;
    const width = shown.width + RING;
    // In a box, a hyphen or a dot cannot be taken for a part of the arrow.
    const needsBox = /[-_.]/.test(label);
    return svg(
      "g",
      { class: needsBox ? "label boxed" : "label" },
      svg("title", {}, label),
      svg("rect", { x: x - width / 2, y: top + 1, width, height: shown.height - 2, rx: RING }),
      ...lines.map((line, at) => svg("text", { x, y: top + (at + 0.5) * LABEL_HEIGHT }, line)),
    );
  }

  private drawState(
    { name, accepts, x, y }: Drawing["states"][number],
    isStart: boolean,
  ): SVGElement {
    const entry = `M${x - RADIUS - START_LENGTH},${y}h${START_LENGTH - 2}`;
    const state = svg(
      "g",
      { class: "state", "data-name": name },
      isStart && svg("path", { class: "arrow", d: entry, "marker-end": `url(#${this.id})` }),
      svg("circle", { cx: x, cy: y, r: RADIUS }),
      accepts && svg("circle", { cx: x, cy: y, r: RADIUS - RING }),
      svg("text", { x, y, class: name.length > LONGEST_NAME ? "long" : "" }, name),
    );
    this.states.set(name, state);
    return state;
  }
}

/** A path in a line: each state, and between two states the symbol that is read. */
export function trail(path: string[], symbols: string[]): HTMLElement {
  const stop = (state: string, at: number) =>
    html(
      "span",
      { class: "stop" },
      at > 0 && html("span", { class: "move" }, word(symbols[at - 1] ?? "")),
      html("span", { class: "at" }, state),
    );
  const isCut = path.length > MOST_LISTED_MOVES + 1;
  return div("trail", ...path.slice(0, MOST_LISTED_MOVES + 1).map(stop), isCut && "…");
}
