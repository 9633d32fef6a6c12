// The list of a language's changes and weights.

import { button, div, html } from "../dom.ts";
import { type Form, menu, textArea } from "../form.ts";
import type { ChangeInput, Choices } from "../protocol.ts";

interface Kind {
  name: string;
  summary: string;
  /** The placeholder of its field, if it has one. */
  operand: string | null;
}

interface Row {
  field: string;
  kind: Kind;
  value: HTMLTextAreaElement;
}

const WEIGHT: Kind = {
  name: "weight",
  summary: "Give some letters a weight: a number or a variable",
  operand: "letters=value, as in H=1/3",
};

export class ChangeList {
  readonly element = div("changes");
  /** A menu that adds a row. */
  readonly adder: HTMLElement;
  private readonly kinds: Kind[];
  private rows: Row[] = [];
  private added = 0;

  constructor(
    private readonly form: Form,
    choices: Choices,
  ) {
    this.kinds = [...choices.changes, WEIGHT];
    const chooser = menu(this.kinds.map(({ name, summary }) => ({ name, label: name, summary })));
    chooser.ariaLabel = "The kind of change to add";
    const add = () => {
      this.add(chooser.value, "")?.focus();
      form.changed();
    };
    this.adder = div("adder", chooser, button("Add change", add));
  }

  /** A row whose field is still empty changes nothing. */
  inputs(): ChangeInput[] {
    return this.rows
      .filter(({ kind, value }) => !kind.operand || value.value !== "")
      .map(({ field, kind, value }) => ({
        field,
        kind: kind.name,
        value: kind.operand ? value.value : null,
      }));
  }

  /** A change without an operand is always applied, so a value such as `not=0` would mislead. */
  understands(name: string, value: string): boolean {
    const kind = this.kinds.find((kind) => kind.name === name);
    return kind !== undefined && (kind.operand !== null || value === "" || value === "1");
  }

  load(address: URLSearchParams): void {
    this.rows = [];
    this.element.replaceChildren();
    for (const [name, value] of address) this.add(name, value);
  }

  save(address: URLSearchParams): void {
    for (const { kind, value } of this.rows) address.append(kind.name, value.value);
  }

  /** Adds a row if the name is that of a change, and returns its field. */
  private add(name: string, text: string): HTMLElement | undefined {
    const kind = this.kinds.find((kind) => kind.name === name);
    if (!kind) return undefined;
    const row = { field: `change-${++this.added}`, kind, value: textArea(kind.operand ?? "") };
    row.value.value = text;
    row.value.ariaLabel = kind.summary;
    row.value.addEventListener("input", this.form.changed);
    const remove = () => {
      this.rows = this.rows.filter((other) => other !== row);
      element.remove();
      this.adder.querySelector("select")?.focus();
      this.form.changed();
    };
    const element = div(
      "change",
      html("strong", {}, name),
      kind.operand && row.value,
      html("span", { class: "caption" }, kind.summary),
      button("×", remove, `Remove the change: ${name}`),
      this.form.errorSlot(row.field, row.value),
    );
    this.rows.push(row);
    this.element.append(element);
    return row.value;
  }
}
