// Answers one question at a time, away from the page's thread.

import { answer, initSync } from "./generated/web.js";
import { layOut } from "./pictures/layout.ts";
import type { FromWorker, ToWorker } from "./protocol.ts";

function reply(question: string, file: Uint8Array): FromWorker {
  try {
    const outcome = JSON.parse(answer(question, file));
    if (outcome.answer?.graph) outcome.answer.drawing = layOut(outcome.answer.graph);
    return { outcome, isBroken: false };
  } catch (error) {
    const message = `the browser could not finish this, perhaps for lack of memory (${error})`;
    return { outcome: { failure: { message, isLimit: true } }, isBroken: true };
  }
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) initSync({ module: data.module });
  else postMessage(reply(data.question, data.file));
});
