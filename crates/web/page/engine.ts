// A pool of workers that answer questions. Work is cancelled by ending its worker, since
// WebAssembly cannot be interrupted.

import type { Arguments, FromWorker, Kind, Outcome, ToWorker } from "./protocol.ts";

const FIRST_WORKERS = 2;
/** More workers start only behind slow questions, so that quick ones still get their answers. */
const MOST_WORKERS = 4;
const SLOW_MS = 200;
/** Most questions end sooner than a new worker would start, so a cancelled one gets this long. */
const GRACE_MS = 40;
/** An answer waits this long for the others, since one repaint costs less than a dozen. */
const BATCH_MS = 80;
/** The libraries' limits bound most work. This bounds the rest. */
const TIME_LIMIT_SECONDS = 10;

interface Job {
  message: ToWorker;
  signal: AbortSignal | undefined;
  settle(outcome: Outcome<Kind>): void;
}

export class Engine {
  /** The bytes of the file that questions refer to. */
  file: Uint8Array = new Uint8Array();

  private readonly idle: Worker[] = [];
  private waiting: Job[] = [];
  private readonly finished: (() => void)[] = [];
  private delivery: ReturnType<typeof setTimeout> | undefined;
  private workers = 0;
  private growth: ReturnType<typeof setTimeout> | undefined;

  private constructor(private readonly module: WebAssembly.Module) {
    for (let started = 0; started < FIRST_WORKERS; started++) this.startWorker();
  }

  static async start(): Promise<Engine> {
    const response = await fetch("dilcue.wasm");
    if (!response.ok) throw new Error(`dilcue.wasm: ${response.status} ${response.statusText}`);
    // Compiling during the download needs a content type that not every file host sends.
    const canStream = response.headers.get("Content-Type") === "application/wasm";
    const module = canStream
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer());
    return new Engine(await module);
  }

  /** The answer to a question. If the signal aborts first, the promise never settles. */
  ask<K extends Kind>(kind: K, args: Arguments<K>, signal?: AbortSignal): Promise<Outcome<K>> {
    return new Promise((resolve) => {
      const message = { question: JSON.stringify({ ask: kind, ...args }), file: this.file };
      const settle = (outcome: Outcome<Kind>) => {
        if (!signal?.aborted) resolve(outcome as Outcome<K>);
      };
      this.waiting.push({ message, signal, settle });
      this.dispatch();
    });
  }

  private startWorker(): void {
    const worker = new Worker("worker.js", { type: "module" });
    worker.postMessage({ module: this.module } satisfies ToWorker);
    this.idle.push(worker);
    this.workers += 1;
  }

  private dispatch(): void {
    this.waiting = this.waiting.filter((job) => !job.signal?.aborted);
    for (const worker of this.idle.splice(0, this.waiting.length)) {
      this.run(worker, this.waiting.shift() as Job);
    }
    clearTimeout(this.growth);
    if (this.waiting.length > 0 && this.workers < MOST_WORKERS) {
      this.growth = setTimeout(() => {
        this.startWorker();
        this.dispatch();
      }, SLOW_MS);
    }
  }

  private run(worker: Worker, job: Job): void {
    const listening = new AbortController();
    const untilDone = { signal: listening.signal };
    const finish = ({ outcome, isBroken }: FromWorker) => {
      listening.abort();
      clearTimeout(deadline);
      if (isBroken) this.replace(worker);
      else this.idle.push(worker);
      this.finished.push(() => job.settle(outcome));
      this.dispatch();
      this.deliverSoon();
    };
    const giveUp = (message: string) =>
      finish({ outcome: { failure: { message, isLimit: true } }, isBroken: true });

    const tooLong = `this takes more than ${TIME_LIMIT_SECONDS} seconds`;
    let deadline = setTimeout(giveUp, TIME_LIMIT_SECONDS * 1000, tooLong);
    const cancel = () => {
      clearTimeout(deadline);
      deadline = setTimeout(giveUp, GRACE_MS, "this was cancelled");
    };
    job.signal?.addEventListener("abort", cancel, untilDone);
    worker.addEventListener("message", ({ data }) => finish(data), untilDone);
    worker.addEventListener(
      "error",
      () => giveUp("the browser could not start a worker"),
      untilDone,
    );
    worker.postMessage(job.message);
  }

  private deliverSoon(): void {
    if (this.idle.length === this.workers) this.deliver();
    else this.delivery ??= setTimeout(() => this.deliver(), BATCH_MS);
  }

  private deliver(): void {
    clearTimeout(this.delivery);
    this.delivery = undefined;
    for (const settle of this.finished.splice(0)) settle();
  }

  private replace(worker: Worker): void {
    worker.terminate();
    this.workers -= 1;
    this.startWorker();
  }
}
