// The errors and warnings about a view's subject, which all its cards share.

import { Asker } from "./asker.ts";
import type { Context, Panel } from "./card.ts";
import { button, html, replace } from "./dom.ts";
import type { Form } from "./form.ts";
import type { Outcome, Remark, Subject } from "./protocol.ts";
import { sentence } from "./text.ts";

/** A warning, with a way to take the other reading if it offers one. */
export function remark({ text, syntax, sequence }: Remark, form: Form): HTMLElement {
  const asSequence = (kind: string) => {
    const address = new URLSearchParams({ kind, text: form.get("pattern") });
    return html("a", { href: `#sequence?${address}` }, "Open it as a sequence");
  };
  return html(
    "p",
    { class: "note" },
    `${sentence(text)} `,
    syntax && button(`Read it as ${syntax}`, () => form.edit({ syntax })),
    sequence && asSequence(sequence),
  );
}

export class Notes implements Panel {
  readonly element = html("div", { class: "notes", role: "status" });
  private readonly asker: Asker<"check">;
  private faultyField: string | undefined;

  /** `source` gives a sentence in place of the subject if there is none yet. */
  constructor(
    private readonly context: Context,
    private readonly source: () => Subject | string,
  ) {
    this.asker = new Asker(context.engine, "check");
  }

  update(): void {
    const subject = this.source();
    if (typeof subject === "string") {
      this.cancel();
      this.receive({ answer: { notes: [] } });
    } else if (this.asker.ask({ subject }, (outcome) => this.receive(outcome))) {
      this.element.ariaBusy = "true";
    }
  }

  cancel(): void {
    this.asker.cancel();
  }

  private receive(outcome: Outcome<"check">): void {
    const { form } = this.context;
    if (this.faultyField) form.showError(this.faultyField);
    const failure = "failure" in outcome ? outcome.failure : undefined;
    this.faultyField = failure?.field ?? undefined;
    if (this.faultyField) form.showError(this.faultyField, failure);
    const notes = "answer" in outcome ? outcome.answer.notes : [];
    replace(this.element, ...notes.map((note) => remark(note, form)));
    this.element.ariaBusy = "false";
  }
}
