// Asks JavaScript's engine about words, in the way that engines.py describes.
// A pattern is /…/flags if it starts with a slash, or else has the flags of the first argument.
const lines = require("fs").readFileSync(0, "ascii").split("\n").slice(0, -1);
for (const line of lines) {
  const [pattern, ...words] = line.split(",").map((hex) => Buffer.from(hex, "hex").toString());
  const [, source, flags] = /^\/([^]*)\/(\w*)$/.exec(pattern) ?? [, pattern, process.argv[2] ?? ""];
  try {
    const part = new RegExp(source, flags);
    const whole = new RegExp(`(?<![^])(?:${source})(?![^])`, flags);
    console.log(words.map((word) => (whole.test(word) ? 2 : +part.test(word))).join(""));
  } catch {
    console.log("refused");
  }
}
