import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE } from "./folders.ts";

/** The licence of each npm package that has a file in the bundle. They ask to travel with their code. */
export function licenses(inputs: string[]): string {
  const folderOf = (input: string) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [];
  const texts = [...new Set(inputs.flatMap(folderOf))].sort().map((folder) => {
    const file = readdirSync(join(PACKAGE, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file`);
    const name = folder.replace(/^.*node_modules\//, "");
    return `==== ${name} ====\n\n${readFileSync(join(PACKAGE, folder, file), "utf8")}`;
  });
  return texts.join("\n");
}
