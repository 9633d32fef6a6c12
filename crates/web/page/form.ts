// The fields of a view. They hold all of its state, and the address is a copy of them.

import { button, type Child, div, html, replace } from "./dom.ts";
import type { Failure } from "./protocol.ts";
import { sentence } from "./text.ts";

/** The characters shown on each side of an error's place. */
const CONTEXT = 30;

export type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;
export type Option = { name: string; label: string; summary?: string };

interface Field {
  control: Control;
  byDefault: string;
}

let lastId = 0;

const isCheckbox = (control: Control): control is HTMLInputElement => control.type === "checkbox";

/** A field for text that may hold any character. An `input` would drop pasted line breaks. */
export function textArea(placeholder = "", takesEnter = false): HTMLTextAreaElement {
  const plain = { spellcheck: "false", autocapitalize: "off", autocorrect: "off" };
  const control = html("textarea", { rows: 1, placeholder, ...plain });
  control.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.shiftKey && !takesEnter) event.preventDefault();
  });
  return control;
}

export function menu(options: Option[]): HTMLSelectElement {
  const entry = ({ name, label, summary }: Option) =>
    html("option", { value: name, title: summary ?? "" }, label);
  return html("select", {}, ...options.map(entry));
}

/** The line of a text that has an error, with the place marked. */
function pointer(text: string, place: NonNullable<Failure["place"]>): HTMLElement {
  const line = [...(place.line === null ? text : (text.split("\n")[place.line - 1] ?? ""))];
  const start = place.column - 1;
  const end = start + Math.min(Math.max(place.width, 1), CONTEXT);
  return html(
    "code",
    { class: "pointer" },
    start > CONTEXT && "…",
    line.slice(Math.max(start - CONTEXT, 0), start).join(""),
    html("mark", {}, line.slice(start, end).join("") || " "),
    line.slice(end, end + CONTEXT).join(""),
    line.length > end + CONTEXT && "…",
  );
}

export class Form {
  private readonly fields = new Map<string, Field>();
  private readonly errorSlots = new Map<string, { control: Control; slot: HTMLElement }>();

  /** `changed` is called after each edit. */
  constructor(readonly changed: () => void) {}

  text(name: string, label: string, placeholder = "", takesEnter = false): HTMLElement {
    return this.labelled(name, label, textArea(placeholder, takesEnter), "");
  }

  /** A field for a number. It holds text, since numbers such as 1e100 must stay exact. */
  number(name: string, label: string, byDefault = "", placeholder = ""): HTMLElement {
    const control = html("input", { type: "text", placeholder, autocomplete: "off" });
    return this.labelled(name, label, control, byDefault);
  }

  select(name: string, label: string, options: Option[]): HTMLElement {
    return this.labelled(name, label, menu(options), options[0]?.name ?? "");
  }

  checkbox(name: string, label: string, isOn = false): HTMLElement {
    const control = html("input", { type: "checkbox" });
    this.register(name, control, isOn ? "1" : "0");
    return html("label", { class: "check" }, control, label);
  }

  /** State that buttons change, and that the address keeps. */
  hidden(name: string, byDefault: string): void {
    this.register(name, html("input", { type: "hidden" }), byDefault);
  }

  /** The place for the errors of a control. A field with a label has one already. */
  errorSlot(name: string, control: Control): HTMLElement {
    const slot = html("div", { class: "error", id: `error-${++lastId}`, role: "status" });
    control.setAttribute("aria-describedby", slot.id);
    this.errorSlots.set(name, { control, slot });
    return slot;
  }

  get(name: string): string {
    const { control } = this.field(name);
    return isCheckbox(control) ? (control.checked ? "1" : "0") : control.value;
  }

  isOn(name: string): boolean {
    return this.get(name) === "1";
  }

  /** Changes fields as if the user had. */
  edit(values: Record<string, string>): void {
    for (const [name, value] of Object.entries(values)) this.set(name, value);
    this.changed();
  }

  set(name: string, value: string): void {
    const { control } = this.field(name);
    if (isCheckbox(control)) {
      control.checked = value !== "0";
      return;
    }
    control.value = value;
    // An unknown choice in an address is kept, so that it is refused and not silently replaced.
    if (control instanceof HTMLSelectElement && control.value !== value) {
      control.add(new Option(value, value, false, true));
    }
  }

  /** Whether a field exists, is not yet set by the earlier fields of an address, and takes the value. */
  understands(name: string, value: string, earlier: URLSearchParams): boolean {
    const control = this.fields.get(name)?.control;
    if (!control || earlier.has(name)) return false;
    return !isCheckbox(control) || value === "0" || value === "1";
  }

  load(address: URLSearchParams): void {
    for (const [name, field] of this.fields) this.set(name, address.get(name) ?? field.byDefault);
  }

  /** The fields that differ from their defaults. */
  save(): URLSearchParams {
    const changed = [...this.fields].filter(([name, field]) => this.get(name) !== field.byDefault);
    return new URLSearchParams(changed.map(([name]) => [name, this.get(name)]));
  }

  /** Shows an error under its field, or clears the field's error. */
  showError(name: string, failure?: Failure): void {
    const found = this.errorSlots.get(name);
    if (!found) return;
    const remedy = (syntax: string) => button(`Read it as ${syntax}`, () => this.edit({ syntax }));
    const asKind = (kind: string) =>
      button(`Read it as ${kind === "terms" ? kind : `a ${kind}`}`, () => this.edit({ kind }));
    const contents: Child[] = failure
      ? [
          failure.place && pointer(found.control.value, failure.place),
          html("p", {}, sentence(failure.message)),
          ...(failure.syntaxes ?? []).map(remedy),
          failure.kind && this.fields.has("kind") && asKind(failure.kind),
        ]
      : [];
    replace(found.slot, ...contents);
    found.control.ariaInvalid = String(Boolean(failure));
  }

  private labelled(name: string, label: string, control: Control, byDefault: string): HTMLElement {
    this.register(name, control, byDefault);
    const caption = html("label", {}, html("span", {}, label), control);
    return div(`field field-${name}`, caption, this.errorSlot(name, control));
  }

  private register(name: string, control: Control, byDefault: string): void {
    control.name = name;
    control.addEventListener("input", this.changed);
    this.fields.set(name, { control, byDefault });
  }

  private field(name: string): Field {
    const field = this.fields.get(name);
    if (!field) throw new Error(`there is no field called ${name}`);
    return field;
  }
}
