// The cards that show a language's automaton: the minimal DFA, a word's path, and state elimination.

import { Card, type Context, type Panel } from "../card.ts";
import { automaton, unweighted } from "../command.ts";
import { button, type Child, div, html } from "../dom.ts";
import { Picture, trail } from "../pictures/automaton.ts";
import type { Answer, Arguments, LanguageInput } from "../protocol.ts";
import { caption, counted, sentence, word } from "../text.ts";

function verdict({ accepts, symbols, path, note }: Answer<"match">): string {
  if (note) return sentence(note);
  if (!path) return "";
  const [end, unread] = [path.at(-1), symbols.length + 1 - path.length];
  if (unread > 0) return `State ${end} has no arrow for symbol ${path.length} of the word.`;
  return `The word ends in ${end}, which is ${accepts ? "a" : "not a"} final state.`;
}

/** Why a word may be rejected that the user expected to match. */
function advice({ note }: Answer<"match">, { language, word }: Arguments<"match">): Child {
  if (note && /^[ελ]$/.test(word)) return caption("For the empty word, leave the field empty.");
  if (language.file) return undefined;
  if (note) return caption("To allow it, type an alphabet above, or tick “All of Unicode”.");
  return (
    !language.search && caption("The whole word must match, unless “Match anywhere” is ticked.")
  );
}

/** The DFA, and a word whose path is lit in it. Their answers may come in either order. */
export function dfaCards(context: Context, source: () => LanguageInput): [Panel, Panel] {
  let picture: Picture | undefined;
  let match: Answer<"match"> | undefined;
  const light = () =>
    picture?.lightPath(match?.path ?? [], match?.accepts ? "accepted" : "rejected");
  const dfa = new Card(context, {
    name: "automaton",
    title: "Minimal DFA",
    kind: "automaton",
    hasPicture: true,
    question: () => ({ language: unweighted(source()) }),
    command: (subject) => automaton("show", subject),
    show({ drawing, alphabet }) {
      const size = counted(drawing.states.length, "state");
      picture = new Picture(drawing, `The minimal DFA, with ${size}`);
      light();
      return [
        picture.element,
        caption(
          `${size}. A double circle accepts, and a missing arrow rejects. The alphabet is `,
          `${alphabet}.`,
        ),
      ];
    },
    withdrawn() {
      picture = undefined;
    },
  });
  const tried = new Card(context, {
    name: "match",
    title: "Try a word",
    kind: "match",
    fields: ["word"],
    controls: [context.form.text("word", "Word", "the empty word")],
    question: () => ({ language: unweighted(source()), word: context.form.get("word") }),
    command: (args) =>
      // Alone, a hyphen would mean standard input.
      args.word === "-"
        ? automaton("match", args, ["--format", "jsonl"], ['"-"'])
        : automaton("match", args, [], [args.word]),
    show(answer, args) {
      match = answer;
      light();
      const outcome = answer.accepts ? "accepted" : "rejected";
      const badge = html("strong", { class: `badge ${outcome}` }, outcome);
      return [
        html("p", { role: "status" }, badge, " ", verdict(answer)),
        answer.path && trail(answer.path, answer.symbols),
        !answer.accepts && advice(answer, args),
      ];
    },
    withdrawn() {
      match = undefined;
      light();
    },
  });
  return [dfa, tried];
}

function narration({ removed, next, graph }: Answer<"elimination">): string {
  const done = removed
    ? `${removed} is gone, and the lit arrows now hold the paths that led through it.`
    : "A new start state S and a new final state F are joined to the DFA by empty moves.";
  if (next) return `${done} The next step removes ${next}.`;
  const isEmpty = graph.arrows.length === 0;
  return isEmpty
    ? "No arrow is left, so the language is empty."
    : `${done} The last arrow is a regex for the whole language.`;
}

export function eliminationCard(context: Context, source: () => LanguageInput): Panel {
  const { form } = context;
  const position = html("span", { class: "position" });
  let shown = { step: 0, lastStep: 0 };
  const go = (by: number) => {
    const step = Math.min(Math.max(shown.step + by, 0), shown.lastStep);
    shown = { ...shown, step };
    form.edit({ step: String(step) });
  };
  form.hidden("step", "0");
  return new Card(context, {
    name: "elimination",
    title: "State elimination",
    kind: "elimination",
    controls: [button("Back", () => go(-1)), button("Next step", () => go(1)), position],
    hasPicture: true,
    question: () => ({ language: unweighted(source()), step: Number(form.get("step")) >>> 0 }),
    command: (subject) => automaton("regex", subject),
    show(answer) {
      shown = answer;
      position.textContent = `Step ${answer.step} of ${answer.lastStep}`;
      const picture = new Picture(answer.drawing, `The automaton at step ${answer.step}`);
      for (const { from, to } of answer.changed) picture.lightArrow(from, to);
      if (answer.next) picture.markDoomed(answer.next);
      const cut = answer.drawing.arrows.filter(({ shown }) => shown.isCut);
      return [
        picture.element,
        html("p", { class: "caption", role: "status" }, narration(answer)),
        ...cut.map(({ from, to, label }) => div("long-label", `${from} → ${to}: `, word(label))),
      ];
    },
    withdrawn() {
      position.textContent = "";
    },
  });
}

export function regexCard(context: Context, source: () => LanguageInput): Panel {
  return new Card(context, {
    name: "regex",
    title: "Regex from the DFA",
    kind: "regex",
    question: () => ({ language: unweighted(source()) }),
    command: (subject) => automaton("regex", subject),
    show: ({ text }) => [
      html("p", { class: "large" }, word(text)),
      caption(
        "Each word matches this regex in only one way. It is the shortest that several methods " +
          "found, so it may be shorter than the last step of the elimination.",
      ),
    ],
  });
}
