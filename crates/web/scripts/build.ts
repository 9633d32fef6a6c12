// Builds the page into `dist`. With --serve, it then serves that folder on loopback.

import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { DIST, PACKAGE, WORKSPACE } from "./folders.ts";
import { licenses } from "./licenses.ts";
import { serve } from "./serve.ts";
import { buildModule } from "./wasm.ts";

const page = join(PACKAGE, "page");

/** KaTeX offers each font in three formats. Every browser with WebAssembly reads the first. */
const onlyWoff2: esbuild.Plugin = {
  name: "only-woff2",
  setup(build) {
    build.onResolve({ filter: /\.(woff|ttf)$/ }, ({ path }) => ({ path, external: true }));
  },
};

async function bundle(): Promise<void> {
  rmSync(DIST, { recursive: true, force: true });
  const { metafile } = await esbuild.build({
    absWorkingDir: PACKAGE,
    entryPoints: ["main.ts", "worker.ts", "style.css"].map((name) => join(page, name)),
    outdir: DIST,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    loader: { ".woff2": "file" },
    assetNames: "fonts/[name]",
    plugins: [onlyWoff2],
    metafile: true,
  });
  for (const name of ["index.html", "icon.svg"]) cpSync(join(page, name), join(DIST, name));
  cpSync(join(page, "generated/web_bg.wasm"), join(DIST, "dilcue.wasm"));
  writeFileSync(join(DIST, "licenses.txt"), licenses(Object.keys(metafile.inputs)));
}

try {
  buildModule(WORKSPACE, join(page, "generated"));
  await bundle();
  console.error(`The page is in ${DIST}`);
  if (process.argv.includes("--serve")) {
    const { address } = await serve();
    console.error(`Open ${address} in a browser. Ctrl-C stops the server.`);
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
