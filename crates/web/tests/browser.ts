// Serves the built page and drives it in Chromium.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { EXAMPLES } from "../page/examples.ts";
import { serve } from "../scripts/serve.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** The browser that `CHROMIUM` names, or else the first on the path. */
function executable(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = folders.flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const path = process.env.CHROMIUM ?? candidates.find((candidate) => existsSync(candidate));
  if (!path) throw new Error("install Chromium, or set CHROMIUM to its path");
  return path;
}

export async function start() {
  const server = await serve();
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-sync",
  ];
  const browser = await chromium.launch({ executablePath: executable(), args });
  /** Errors of the page, and its requests for anything but its own files. */
  const faults: string[] = [];
  return {
    address: server.address,
    faults,
    async open(hash = "", options: BrowserContextOptions = {}): Promise<Page> {
      const permissions = ["clipboard-read", "clipboard-write"];
      const context = await browser.newContext({ permissions, ...options });
      context.on("request", (request) => {
        const isOwn =
          request.url().startsWith(server.address) || /^(blob|data):/.test(request.url());
        if (!isOwn || request.method() !== "GET") faults.push(`requested ${request.url()}`);
      });
      const page = await context.newPage();
      page.on("pageerror", (error) => faults.push(String(error)));
      page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
      await page.goto(server.address + hash);
      await settled(page);
      return page;
    },
    async stop(): Promise<void> {
      await browser.close();
      await server.stop();
    },
  };
}

/** Waits until every card has its answer. */
export async function settled(page: Page): Promise<void> {
  await page.locator(`main:has(.card):not(:has([aria-busy="true"]))`).waitFor();
}

/** Follows a link within the page. */
export async function go(page: Page, hash: string): Promise<void> {
  await page.evaluate(`new Promise((done) => {
    addEventListener("hashchange", () => done(), { once: true });
    const before = location.hash;
    location.hash = ${JSON.stringify(hash)};
    if (location.hash === before) done();
  })`);
  await settled(page);
}

export function link(view: string, fields: Record<string, string> | [string, string][]): string {
  return `#${view}?${new URLSearchParams(fields)}`;
}

export function examples(): { title: string; view: string; hash: string }[] {
  return Object.entries(EXAMPLES).flatMap(([view, list]) =>
    list.map(([title, ...fields]) => ({ title, view, hash: link(view, fields) })),
  );
}

export function card(page: Page, name: string): Locator {
  return page.locator(`[data-card="${name}"]`);
}

/** What a card's button puts on the clipboard. */
export async function copied(card: Locator, what: "text" | "LaTeX" | "the command") {
  await card.getByRole("button", { name: `Copy ${what}` }).dispatchEvent("click");
  return card.page().evaluate<string>("navigator.clipboard.readText()");
}
