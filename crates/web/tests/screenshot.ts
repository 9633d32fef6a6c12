// Takes the picture of the page that the README shows.

import { join } from "node:path";
import { WORKSPACE } from "../scripts/folders.ts";
import { start } from "./browser.ts";

const browser = await start();
const page = await browser.open("", { viewport: { width: 1200, height: 800 } });
await page.evaluate("document.fonts.ready");
const closedForm = await page.locator('[data-card="closed-form"]').boundingBox();
const height = (closedForm?.y ?? 0) + (closedForm?.height ?? 0) + 10;
const clip = { x: 0, y: 0, width: 1200, height };
await page.screenshot({ path: join(WORKSPACE, "docs/page.png"), fullPage: true, clip });
await browser.stop();
