import type { Engine } from "./engine.ts";
import type { Arguments, Kind, Outcome } from "./protocol.ts";

/** Asks one kind of question again and again. A new question cancels the one before it. */
export class Asker<K extends Kind> {
  private question = "";
  private pending = new AbortController();

  constructor(
    private readonly engine: Engine,
    private readonly kind: K,
  ) {}

  /** Returns false, and does nothing, if the question is the same as the last. */
  ask(args: Arguments<K>, receive: (outcome: Outcome<K>) => void): boolean {
    const question = JSON.stringify(args);
    if (question === this.question) return false;
    this.cancel();
    this.question = question;
    this.engine.ask(this.kind, args, this.pending.signal).then(receive);
    return true;
  }

  cancel(): void {
    this.pending.abort();
    this.pending = new AbortController();
    this.question = "";
  }
}
