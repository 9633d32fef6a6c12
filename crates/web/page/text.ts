// Shows sentences, words, numbers and formulas.

import katex from "katex";
import { type Child, html, scroller } from "./dom.ts";

/** Typesetting runs on the page's thread, and takes about 50 ms at this length. */
const LONGEST_TYPESET = 2500;
const LONGEST_TEXT = 2000;
const LONGEST_NUMBER = 60;
/** A longer number shows this many digits at each end. */
const END_DIGITS = 12;
/** Characters with no visible shape. */
const INVISIBLE = /([\p{C}\p{Z}])/u;

/** The libraries' messages have no capital and no full stop. */
export function sentence(message: string): string {
  const startsWithWord = /^[a-z]+ /.test(message);
  const text = startsWithWord ? message.charAt(0).toUpperCase() + message.slice(1) : message;
  return text.endsWith(".") ? text : `${text}.`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function caption(...children: Child[]): HTMLElement {
  return html("p", { class: "caption" }, ...children);
}

/** A word or a regex, with a sign for the empty word and for each invisible character. */
export function word(text: string): HTMLElement {
  const sign = (shown: string, title: string) =>
    html("span", { class: shown.length > 1 ? "sign code" : "sign", title }, shown);
  const invisible = (character: string) => {
    const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
    return sign({ " ": "␣", "\n": "↵" }[character] ?? `U+${code}`, `U+${code}`);
  };
  const characters = [...text];
  const parts = characters.slice(0, LONGEST_TEXT).join("").split(INVISIBLE);
  const isCut = characters.length > LONGEST_TEXT;
  return html(
    "code",
    { class: "word" },
    ...parts.map((part, at) => (at % 2 === 1 ? invisible(part) : part)),
    text === "" && sign("ε", "the empty word"),
    isCut && sign(`… (${counted(characters.length, "character")})`, "Copy it to get all of it"),
  );
}

/** A number, a fraction or a polynomial, without the middle of each huge number. */
export function shortened(text: string): string {
  const short = text.replace(/\d+/g, (digits) =>
    digits.length <= LONGEST_NUMBER
      ? digits
      : `${digits.slice(0, END_DIGITS)}…${digits.slice(-END_DIGITS)} (${counted(digits.length, "digit")})`,
  );
  return short.length > LONGEST_TEXT ? `${short.slice(0, LONGEST_TEXT)}…` : short;
}

/** An integer with commas, unless it is huge. */
export function grouped(digits: string): string {
  return digits.length > LONGEST_NUMBER ? shortened(digits) : BigInt(digits).toLocaleString("en");
}

export function math(latex: string): HTMLElement {
  const element = html("span");
  katex.render(latex, element, {
    macros: { "\\mbox": "\\text{#1}" },
    trust: ({ command }) => command === "\\htmlClass",
    strict: false,
    throwOnError: false,
  });
  return element;
}

/** A result's formula, or a sentence if it is too long to typeset. */
export function formula(latex: string): HTMLElement {
  if (latex.length > LONGEST_TYPESET) {
    const length = counted(latex.length, "character");
    return caption(`The formula is too long to show, at ${length}. You can still copy it.`);
  }
  // Unlike display mode, this style lets a long sum break into lines.
  return scroller("formula", "Formula", math(`\\displaystyle ${latex}`));
}
