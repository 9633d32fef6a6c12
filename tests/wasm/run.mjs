// Runs the checks of a module that is given nothing to import.
import { readFileSync } from "node:fs";

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), {});
const failure = instance.exports.main(0, 0);
console.log(failure ? `check ${failure} fails in WebAssembly` : "the checks hold in WebAssembly");
process.exitCode = failure;
