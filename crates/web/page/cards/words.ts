// The cards about a language's words: their number, samples, and the words that tell two languages apart.

import { Card, type Context, type Panel } from "../card.ts";
import { automaton, hasWeights, unweighted } from "../command.ts";
import { button, html } from "../dom.ts";
import { remark } from "../notes.ts";
import type { LanguageInput } from "../protocol.ts";
import { caption, grouped, sentence, word } from "../text.ts";
import { inLines } from "./formulas.ts";

/** The samples that the command line draws if the page drew none. */
const USUAL_SAMPLES = 8;

export function totalCard(context: Context, source: () => LanguageInput): Panel {
  return new Card(context, {
    name: "total",
    title: "All words",
    kind: "total",
    question: () => ({ language: source() }),
    command: (subject) => automaton(hasWeights(subject.language) ? "stats" : "count", subject),
    show({ text, latex, note }, { language }) {
      if (hasWeights(language)) {
        const meaning = "The total weight, and the mean and variance of a word's length.";
        return [...inLines(latex), caption(note ? `${meaning} ${sentence(note)}` : meaning)];
      }
      const number = text === "infinite" ? "Infinitely many" : grouped(text);
      return [html("p", { class: "large" }, `${number} ${text === "1" ? "word" : "words"}`)];
    },
  });
}

/** Words of the language, and words just outside it. One length and one seed serve both. */
export function sampleCards(context: Context, source: () => LanguageInput): [Panel, Panel] {
  const { form } = context;
  const nextSeed = () => form.edit({ seed: String((Number(form.get("seed")) >>> 0) + 1) });
  const card = (nearMisses: boolean, plan: { name: string; title: string; fields?: string[] }) =>
    new Card(context, {
      ...plan,
      kind: "samples",
      controls: plan.fields && [
        form.number("length", "Length", "", "any"),
        form.number("seed", "Seed", "1"),
        button("More", nextSeed, "More samples"),
      ],
      question: () => ({
        language: nearMisses ? unweighted(source()) : source(),
        draw: { length: form.get("length").trim(), seed: form.get("seed").trim(), nearMisses },
      }),
      command: ({ language, draw }, answer) =>
        automaton("sample", { language }, [
          ...(nearMisses ? ["--near-miss"] : []),
          ...(draw.length ? ["-n", draw.length] : ["--length-first"]),
          ...(hasWeights(language) ? [] : ["--distinct"]),
          ...["--count", String(answer?.words.length ?? USUAL_SAMPLES), "--seed", draw.seed],
          ...(answer?.words.some((text) => text.includes("\n")) ? ["--format", "jsonl"] : []),
        ]),
      show: ({ words }) => [
        html("ul", { class: "words" }, ...words.map((text) => html("li", {}, word(text)))),
        nearMisses &&
          caption(
            "These are rejected, but one edit would make each of them a word of the language.",
          ),
      ],
    });
  return [
    card(false, { name: "samples", title: "Samples", fields: ["length", "seed"] }),
    card(true, { name: "near-misses", title: "Near misses" }),
  ];
}

export function compareCard(context: Context, source: () => LanguageInput): Panel {
  const { form } = context;
  return new Card(context, {
    name: "compare",
    title: "Compare",
    kind: "compare",
    fields: ["other"],
    controls: [form.text("other", "Second pattern")],
    question: () =>
      form.get("other") === ""
        ? "Type a second pattern to see whether it has the same words as the first."
        : { language: unweighted(source()), other: form.get("other") },
    command: (args) => automaton("equiv", args, [], [args.other]),
    show: ({ sentence, witnesses, notes }) => [
      html("p", { class: "large", role: "status" }, sentence),
      ...witnesses.map(
        (text, at) => text !== null && html("p", {}, `Only in ${"AB"[at]}: `, word(text)),
      ),
      ...notes.map((note) => remark(note, form)),
      caption("A is the language above, and B is the second pattern."),
    ],
  });
}
