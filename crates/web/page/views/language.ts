// The view of a regular language.

import type { Context } from "../card.ts";
import { dfaCards, eliminationCard, regexCard } from "../cards/automata.ts";
import { countsCard, formulaCards } from "../cards/formulas.ts";
import { compareCard, sampleCards, totalCard } from "../cards/words.ts";
import { div } from "../dom.ts";
import { EXAMPLES } from "../examples.ts";
import { Notes } from "../notes.ts";
import type { Choices, LanguageInput } from "../protocol.ts";
import { ChangeList } from "./changes.ts";
import { filePicker, OpenFile } from "./file.ts";
import { exampleLinks, row, type View } from "./view.ts";

export function languageView(context: Context, choices: Choices): View {
  const { form } = context;
  const syntaxes = [
    { name: "", label: "default", summary: "Rust's syntax, with a hint if another may be meant" },
    ...choices.syntaxes.map(({ name, summary }) => ({ name, label: name, summary })),
  ];
  const pattern = form.text("pattern", "Pattern", "A regex, such as (ab|c)*");
  const syntax = form.select("syntax", "Syntax", syntaxes);
  const changes = new ChangeList(form, choices);
  const file = new OpenFile(context);
  const options = div(
    "line options",
    changes.adder,
    form.text("alphabet", "Alphabet", "from the pattern"),
    form.checkbox("unicode", "All of Unicode"),
    form.checkbox("search", "Match anywhere"),
    filePicker("Open a file…", (picked) => file.open(picked)),
  );

  const language = (): LanguageInput => ({
    pattern: form.get("pattern"),
    file: file.input(),
    syntax: form.get("syntax"),
    search: form.isOn("search"),
    alphabet: form.get("alphabet"),
    unicode: form.isOn("unicode"),
    changes: changes.inputs(),
  });
  const subject = () => ({ language: language() });
  const notes = new Notes(context, subject);
  const [dfa, match] = dfaCards(context, language);
  const total = totalCard(context, language);
  const counts = countsCard(context, "Counts", subject);
  const formulas = formulaCards(context, subject);
  const [samples, nearMisses] = sampleCards(context, language);
  const compare = compareCard(context, language);
  const elimination = eliminationCard(context, language);
  const regex = regexCard(context, language);

  return {
    element: div(
      "view",
      div(
        "input",
        div("line main", file.element, pattern, syntax),
        file.trouble,
        changes.element,
        options,
        notes.element,
      ),
      exampleLinks("language", EXAMPLES.language),
      row("wide-narrow", dfa, [match, total]),
      row("halves", counts, [formulas.series, formulas.recurrence]),
      row("whole", formulas.closedForm),
      row("halves", formulas.growth, formulas.asymptotic),
      row("thirds", samples, nearMisses, compare),
      row("wide-narrow", elimination, regex),
    ),
    // Questions are asked in this order. The three slowest come early, so that the workers finish
    // together. The notes and the counts come before the second of them, since they need no DFA.
    panels: [
      ...[dfa, notes, counts, elimination, regex, match, samples, total],
      ...Object.values(formulas),
      ...[compare, nearMisses],
    ],
    understands: (name, value, earlier) =>
      form.understands(name, value, earlier) ||
      changes.understands(name, value) ||
      file.understands(name, earlier),
    load(address) {
      form.load(address);
      changes.load(address);
      file.load(address);
    },
    save() {
      const address = form.save();
      changes.save(address);
      file.save(address);
      return address;
    },
    open: (dropped) => file.open(dropped),
  };
}
