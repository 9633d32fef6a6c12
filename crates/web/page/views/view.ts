// What the three views have in common.

import type { Panel } from "../card.ts";
import { div, html } from "../dom.ts";

export interface View {
  element: HTMLElement;
  /** In the order in which they ask their questions. */
  panels: Panel[];
  /** Whether a field of an address means something here. `earlier` holds the fields before it. */
  understands(name: string, value: string, earlier: URLSearchParams): boolean;
  load(address: URLSearchParams): void;
  save(): URLSearchParams;
  /** Takes a dropped file, if the view has a use for one. */
  open?(file: File): Promise<void>;
}

/** A title, and the fields of its address in order. */
export type Example = [title: string, ...fields: [string, string][]];

export function addressOf([, ...fields]: Example): URLSearchParams {
  return new URLSearchParams(fields);
}

export function exampleLinks(view: string, examples: Example[]): HTMLElement {
  const link = (example: Example) =>
    html("a", { href: `#${view}?${addressOf(example)}` }, example[0]);
  return html(
    "nav",
    { class: "examples", "aria-label": "Examples" },
    "Examples",
    ...examples.map(link),
  );
}

/** Cards side by side, in widths that the style sheet names. A list of cards is stacked. */
export function row(widths: string, ...columns: (Panel | Panel[])[]): HTMLElement {
  const stack = (column: Panel | Panel[]) =>
    div("stack", ...[column].flat().map((card) => card.element));
  return div(`row ${widths}`, ...columns.map(stack));
}
