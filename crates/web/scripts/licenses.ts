// Collects the licences of the libraries in the page, which ask to travel with their code.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PACKAGE } from "./folders.ts";
import { TARGET } from "./wasm.ts";

/** Cargo's metadata is larger than the one megabyte that Node allows by default. */
const MOST_OUTPUT_BYTES = 64 << 20;

interface Library {
  name: string;
  folder: string;
}

interface CargoPackage {
  name: string;
  version: string;
  /** Null for the workspace's own crates. */
  source: string | null;
  manifest_path: string;
}

/** The npm packages that have a file in the bundle. */
function npmPackages(inputs: string[]): Library[] {
  const folderOf = (input: string) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [];
  return [...new Set(inputs.flatMap(folderOf))].sort().map((folder) => ({
    name: folder.replace(/^.*node_modules\//, ""),
    folder: join(PACKAGE, folder),
  }));
}

function cargo(...args: string[]): string {
  const options = { cwd: PACKAGE, encoding: "utf8", maxBuffer: MOST_OUTPUT_BYTES } as const;
  return execFileSync("cargo", [...args, "--locked"], options);
}

/** The outside crates that are linked into the WebAssembly module. */
function crates(): Library[] {
  const edges = ["--edges", "normal,no-proc-macro"];
  const tree = cargo("tree", "--target", TARGET, ...edges, "--prefix", "none");
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  const metadata = cargo("metadata", "--format-version", "1", "--filter-platform", TARGET);
  const packages: CargoPackage[] = JSON.parse(metadata).packages;
  return packages
    .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map(({ name, manifest_path }) => ({ name, folder: dirname(manifest_path) }));
}

function licenseTexts({ name, folder }: Library): string[] {
  const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  if (files.length === 0) throw new Error(`${name} has no licence file`);
  return files.map((file) => readFileSync(join(folder, file), "utf8"));
}

/** Each distinct licence text once, under the names of the libraries that have it. */
export function licenses(bundleInputs: string[]): string {
  const holders = new Map<string, Set<string>>();
  for (const library of [...npmPackages(bundleInputs), ...crates()]) {
    for (const text of licenseTexts(library)) {
      holders.set(text, (holders.get(text) ?? new Set<string>()).add(library.name));
    }
  }
  return [...holders]
    .map(([text, names]) => `==== ${[...names].join(", ")} ====\n\n${text}`)
    .join("\n");
}
