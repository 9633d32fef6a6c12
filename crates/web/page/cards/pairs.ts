// The cards that follow a pair of polynomials to its index and its Latin squares.

import { Card, type Context, type Panel } from "../card.ts";
import { commandLine } from "../command.ts";
import { button, type Child, div, html, scroller } from "../dom.ts";
import { saveSvg } from "../export.ts";
import { Picture, trail } from "../pictures/automaton.ts";
import type { Answer, Digit, PairInput } from "../protocol.ts";
import { caption, formula, grouped, math, sentence, shortened } from "../text.ts";

type Source = () => PairInput;

/** A command on the two polynomials. For an index, the shell gets them from `nth`. */
function onPair(command: string, pair: PairInput): string {
  if (pair.by === "polynomials") return commandLine(`coprime ${command}`, [pair.f, pair.g]);
  const nth = commandLine("coprime nth", [pair.degree, pair.index], ["--format", "hex"]);
  return `coprime ${command} $(${nth})`;
}

/** The question and the command line of a card whose command takes the two polynomials. */
function answeredBy(command: string, source: Source) {
  return {
    question: () => ({ pair: source() }),
    command: ({ pair }: { pair: PairInput }) => onPair(command, pair),
  };
}

function highlighted(quotient: string): string {
  return `\\htmlClass{quotient}{${quotient}}`;
}

function table(label: string, rows: Child[][]): HTMLElement {
  const cell = (child: Child) =>
    child instanceof HTMLTableCellElement ? child : html("td", {}, child);
  const body = html("tbody", {}, ...rows.map((row) => html("tr", {}, ...row.map(cell))));
  return scroller("parts", label, html("table", {}, body));
}

export function pairCard(
  context: Context,
  source: Source,
  shown: (pair: Answer<"pair">) => void,
): Panel {
  return new Card(context, {
    name: "pair",
    title: "The pair",
    kind: "pair",
    fields: ["degree", "index", "f", "g"],
    question: () => ({ pair: source() }),
    command: ({ pair }) =>
      pair.by === "index"
        ? commandLine("coprime nth", [pair.degree, pair.index])
        : onPair("rank", pair),
    show(answer) {
      shown(answer);
      const { latex, place, note } = answer;
      const position =
        "reason" in place
          ? html(
              "p",
              { class: "refusal" },
              sentence(`this pair has no index, because ${place.reason}`),
            )
          : caption(
              `It has the index ${shortened(place.index)} among the ${grouped(place.count)} coprime ` +
                `pairs of degree ${place.degree} with constant terms 1. Indices start at 0.`,
            );
      return [
        ...latex.split(",\\quad ").map(formula),
        position,
        note && html("p", { class: "note" }, sentence(note)),
      ];
    },
  });
}

export function euclidCard(context: Context, source: Source): Panel {
  const step = ([dividend, quotient, divisor, remainder]: Answer<"euclid">["rows"][number]) =>
    html("p", {}, math(`${dividend} = (${highlighted(quotient)})(${divisor}) + (${remainder})`));
  return new Card(context, {
    name: "euclid",
    title: "Euclid's algorithm",
    kind: "euclid",
    ...answeredBy("trace", source),
    show: ({ rows, gcd }) => [
      scroller("euclid", "Euclid's steps", ...rows.map(step)),
      gcd !== "0" &&
        caption(
          "The last nonzero remainder is ",
          math(gcd),
          gcd === "1" ? ", so f and g are coprime." : ".",
        ),
    ],
  });
}

export function partsCard(context: Context, source: Source): Panel {
  const head = (text: Child) => html("th", { scope: "row" }, text);
  const cell = (tag: "td" | "th", text: string) => html(tag, { class: "choice" }, text);
  return new Card(context, {
    name: "parts",
    title: "The three parts of the index",
    kind: "parts",
    ...answeredBy("trace", source),
    show(parts) {
      const row = (name: string, digit: Digit, of: (coefficients: number[]) => string) => [
        head(name),
        cell("td", grouped(digit.count)),
        cell("td", grouped(digit.index)),
        ...parts.coefficients.map(of),
      ];
      const quotient = (latex: string) => math(highlighted(latex));
      return [
        table("The parts of each quotient", [
          [
            head("Part"),
            cell("th", "Choices"),
            cell("th", "Index"),
            ...parts.quotients.map(quotient),
          ],
          row("Degrees", parts.degrees, (terms) => String(terms.length - 1)),
          row("Middle terms", parts.middleTerms, (terms) => terms.slice(1, -1).join("") || "–"),
          row("Constant terms", parts.constantTerms, (terms) => String(terms[0])),
        ]),
        formula(parts.latex),
        caption(
          "Each column on the right is one of Euclid's quotients, from the last division back to the " +
            "second. Each row is a part that can be chosen independently, and shows how many choices " +
            "there are and which one this pair makes, counted from 0. Middle terms are listed from x " +
            `upward. The ${grouped(parts.earlier)} pairs with fewer quotients come earlier in the list.`,
        ),
      ];
    },
  });
}

export function walkCard(context: Context, source: Source): Panel {
  return new Card(context, {
    name: "walk",
    title: "The walk of the constant terms",
    kind: "walk",
    hasPicture: true,
    ...answeredBy("trace", source),
    show({ drawing, path, symbols }) {
      const picture = new Picture(drawing, "The automaton of the constant terms");
      picture.lightPath(path);
      return [
        picture.element,
        trail(path, symbols),
        caption(
          "A state holds the constant terms of two successive remainders. The walk ends in (1,0) " +
            "exactly when f and g both have the constant term 1.",
        ),
      ];
    },
  });
}

export function squaresCard(context: Context, source: Source): Panel {
  const figures = [
    { name: "square-f", title: "The square of f" },
    { name: "square-g", title: "The square of g" },
    { name: "squares", title: "Both, superposed" },
  ];
  const figure = ({ name, title }: (typeof figures)[number], picture: string) =>
    html(
      "figure",
      {},
      html("img", { src: `data:image/svg+xml,${encodeURIComponent(picture)}`, alt: title }),
      html(
        "figcaption",
        {},
        title,
        button("Save SVG", () => saveSvg(name, picture), `Save SVG: ${title}`),
      ),
    );
  return new Card(context, {
    name: "squares",
    title: "Latin squares",
    kind: "squares",
    ...answeredBy("square", source),
    show: ({ pictures, order, areOrthogonal }) => [
      div("squares", ...figures.map((plan, at) => figure(plan, pictures[at] ?? ""))),
      caption(
        `Each of the ${order} entries occurs once in every row and every column. `,
        areOrthogonal
          ? "The squares are orthogonal: superposed, they show each pair of entries exactly once."
          : "The polynomials have a common factor, so the squares are not orthogonal.",
      ),
    ],
  });
}
