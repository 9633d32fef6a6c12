// A panel that asks one question and shows its answer, with ways to copy it and its command line.

import { Asker } from "./asker.ts";
import { button, type Child, div, html, replace } from "./dom.ts";
import type { Engine } from "./engine.ts";
import { copyButton, saveSvg, standalone } from "./export.ts";
import type { Form } from "./form.ts";
import type { Answer, Arguments, Failure, Kind, Outcome, Written } from "./protocol.ts";
import { sentence } from "./text.ts";

/** A longer command, such as one with a pasted b-file, is shown in part and copied whole. */
const LONGEST_COMMAND = 400;

/** Most answers come sooner than this, and the page would flicker if it dimmed for them. */
const DIM_AFTER_MS = 200;

/** What the cards of one view share. */
export interface Context {
  engine: Engine;
  form: Form;
}

type WrittenKind = { [K in Kind]: Answer<K> extends Written ? K : never }[Kind];

export interface CardPlan<K extends WrittenKind> {
  /** The name of its saved picture, and its `data-card`. */
  name: string;
  title: string;
  kind: K;
  /** The card's own fields. It shows their errors. */
  fields?: string[];
  controls?: Child[];
  hasPicture?: boolean;
  /** The arguments for the present state, or a sentence if there is nothing to ask. */
  question(): Arguments<K> | string;
  command(args: Arguments<K>, answer?: Answer<K>): string;
  show(answer: Answer<K>, args: Arguments<K>): Child[];
  /** Called when the card no longer has the answer that it last showed. */
  withdrawn?(): void;
}

/** `stale` keeps an earlier answer and its command, dimmed and labelled, while the input has an error. */
type State = "idle" | "working" | "ready" | "failed" | "stale";

export interface Panel {
  readonly element: HTMLElement;
  update(): void;
  cancel(): void;
}

export class Card<K extends WrittenKind> implements Panel {
  readonly element: HTMLElement;
  private readonly asker: Asker<K>;
  private readonly body = div("body");
  private readonly commandText = html("code");
  private readonly actions: HTMLButtonElement[];
  private written: Written = { text: "", latex: "" };
  private command = "";
  private dimming: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly context: Context,
    private readonly plan: CardPlan<K>,
  ) {
    const { name, title, controls } = plan;
    this.asker = new Asker(context.engine, plan.kind);
    this.actions = [
      copyButton("Copy text", `Copy text: ${title}`, () => this.written.text),
      copyButton("Copy LaTeX", `Copy LaTeX: ${title}`, () => this.written.latex),
      ...(plan.hasPicture
        ? [button("Save SVG", () => this.savePicture(), `Save SVG: ${title}`)]
        : []),
    ];
    this.element = html(
      "section",
      { class: "card", "data-card": name, "aria-label": title },
      html("header", {}, html("h2", {}, title), div("actions", ...this.actions)),
      controls && div("controls", ...controls),
      this.body,
      div(
        "command",
        this.commandText,
        copyButton("Copy", `Copy the command line: ${title}`, () => this.command),
      ),
    );
    this.setCommand("");
  }

  update(): void {
    const args = this.plan.question();
    if (typeof args === "string") {
      this.cancel();
      this.showFieldError(undefined);
      this.setCommand("");
      replace(this.body, html("p", { class: "caption" }, args));
      this.setState("idle");
    } else if (this.asker.ask(args, (outcome) => this.receive(outcome, args))) {
      this.setState("working");
    }
  }

  cancel(): void {
    this.asker.cancel();
  }

  private receive(outcome: Outcome<K>, args: Arguments<K>): void {
    if ("failure" in outcome) {
      this.showFieldError(outcome.failure);
      this.fail(outcome.failure, args);
      return;
    }
    this.showFieldError(undefined);
    this.setCommand(this.plan.command(args, outcome.answer));
    replace(this.body, ...this.plan.show(outcome.answer, args));
    this.written = outcome.answer;
    this.setState("ready");
  }

  private fail(failure: Failure, args: Arguments<K>): void {
    if (failure.field) {
      this.setState("stale");
      return;
    }
    this.setCommand(this.plan.command(args));
    const advice = failure.isLimit ? " The command line below can go further than this page." : "";
    replace(this.body, html("p", { class: "refusal" }, sentence(failure.message) + advice));
    this.setState("failed");
  }

  private showFieldError(failure: Failure | undefined): void {
    for (const field of this.plan.fields ?? []) {
      this.context.form.showError(field, failure?.field === field ? failure : undefined);
    }
  }

  private setState(state: State): void {
    this.element.dataset.state = state;
    this.element.ariaBusy = String(state === "working");
    clearTimeout(this.dimming);
    if (state === "working") this.dimming = setTimeout(() => this.retire(state), DIM_AFTER_MS);
    else this.retire(state);
  }

  /** Shows that the card's last answer no longer holds, unless it has a new one. */
  private retire(state: State): void {
    const isOutdated = state === "working" || state === "stale";
    this.element.classList.toggle("outdated", isOutdated);
    this.body.inert = isOutdated;
    for (const action of this.actions) action.disabled = state !== "ready";
    if (state !== "ready") this.plan.withdrawn?.();
  }

  private setCommand(command: string): void {
    this.command = command;
    this.commandText.parentElement?.toggleAttribute("hidden", command === "");
    const isLong = command.length > LONGEST_COMMAND;
    const shown = isLong ? `${command.slice(0, LONGEST_COMMAND)}…` : command;
    // A line may break between arguments, but not at the hyphens of a flag.
    const part = (text: string) =>
      text.startsWith("-") ? html("span", { class: "flag" }, text) : text;
    replace(this.commandText, ...shown.split(/(?<= )(--?[a-z][a-z-]*)/).map(part));
  }

  private savePicture(): void {
    const picture = this.body.querySelector<SVGSVGElement>("svg.picture");
    if (picture) saveSvg(this.plan.name, standalone(picture));
  }
}
