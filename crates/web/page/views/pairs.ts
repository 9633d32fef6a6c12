// The view of one coprime pair of binary polynomials.

import type { Context } from "../card.ts";
import { euclidCard, pairCard, partsCard, squaresCard, walkCard } from "../cards/pairs.ts";
import { button, div } from "../dom.ts";
import { EXAMPLES } from "../examples.ts";
import type { Answer, PairInput } from "../protocol.ts";
import { exampleLinks, row, type View } from "./view.ts";

const WAYS = [
  { name: "index", label: "a degree and an index" },
  { name: "polynomials", label: "two polynomials" },
];

export function pairsView(context: Context): View {
  const { form, engine } = context;
  let count = 0n;
  let shownIndex = 0n;
  const move = (by: bigint) => {
    if (count === 0n) return;
    // Plain digits may be newer than the shown pair. Only the library reads notations such as 1e3.
    const typed = form.get("index");
    const index = /^\d+$/.test(typed) ? BigInt(typed) : shownIndex;
    form.edit({ index: String((index + by + count) % count) });
  };
  const pickAtRandom = async () => {
    const [seed = 0] = crypto.getRandomValues(new Uint32Array(1));
    const outcome = await engine.ask("random-index", { degree: form.get("degree"), seed });
    if ("answer" in outcome) form.edit({ index: outcome.answer.index });
  };
  const byIndex = div(
    "line way",
    form.number("degree", "Degree"),
    form.number("index", "Index"),
    div(
      "buttons",
      button("Previous", () => move(-1n)),
      button("Next", () => move(1n)),
      button("Random", pickAtRandom),
    ),
  );
  const byPolynomials = div(
    "line way",
    form.text("f", "Polynomial f", "x^4 + x + 1, 19 or 0b10011"),
    form.text("g", "Polynomial g"),
  );
  const way = form.select("by", "Given by", WAYS);

  const pair = (): PairInput => {
    const isByIndex = form.get("by") === "index";
    byIndex.hidden = !isByIndex;
    byPolynomials.hidden = isByIndex;
    return isByIndex
      ? { by: "index", degree: form.get("degree").trim(), index: form.get("index").trim() }
      : { by: "polynomials", f: form.get("f"), g: form.get("g") };
  };
  /** The hidden fields follow the pair, so that it stays when the user changes the way to give it. */
  const follow = ({ f, g, place }: Answer<"pair">) => {
    count = "count" in place ? BigInt(place.count) : 0n;
    shownIndex = "index" in place ? BigInt(place.index) : 0n;
    if (form.get("by") === "index") {
      form.set("f", f);
      form.set("g", g);
    } else if ("index" in place) {
      form.set("degree", String(place.degree));
      form.set("index", place.index);
    }
  };
  const summary = pairCard(context, pair, follow);
  const euclid = euclidCard(context, pair);
  const parts = partsCard(context, pair);
  const walk = walkCard(context, pair);
  const squares = squaresCard(context, pair);

  return {
    element: div(
      "view",
      div("input", div("line main", byIndex, byPolynomials, way)),
      exampleLinks("pairs", EXAMPLES.pairs),
      row("halves", summary, euclid),
      row("halves", parts, walk),
      row("whole", squares),
    ),
    panels: [summary, euclid, parts, walk, squares],
    understands: (...field) => form.understands(...field),
    load: (address) => form.load(address),
    save() {
      const address = form.save();
      const unused = form.get("by") === "index" ? ["f", "g"] : ["degree", "index"];
      for (const name of unused) address.delete(name);
      return address;
    },
  };
}
