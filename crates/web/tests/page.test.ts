// Uses the page as a visitor would.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import { card, copied, examples, go, link, settled, start } from "./browser.ts";

const browser = await start();
const page = await browser.open();
after(() => browser.stop());

const field = (name: string, on = page) => on.locator(`[name="${name}"]`);
const text = (name: string, on = page) => copied(card(on, name), "text");
const stateOf = (name: string) => card(page, name).getAttribute("data-state");
const hashOf = (on: Page) => new URL(on.url()).hash;

async function type(name: string, value: string): Promise<void> {
  await field(name).fill(value);
  await settled(page);
}

async function click(name: string): Promise<void> {
  await page.getByRole("button", { name }).first().click();
  await settled(page);
}

async function drop(name: string, contents: string): Promise<void> {
  const dataTransfer = await page.evaluateHandle(`(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([${JSON.stringify(contents)}], ${JSON.stringify(name)}));
    return transfer;
  })()`);
  const before = page.url();
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await page.waitForURL((url) => url.href !== before);
  await settled(page);
}

test("typing changes the answers, and the address shares them", async () => {
  assert.equal(await text("series"), "(1 + x)/(1 - x - x^2)");
  await type("pattern", "[a&+%#= ]*");
  await page.getByLabel("The kind of change").selectOption("avoid");
  await click("Add change");
  await page.keyboard.type("&&");
  await settled(page);
  const expected = "(1 + x)/(1 - 6*x - 6*x^2)";
  assert.equal(await text("series"), expected);
  const shared = await browser.open(hashOf(page));
  assert.equal(await text("series", shared), expected);
  await shared.close();
  await click("Remove the change");
  assert.equal(await text("series"), "1/(1 - 7*x)");
});

test("the table starts where the words do", async () => {
  await go(page, link("language", { pattern: "[ab]{36}" }));
  assert.match(await text("counts"), /^36 68719476736\n37 0\n/);
  await go(page, link("sequence", { text: "5,10,20,40,80", offset: "30" }));
  assert.match(await text("counts"), /^30 5\n/);
});

test("no tick of a plot is cut off", async () => {
  for (const terms of ["0", "3720000*x", "-987654321*x", "x/123456789", "1/(1-1000x)"]) {
    await go(page, link("sequence", { kind: "series", text: terms }));
    const plot = card(page, "counts").locator(".plot");
    const left = (await plot.boundingBox())?.x ?? NaN;
    const ticks = await plot.locator('[aria-label="y-axis tick label"] text').all();
    assert.ok(ticks.length > 1);
    for (const tick of ticks) assert.ok(((await tick.boundingBox())?.x ?? NaN) >= left, terms);
  }
});

test("each view keeps its input while another is open", async () => {
  await go(page, link("language", { pattern: "ab*" }));
  await page.getByRole("link", { name: "Pairs" }).click();
  await card(page, "squares").waitFor();
  await page.getByRole("link", { name: "Language" }).click();
  assert.equal(await field("pattern").inputValue(), "ab*");
});

test("a word's path is lit", async () => {
  await go(page, link("language", { pattern: "(ab)*c", word: "aba" }));
  const lit = () => card(page, "automaton").locator(".arrow.lit").count();
  const end = (mark: string) =>
    card(page, "automaton").locator(`[data-mark="${mark}"]`).textContent();
  assert.deepEqual([await lit(), await end("rejected")], [2, "q1"]);
  await type("word", "c");
  assert.deepEqual([await lit(), await end("accepted")], [1, "q2"]);
});

test("an error points at its column, and offers the syntax that reads it", async () => {
  await go(page, link("language", { pattern: "(a|𝔟)\\1" }));
  assert.equal(await page.locator(".pointer mark").textContent(), "\\1");
  assert.equal(await stateOf("series"), "stale");
  await type("pattern", "a{,2}");
  await click("Read it as python");
  assert.equal(await text("total"), "3");
  await go(page, link("sequence", { kind: "series", text: "1/(1-x-?)" }));
  assert.equal(await page.locator(".pointer mark").textContent(), "?");
  await go(page, link("sequence", { text: "a(n) = 2a(n-1); a(0) = 1" }));
  await click("Read it as a recurrence");
  assert.equal(await text("closed-form"), "2^n");
  await go(page, link("pairs", { by: "polynomials", f: "1011", g: "1101" }));
  assert.match(await card(page, "pair").innerText(), /prefix 0b/);
  await go(page, link("pairs", { by: "polynomials", f: "x^2+!", g: "7" }));
  assert.equal(await page.locator(".field-f .pointer mark").textContent(), "!");
});

test("the licences cover the crates and the npm packages in the page", async () => {
  const licences = await page.evaluate<string>('fetch("licenses.txt").then((file) => file.text())');
  const names = licences.match(/^==== .* ====$/gm)?.flatMap((line) => line.split(/,? /));
  for (const name of ["katex", "num-bigint", "regex-syntax"])
    assert.ok(names?.includes(name), name);
  assert.ok(!names?.includes("clap"));
});

test("a part of an address that means nothing is named and ignored", async () => {
  const warning = page.locator("main > .notes");
  for (const part of ["search=false", "not=0", "avod=a", "pattern=c", "<b>=1"]) {
    await go(page, `#language?pattern=a|b&${part}`);
    assert.equal(await warning.locator(".word").textContent(), part);
    assert.equal(await text("total"), "2", part);
  }
  await type("pattern", "a");
  assert.equal(await warning.textContent(), "");
  for (const { title, hash } of examples()) {
    await go(page, hash);
    assert.equal(await warning.textContent(), "", title);
  }
});

test("Next follows an index in any notation", async () => {
  await go(page, link("pairs", { degree: "70", index: "1e3" }));
  await click("Next");
  assert.equal(await field("index").inputValue(), "1001");
});

test("a choice that the page does not know is refused", async () => {
  const addresses = [
    link("language", { pattern: "a", syntax: "perl" }),
    link("language", { pattern: "a", weight: "b=2" }),
    link("language", { pattern: "a", alphabet: "aa" }),
    link("language", { pattern: "a", file: "cut.att", size: "9", bytes: btoa("0 1 a\n") }),
    link("pairs", { degree: "3", index: "10" }),
  ];
  for (const address of addresses) {
    await go(page, address);
    assert.equal(await page.locator(".error:not(:empty):visible").count(), 1, address);
    const answered = page.locator(
      ':is([data-card="series"], [data-card="pair"])[data-state="ready"]',
    );
    assert.equal(await answered.count(), 0, address);
  }
});

test("a limit gets a sentence, and the other cards still fill", async () => {
  await go(page, link("language", { pattern: "[ab]*a[ab]{40}", from: "50", to: "50", word: "a" }));
  assert.match(await card(page, "automaton").innerText(), /exceed the limit of/);
  assert.equal(await text("counts"), "50 562949953421312");
  assert.equal(await text("series"), "1099511627776*x^41/(1 - 2*x)");
  assert.equal(await text("match"), "no");
  await type("pattern", "a{100}");
  assert.match(await card(page, "automaton").innerText(), /has 101 states/);
  await go(page, link("language", { pattern: "[ab]*", from: "1e4", to: "1e4" }));
  assert.match(await card(page, "counts").innerText(), /\(3,011 digits\)/);
  await go(page, link("language", { pattern: "[ab]*", from: "1e15", to: "1e15" }));
  assert.match(await card(page, "counts").innerText(), /too large|limit/);
  await go(page, link("language", { pattern: `${"(".repeat(5000)}a${")*".repeat(5000)}` }));
  assert.match(await page.locator(".field-pattern .error").innerText(), /limit/);
});

test("a keystroke ends the workers that are busy with the last one", async () => {
  await go(page, link("language", { pattern: "a" }));
  const ended = Promise.any(page.workers().map((worker) => worker.waitForEvent("close")));
  await field("pattern").fill("[ab]*a[ab]{30}b[ab]*a[ab]{30}&[ab]{30}a[ab]*");
  await type("pattern", "a|b");
  await ended;
  assert.equal(await text("total"), "2");
});

test("users' text stays text", async () => {
  const markup = "<img src=x onerror=alert``></svg><b>";
  await go(
    page,
    link("language", {
      pattern: markup,
      word: markup,
      other: `${markup}(`,
      avoid: markup.toUpperCase(),
    }),
  );
  assert.equal(await text("samples"), markup);
  await go(page, link("language", { pattern: "" }));
  const moves = { q: { [markup]: "q" } };
  const machine = {
    states: ["q"],
    input_symbols: [markup],
    transitions: moves,
    initial_state: "q",
    final_states: ["q"],
  };
  await drop(markup, JSON.stringify(machine));
  assert.equal(await card(page, "automaton").locator(".label title").textContent(), `'${markup}'`);
  assert.equal(await page.locator("main :is(img, b, script)").count(), 0);
});

test("a dropped file is read, and a link holds it", async () => {
  await go(page, "#pairs");
  await drop("even.att", "0 1 a\n1 0 a\n0\n");
  await page.getByText("even.att", { exact: true }).waitFor();
  const shared = await browser.open(hashOf(page));
  assert.equal(await text("series", shared), "1/(1 - x^2)");
  await shared.close();
  await go(page, "#sequence");
  await drop("b000079.txt", "# powers\r\n0 1\r\n1 2\r\n2 4\r\n3 8\r\n4 16\r\n");
  assert.equal(await text("closed-form"), "2^n");
});

test("each picture saves as an SVG file that stands alone", async () => {
  for (const [hash, pictures] of [
    ["#language", 3],
    ["#pairs", 4],
  ] as const) {
    await go(page, hash);
    const buttons = await page.getByRole("button", { name: "Save SVG" }).all();
    assert.equal(buttons.length, pictures);
    for (const button of buttons) {
      const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
      const svg = readFileSync(await download.path(), "utf8");
      assert.doesNotMatch(svg, /var\(--|127\.0\.0\.1/);
      const width = await page.evaluate(`(async () => {
        const image = new Image();
        image.src = ${JSON.stringify(`data:image/svg+xml,${encodeURIComponent(svg)}`)};
        await image.decode();
        return image.naturalWidth;
      })()`);
      assert.ok(Number(width) > 100);
    }
  }
});

test("the keyboard reaches every control, and steps through an elimination", async () => {
  const fresh = await browser.open();
  const controls = await fresh
    .locator(":is(a, button:enabled, select, textarea, input, .scroller):visible")
    .count();
  for (let presses = 0; presses < controls; presses++) {
    await fresh.keyboard.press("Tab");
    await fresh.evaluate("document.activeElement.dataset.reached = ''");
  }
  assert.equal(await fresh.locator("[data-reached]:not(body)").count(), controls);
  await fresh.getByRole("button", { name: "Next step" }).focus();
  for (const key of ["Enter", "Space"]) await fresh.keyboard.press(key);
  await fresh.getByText("Step 2 of 2").waitFor();
  await fresh.close();
});

test("the buttons of the pairs move through the list", async () => {
  await go(page, link("pairs", { degree: "3", index: "9" }));
  await click("Next");
  assert.equal(await field("index").inputValue(), "0");
  const pair = await text("pair");
  await field("by").selectOption("polynomials");
  await settled(page);
  assert.equal(await text("pair"), pair);
});

test("no example is wider than a phone", async () => {
  const phone = await browser.open("", {
    viewport: { width: 340, height: 700 },
    colorScheme: "dark",
  });
  for (const { title, hash } of examples()) {
    await go(phone, hash);
    assert.equal(await phone.evaluate("document.documentElement.scrollWidth"), 340, title);
  }
  await phone.close();
});

test("the page raised no error and asked no other host", () =>
  assert.deepEqual(browser.faults, []));
