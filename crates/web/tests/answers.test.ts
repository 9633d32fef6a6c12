// Holds the page's answers to the programs'. Each card's own command line is run in a shell.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { PACKAGE, WORKSPACE } from "../scripts/folders.ts";
import { card, copied, examples, go, link, settled, start } from "./browser.ts";

const browser = await start();
const page = await browser.open();
const folder = mkdtempSync(join(tmpdir(), "dilcue-web-"));
const formulas = new Set<string>();
after(async () => {
  await browser.stop();
  rmSync(folder, { recursive: true });
});

function run(command: string) {
  const PATH = join(WORKSPACE, "target/debug") + delimiter + process.env.PATH;
  const done = spawnSync("sh", ["-c", command], { cwd: folder, env: { PATH }, encoding: "utf8" });
  assert.notEqual(done.status, 127, "build the programs first, with `cargo build --bins`");
  return { printed: done.stdout.replace(/\n$/, ""), error: done.stderr, status: done.status };
}

const wordsOf = (text: string) => text.trim().split(/\s+/);

function hasLines(text: string, printed: string) {
  for (const line of text.split("\n")) assert.ok(printed.split("\n").includes(line), line);
}

/** How a card's text relates to its command's output, where they are not simply equal. */
const RELATIONS: Record<string, (text: string, printed: string, command: string) => void> = {
  euclid: (text, printed) => assert.ok(printed.startsWith(`${text}\n`)),
  parts: hasLines,
  squares: (text, printed) => assert.deepEqual(wordsOf(text), wordsOf(printed)),
  walk(text, printed) {
    const symbols = [...text.matchAll(/-(\d)->/g)].map((move) => move[1]);
    hasLines(`constant terms: ${symbols.join(" ")}`, printed);
  },
  compare(text, printed, command) {
    if (printed === "equal") assert.equal(text, "A and B are equal.");
    else assert.ok(text.split("\n").some((line) => line.slice("Only in A: ".length) === printed));
    const subset = run(command.replace("equiv", "subset"));
    assert.equal(
      text.match(/^Only in A: (.*)$/m)?.[1],
      subset.status === 0 ? undefined : subset.printed,
    );
  },
};

/** Compares every card of the open view, and returns how many had an answer. */
async function compareCards(): Promise<number> {
  let answered = 0;
  for (const section of await page.locator(".card").all()) {
    const name = (await section.getAttribute("data-card")) ?? "";
    const state = await section.getAttribute("data-state");
    assert.notEqual(state, "stale", name);
    if (state === "idle") continue;
    const command = await copied(section, "the command");
    const { printed, error, status } = run(command);
    const body = await section.locator(".body").innerText();
    if (state === "failed") {
      // The page may refuse what the program answers only at a limit, or a pair that is not in the list.
      const isExcused = /go further/.test(body) || /not in the set/.test(printed);
      assert.ok(status === 2 || isExcused, `${command}: ${body}`);
      continue;
    }
    const text = await copied(section, "text");
    formulas.add(await copied(section, "LaTeX"));
    answered += 1;
    if (name === "elimination") continue;
    if (name === "pair" && command.startsWith("coprime rank")) {
      const index = body.match(/the index ([\d,]+)/)?.[1]?.replaceAll(",", "");
      assert.equal(index ?? "", printed, command);
      continue;
    }
    assert.notEqual(status, 2, `${command}: ${error}`);
    const relation = RELATIONS[name];
    if (relation) relation(text, printed, command);
    else assert.equal(text, printed, command);
  }
  assert.equal(await page.locator(".katex-error").count(), 0);
  return answered;
}

for (const { title, hash } of examples()) {
  test(`the example "${title}"`, async () => {
    await go(page, hash);
    assert.ok((await compareCards()) >= 3);
    if (!/common factor|Degree 10/.test(title)) {
      assert.equal(await page.locator('[data-state="failed"]').count(), 0);
    }
  });
}

const cases: { view: string; fields: [string, string][] }[] = JSON.parse(
  readFileSync(join(PACKAGE, "tests/cases.json"), "utf8"),
);
for (const { view, fields } of cases) {
  test(`the case ${JSON.stringify(fields)}`, async () => {
    await go(page, link(view, fields));
    assert.ok((await compareCards()) >= 1);
  });
}

test("the counts of each dialect's own engine", async () => {
  const lines = readFileSync(join(WORKSPACE, "crates/automaton/tests/patterns.jsonl"), "utf8");
  for (const line of lines.trim().split("\n")) {
    const { syntax, pattern, alphabet, search, counts } = JSON.parse(line);
    const fields = { pattern, syntax, alphabet, search: search ? "1" : "0", to: "5" };
    await go(page, link("language", fields));
    const shown = await card(page, "counts").locator("td:last-child").allTextContents();
    assert.deepEqual(shown.map(Number), counts, line);
  }
});

test("files in each format, with and without names", async () => {
  const named =
    'digraph { a [root=true, shape=doublecircle]; a -> b [label="5c, 10c"]; b -> a [label=gum] }';
  const formats = ["json", "jff", "dot", "att", "foma"];
  const files = formats.map(
    (format) => run(`automaton show '(a|bc)*d?' --format ${format}`).printed,
  );
  const contents = [
    ...files.map((text) => Buffer.from(text)),
    Buffer.from(`\ufeff${named}`, "utf16le"),
  ];
  for (const [at, bytes] of contents.entries()) {
    const path = join(folder, `machine ${at}`);
    writeFileSync(path, bytes);
    const hasNames = at === formats.length;
    await go(
      page,
      link("language", hasNames ? { word: "5c gum", other: "(<5c><gum>)*" } : { word: "bc" }),
    );
    await page.locator('input[type="file"]').setInputFiles(path);
    await page.getByText(`machine ${at}`, { exact: true }).waitFor();
    await settled(page);
    assert.equal(await copied(card(page, "match"), "text"), "yes");
    assert.ok((await compareCards()) >= 13);
  }
});

test("elimination ends in a regex of the language", async () => {
  for (const pattern of ["(0|1(01*0)*1)*", "[a-c]*ab[a-c]", "a{2,5}|b+"]) {
    await go(page, link("language", { pattern, step: "99" }));
    const regex = (await copied(card(page, "elimination"), "text")).replace("S -> F: ", "");
    assert.equal(run(`automaton equiv '${pattern}' '${regex}'`).printed, "equal");
  }
});

test("all the LaTeX that was copied compiles with no package", () => {
  assert.ok(formulas.size > 100);
  const body = [...formulas].filter((latex) => latex.length < 3000).map((latex) => `$${latex}$\n`);
  const document = `\\documentclass{article}\n\\begin{document}\n${body.join("\n")}\\end{document}\n`;
  writeFileSync(join(folder, "all.tex"), document);
  execFileSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", "all.tex"], {
    cwd: folder,
  });
});

test("the page raised no error and asked no other host", () =>
  assert.deepEqual(browser.faults, []));
