// The command line that gives the same answer as a panel.

import type { LanguageInput, Subject } from "./protocol.ts";

/** A longer sequence goes to standard input, since systems limit the size of an argument. */
const LONGEST_ARGUMENT = 1000;

/** An argument for a POSIX shell. */
function quoted(text: string): string {
  return /^[\w.,:/+-][\w.,:/=+-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function commandLine(name: string, positional: string[], flags: string[] = []): string {
  const looksLikeFlag = positional.some((text) => text.startsWith("-"));
  const args = looksLikeFlag ? [...flags, "--", ...positional] : [...positional, ...flags];
  return [name, ...args.map(quoted)].join(" ");
}

/** A flag with its value, unless the value is the default. */
export function flag(name: string, value: string, byDefault = ""): string[] {
  return value === byDefault ? [] : [name, value];
}

export function hasWeights(language: LanguageInput): boolean {
  return language.changes.some((change) => change.kind === "weight");
}

/** For the questions on which weights have no bearing. */
export function unweighted(language: LanguageInput): LanguageInput {
  return { ...language, changes: language.changes.filter((change) => change.kind !== "weight") };
}

function languageFlags({ file, ...language }: LanguageInput): string[] {
  const fileFlags = file && [
    ...["--file", file.name.startsWith("-") ? `./${file.name}` : file.name],
    ...flag("--labels", file.labels, "intended"),
    ...file.starts.flatMap((state) => ["--start", state]),
    ...file.finals.flatMap((state) => ["--final", state]),
  ];
  return [
    ...(fileFlags ?? []),
    ...flag("--syntax", language.syntax),
    ...(language.search ? ["--search"] : []),
    ...(language.unicode ? ["--unicode"] : flag("--alphabet", language.alphabet)),
    ...language.changes.flatMap(({ kind, value }) =>
      value === null ? [`--${kind}`] : [`--${kind}`, value],
    ),
  ];
}

/** A command of the `automaton` program, with any arguments that follow the language. */
export function automaton(
  command: string,
  subject: Subject,
  flags: string[] = [],
  after: string[] = [],
): string {
  const name = `automaton ${command}`;
  if ("sequence" in subject) {
    const { kind, text, offset } = subject.sequence;
    const withText = (value: string) =>
      commandLine(name, [], [`--${kind}`, value, ...flag("--offset", offset.trim()), ...flags]);
    if (text.length <= LONGEST_ARGUMENT) return withText(text);
    let end = "END";
    while (text.includes(end)) end += "_";
    return `${withText("-")} <<'${end}'\n${text}\n${end}`;
  }
  const { language } = subject;
  const pattern = language.file ? [] : [language.pattern];
  return commandLine(name, [...pattern, ...after], [...languageFlags(language), ...flags]);
}
