import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const PACKAGE = fileURLToPath(new URL("..", import.meta.url));
export const WORKSPACE = join(PACKAGE, "../..");
export const DIST = join(PACKAGE, "dist");
