// Prints the page's compressed size, and the time from a keystroke to the painted answers.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { DIST } from "../scripts/folders.ts";
import { examples, go, settled, start } from "./browser.ts";

const ROUNDS = 9;
const MAIN_FIELD = ":is([name=pattern], [name=text], [name=index], [name=g]):visible";

/** Runs in the page. It ends in the task after the frame in which no card is busy. */
const STOPWATCH = `window.elapsed = new Promise((done) => {
  addEventListener("keydown", ({ timeStamp }) => {
    const observer = new MutationObserver(() => {
      if (document.querySelector('[aria-busy="true"]')) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => done(performance.now() - timeStamp)));
    });
    observer.observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });
  }, { once: true });
}); 0`;

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

const browser = await start();
const page = await browser.open("", { viewport: { width: 1280, height: 900 } });
const medians: number[] = [];
for (const { title, hash } of examples()) {
  await go(page, hash);
  const field = page.locator(MAIN_FIELD);
  const lastCharacter = (await field.inputValue()).slice(-1);
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    await field.press("Control+End");
    await page.keyboard.press("Backspace");
    await settled(page);
    await page.evaluate(STOPWATCH);
    await page.keyboard.press(lastCharacter);
    times.push(await page.evaluate<number>("window.elapsed"));
  }
  medians.push(median(times));
  console.log(`${median(times).toFixed(0).padStart(5)} ms  ${title}`);
}
console.log(
  `median ${median(medians).toFixed(0)} ms, slowest ${Math.max(...medians).toFixed(0)} ms`,
);

const fetched = await page.evaluate<string[]>(
  "performance.getEntriesByType('resource').map((entry) => entry.name)",
);
await browser.stop();
const all = readdirSync(DIST, { recursive: true, encoding: "utf8" }).filter((name) =>
  name.includes("."),
);
const isOnDemand = (name: string) => name.startsWith("fonts") || name === "licenses.txt";
const used = all.filter((name) => !isOnDemand(name) || fetched.some((url) => url.endsWith(name)));
for (const [what, names] of [
  ["what the examples load", used],
  ["the whole folder", all],
] as const) {
  const megabytes = (compress: (bytes: Buffer) => Buffer) => {
    const sizes = names.map((name) => compress(readFileSync(join(DIST, name))).length);
    return (sizes.reduce((sum, size) => sum + size) / 1e6).toFixed(2);
  };
  console.log(
    `${what}: ${megabytes(gzipSync)} MB with gzip, ${megabytes(brotliCompressSync)} MB with Brotli`,
  );
}
