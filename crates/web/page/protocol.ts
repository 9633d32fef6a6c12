// The questions that the Rust half takes, and its answers. `src/lib.rs` is the other side.

export interface ChangeInput {
  field: string;
  kind: string;
  /** Null for a change that takes no operand. */
  value: string | null;
}

export interface FileInput {
  name: string;
  /** The bytes that the file should have. A link that was cut short holds fewer. */
  size: number;
  /** Differs for each file that is opened, so that a new file is a new question. */
  serial: number;
  labels: string;
  starts: string[];
  finals: string[];
}

export interface LanguageInput {
  pattern: string;
  file: FileInput | null;
  syntax: string;
  search: boolean;
  alphabet: string;
  unicode: boolean;
  changes: ChangeInput[];
}

export interface SequenceInput {
  kind: string;
  text: string;
  offset: string;
}

export type Subject = { language: LanguageInput } | { sequence: SequenceInput };

export type PairInput =
  { by: "index"; degree: string; index: string } | { by: "polynomials"; f: string; g: string };

export type Formula =
  | "series"
  | "factored"
  | "recurrence"
  | "closed-form"
  | "real-closed-form"
  | "growth"
  | "asymptotic";

/** Every result can be copied in these two forms. */
export interface Written {
  text: string;
  latex: string;
}

export interface Remark {
  text: string;
  syntax?: string | null;
  sequence?: string | null;
}

export interface Arrow {
  from: string;
  label: string;
  to: string;
}

export interface Graph {
  states: { name: string; accepts: boolean }[];
  arrows: Arrow[];
  start: string;
  /** Whether the labels are lists of symbols, and not regexes. */
  listsSymbols: boolean;
}

export interface Point {
  x: number;
  y: number;
}

/** The label of an arrow as it is drawn, around its centre. */
export interface Label extends Point {
  lines: string[];
  isCut: boolean;
  width: number;
  height: number;
}

/** A graph with positions. The worker adds one to each answer that has a graph. */
export interface Drawing {
  box: Point & { width: number; height: number };
  start: string;
  states: (Graph["states"][number] & Point)[];
  arrows: (Arrow & { path: string; shown: Label })[];
}

interface Drawn {
  graph: Graph;
  drawing: Drawing;
}

/** One of several choices. */
export interface Digit {
  index: string;
  count: string;
}

export interface Choices {
  syntaxes: { name: string; summary: string }[];
  changes: { name: string; summary: string; operand: "pattern" | "word" | "A..B" | null }[];
}

type OfLanguage = { language: LanguageInput };
type OfPair = { pair: PairInput };

/** For each kind of question, its arguments and its answer. */
interface Exchanges {
  choices: [object, Choices];
  check: [{ subject: Subject }, { notes: Remark[] }];
  counts: [
    { subject: Subject; first: string; last: string },
    Written & { rows: [string, string][] },
  ];
  formula: [{ subject: Subject; formula: Formula }, Written];
  total: [OfLanguage, Written & { note?: string | null }];
  automaton: [OfLanguage, Written & Drawn & { alphabet: string }];
  regex: [OfLanguage, Written];
  elimination: [
    OfLanguage & { step: number },
    Written &
      Drawn & {
        step: number;
        lastStep: number;
        removed: string | null;
        next: string | null;
        changed: Arrow[];
      },
  ];
  samples: [
    OfLanguage & { draw: { length: string; seed: string; nearMisses: boolean } },
    Written & { words: string[] },
  ];
  match: [
    OfLanguage & { word: string },
    Written & { accepts: boolean; symbols: string[]; path: string[] | null; note: string | null },
  ];
  compare: [
    OfLanguage & { other: string },
    Written & { sentence: string; witnesses: (string | null)[]; notes: Remark[] },
  ];
  pair: [
    OfPair,
    Written & {
      f: string;
      g: string;
      note: string | null;
      place: { degree: number; index: string; count: string } | { reason: string };
    },
  ];
  euclid: [OfPair, Written & { rows: [string, string, string, string][]; gcd: string }];
  parts: [
    OfPair,
    Written & {
      quotients: string[];
      coefficients: number[][];
      index: string;
      earlier: string;
      degrees: Digit;
      middleTerms: Digit;
      constantTerms: Digit;
    },
  ];
  walk: [OfPair, Written & Drawn & { symbols: string[]; path: string[] }];
  squares: [OfPair, Written & { pictures: string[]; order: number; areOrthogonal: boolean }];
  "random-index": [{ degree: string; seed: number }, { index: string }];
}

export type Kind = keyof Exchanges;
export type Arguments<K extends Kind> = Exchanges[K][0];
export type Answer<K extends Kind> = Exchanges[K][1];

export interface Failure {
  message: string;
  isLimit: boolean;
  field?: string | null;
  place?: { line: number | null; column: number; width: number } | null;
  syntaxes?: string[];
  /** The kind of sequence as which the text could be read. */
  kind?: string | null;
}

export type Outcome<K extends Kind> = { answer: Answer<K> } | { failure: Failure };

export type ToWorker = { module: WebAssembly.Module } | { question: string; file: Uint8Array };

export interface FromWorker {
  outcome: Outcome<Kind>;
  /** After a trap the module's memory is in an unknown state, so the worker must be replaced. */
  isBroken: boolean;
}
