// An automaton file that stands in place of the pattern.

import type { Context } from "../card.ts";
import { button, div, html } from "../dom.ts";
import type { Failure, FileInput } from "../protocol.ts";

/** Every question copies the file to a worker. */
const LARGEST_FILE_MIB = 8;
/** A larger file would make a link that mail and chat programs cut. */
const LARGEST_LINKED_FILE = 16 << 10;

const LABELS = [
  {
    name: "intended",
    label: "as people write them",
    summary: "a,b is a choice, and λ or ε the empty move",
  },
  { name: "literal", label: "literally", summary: "Every character is itself" },
  { name: "numeric", label: "as numbers", summary: "In AT&T text, 0 is the empty move" },
];

export async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > LARGEST_FILE_MIB << 20) {
    throw new Error(
      `the page opens files of up to ${LARGEST_FILE_MIB} MiB, and ${file.name} is larger`,
    );
  }
  return new Uint8Array(await file.arrayBuffer());
}

/** No bytes if the text is damaged. */
function decoded(base64: string): Uint8Array {
  try {
    return Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  } catch {
    return new Uint8Array();
  }
}

export function failureOf(error: unknown): Failure {
  return { message: error instanceof Error ? error.message : String(error), isLimit: false };
}

/** A button that asks for a file. */
export function filePicker(label: string, open: (file: File) => void): HTMLElement {
  const input = html("input", { type: "file", hidden: "" });
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    if (file) open(file);
    input.value = "";
  });
  return html(
    "span",
    {},
    input,
    button(label, () => input.click()),
  );
}

export class OpenFile {
  readonly element: HTMLElement;
  /** Errors in opening a file. They show whether or not a file is open. */
  readonly trouble: HTMLElement;
  private readonly title = html("code");
  private readonly linkNote = html(
    "p",
    { class: "note" },
    "The file is too large to be part of a link.",
  );
  private file: { name: string; bytes: Uint8Array; size: number } | undefined;
  private serial = 0;

  constructor(private readonly context: Context) {
    const { form } = context;
    const close = () => {
      this.set(undefined);
      form.edit({ labels: "intended", start: "", final: "" });
    };
    this.element = div(
      "file",
      div("line", this.title, button("Close the file", close)),
      form.errorSlot("file", html("input")),
      this.linkNote,
      div(
        "line",
        form.select("labels", "Read labels", LABELS),
        form.number("start", "Start states", "", "as marked"),
        form.number("final", "Final states", "", "as marked"),
      ),
    );
    this.trouble = form.errorSlot("opening", html("input"));
  }

  input(): FileInput | null {
    if (!this.file) return null;
    const { form } = this.context;
    const states = (field: string) =>
      form
        .get(field)
        .split(",")
        .map((name) => name.trim())
        .filter(Boolean);
    const marks = { starts: states("start"), finals: states("final") };
    const { name, size } = this.file;
    return { name, size, serial: this.serial, labels: form.get("labels"), ...marks };
  }

  async open(file: File): Promise<void> {
    const { form } = this.context;
    try {
      const bytes = await bytesOf(file);
      // These were typed for the pattern, whose symbols the file may not have.
      if (!this.file) for (const name of ["word", "other"]) form.set(name, "");
      this.set({ name: file.name, bytes, size: file.size });
      form.edit({ labels: "intended", start: "", final: "" });
    } catch (error) {
      form.showError("opening", failureOf(error));
    }
  }

  understands(name: string, earlier: URLSearchParams): boolean {
    return ["file", "size", "bytes"].includes(name) && !earlier.has(name);
  }

  load(address: URLSearchParams): void {
    const name = address.get("file");
    const bytes = decoded(address.get("bytes") ?? "");
    this.set(name === null ? undefined : { name, bytes, size: Number(address.get("size")) >>> 0 });
  }

  save(address: URLSearchParams): void {
    if (!this.file) return;
    const { name, bytes, size } = this.file;
    address.set("file", name);
    address.set("size", String(size));
    if (bytes.length <= LARGEST_LINKED_FILE)
      address.set("bytes", btoa(String.fromCharCode(...bytes)));
  }

  private set(file: OpenFile["file"]): void {
    this.file = file;
    this.serial += 1;
    this.context.engine.file = file?.bytes ?? new Uint8Array();
    this.context.form.showError("opening");
    this.title.textContent = file?.name ?? "";
    this.element.hidden = !file;
    this.linkNote.hidden = !file || file.bytes.length <= LARGEST_LINKED_FILE;
  }
}
