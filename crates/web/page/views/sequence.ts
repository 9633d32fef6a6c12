// The view of a sequence that is given by its terms, its recurrence or its generating function.

import type { Context } from "../card.ts";
import { countsCard, formulaCards } from "../cards/formulas.ts";
import { div } from "../dom.ts";
import { EXAMPLES } from "../examples.ts";
import { Notes } from "../notes.ts";
import type { Subject } from "../protocol.ts";
import { bytesOf, failureOf, filePicker } from "./file.ts";
import { exampleLinks, row, type View } from "./view.ts";

const KINDS = [
  { name: "terms", label: "its first terms", summary: "Numbers, or the lines of an OEIS b-file" },
  { name: "recurrence", label: "a recurrence", summary: "As in a(n) = 2a(n-1) + 1; a(0) = 0" },
  { name: "series", label: "a generating function", summary: "As in x/(1 - x - x^2)" },
];

/** UTF-8 or UTF-16. A sequence starts with ASCII, so an early zero byte also shows the encoding. */
function textOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const isLittleEndian = first === 0xff || second === 0;
  const isBigEndian = first === 0xfe || first === 0;
  const encoding = isLittleEndian ? "utf-16le" : isBigEndian ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error("this file is not UTF-8 or UTF-16 text");
  }
}

export function sequenceView(context: Context): View {
  const { form } = context;
  const text = form.text("text", "Sequence", "", true);
  const kind = form.select("kind", "Given by", KINDS);
  const offset = form.number("offset", "Index of the first term", "", "0");
  const open = async (file: File) => {
    try {
      form.edit({ text: textOf(await bytesOf(file)), kind: "terms", offset: "" });
    } catch (error) {
      form.showError("text", failureOf(error));
    }
  };
  const forTerms = div("line options", offset, filePicker("Open a b-file…", open));

  const subject = (): Subject | string => {
    const hasOffset = form.get("kind") === "terms";
    forTerms.hidden = !hasOffset;
    if (form.get("text").trim() === "") return "Type a sequence above.";
    const given = { kind: form.get("kind"), text: form.get("text") };
    return { sequence: { ...given, offset: hasOffset ? form.get("offset") : "" } };
  };
  const notes = new Notes(context, subject);
  const terms = countsCard(context, "Terms", subject);
  const formulas = formulaCards(context, subject);

  return {
    element: div(
      "view",
      div("input", div("line main", text, kind), forTerms, notes.element),
      exampleLinks("sequence", EXAMPLES.sequence),
      row("halves", terms, [formulas.series, formulas.recurrence]),
      row("whole", formulas.closedForm),
      row("halves", formulas.growth, formulas.asymptotic),
    ),
    panels: [notes, terms, ...Object.values(formulas)],
    understands: (...field) => form.understands(...field),
    load: (address) => form.load(address),
    save: () => form.save(),
    open,
  };
}
