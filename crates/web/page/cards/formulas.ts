// The cards that a language and a sequence share: the counts and the formulas.

import { Card, type Context, type Panel } from "../card.ts";
import { automaton, hasWeights } from "../command.ts";
import { type Child, div, html, scroller } from "../dom.ts";
import { plotTerms } from "../pictures/plot.ts";
import type { Formula, Subject } from "../protocol.ts";
import { caption, formula, math, shortened } from "../text.ts";

/** The arguments of the `automaton` program for each formula. */
const COMMANDS: Record<Formula, [string, ...string[]]> = {
  series: ["gf"],
  factored: ["gf", "--factored"],
  recurrence: ["recurrence"],
  "closed-form": ["closed-form"],
  "real-closed-form": ["closed-form", "--real"],
  growth: ["growth"],
  asymptotic: ["asymptotic"],
};

/** The subject, or a sentence if there is none yet. */
export type SubjectSource = () => Subject | string;

function meaning(subject: Subject): string | undefined {
  if ("sequence" in subject) return undefined;
  const what = hasWeights(subject.language) ? "total weight" : "number";
  return `a(n) is the ${what} of words of length n.`;
}

export function countsCard(context: Context, title: string, source: SubjectSource): Panel {
  const { form } = context;
  const row = (tag: "td" | "th", cells: string[]) =>
    html("tr", {}, ...cells.map((cell) => html(tag, {}, shortened(cell))));
  return new Card(context, {
    name: "counts",
    title,
    kind: "counts",
    fields: ["from", "to"],
    controls: [form.number("from", "From n =", "", "auto"), form.number("to", "to", "", "auto")],
    hasPicture: true,
    question() {
      const subject = source();
      if (typeof subject === "string") return subject;
      return { subject, first: form.get("from").trim(), last: form.get("to").trim() };
    },
    command({ subject, first, last }, answer) {
      const from = first || (answer?.rows[0]?.[0] ?? "0");
      const to = last || (answer?.rows.at(-1)?.[0] ?? from);
      return automaton("count", subject, ["-n", `${from}..${to}`, "--format", "bfile"]);
    },
    show({ rows }, { subject }) {
      const head = html("thead", {}, row("th", ["n", "a(n)"]));
      const body = html("tbody", {}, ...rows.map((cells) => row("td", cells)));
      const table = scroller("terms", "The table of terms", html("table", {}, head, body));
      const explanation = meaning(subject);
      return [div("table-and-plot", table, plotTerms(rows)), explanation && caption(explanation)];
    },
  });
}

interface FormulaPlan {
  name: string;
  title: string;
  controls?: Child[];
  which(): Formula;
  show(latex: string): Child[];
}

function formulaCard(context: Context, source: SubjectSource, plan: FormulaPlan): Panel {
  return new Card(context, {
    ...plan,
    kind: "formula",
    question() {
      const subject = source();
      return typeof subject === "string" ? subject : { subject, formula: plan.which() };
    },
    command(args) {
      const [command, ...flags] = COMMANDS[args.formula];
      return automaton(command, args.subject, flags);
    },
    show: ({ latex }) => plan.show(latex),
  });
}

/** Puts each of several facts on a line of its own. */
export function inLines(latex: string): HTMLElement[] {
  return latex
    .split(/,\\quad |\\qquad /)
    .filter(Boolean)
    .map(formula);
}

/** Lets a line break between the first values of a recurrence, and never inside one. */
function withWholeValues(latex: string): string {
  return latex.replace(/a_\{\d+\} = [^,]+,?/g, "{$&}\\allowbreak ");
}

export function formulaCards(context: Context, source: SubjectSource) {
  const { form } = context;
  const card = (plan: FormulaPlan) => formulaCard(context, source, plan);
  return {
    series: card({
      name: "series",
      title: "Generating function",
      controls: [form.checkbox("factored", "Factored")],
      which: () => (form.isOn("factored") ? "factored" : "series"),
      show: (latex) => [formula(`\\sum_{n \\ge 0} a_n x^n = ${latex}`)],
    }),
    recurrence: card({
      name: "recurrence",
      title: "Recurrence",
      which: () => "recurrence",
      show: (latex) => inLines(withWholeValues(latex)),
    }),
    closedForm: card({
      name: "closed-form",
      title: "Closed form",
      controls: [
        form.checkbox(
          "real",
          "Replace complex roots by floors, tables or cosines where possible",
          true,
        ),
      ],
      which: () => (form.isOn("real") ? "real-closed-form" : "closed-form"),
      show: (latex) => [
        formula(`a_n = ${latex}`),
        latex.includes("\\delta") &&
          caption(math("\\delta_{n,k}"), " is 1 if n is k, and 0 otherwise."),
        latex.includes("\\bmod") &&
          caption("A list stands for its entry at n modulo its length, counted from 0."),
      ],
    }),
    growth: card({
      name: "growth",
      title: "Growth",
      which: () => "growth",
      show: (latex) => [
        ...inLines(latex),
        latex.includes("rate") &&
          caption("Numbers are truncated, not rounded. The entropy is in bits per symbol."),
      ],
    }),
    asymptotic: card({
      name: "asymptotic",
      title: "Leading term",
      which: () => "asymptotic",
      show: (latex) => [formula(latex)],
    }),
  } satisfies Record<string, Panel>;
}
