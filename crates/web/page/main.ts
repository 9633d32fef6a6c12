// Starts the page, and keeps the address and the views in step. An address is `#view?field=value&…`.

import type { Context } from "./card.ts";
import { html, replace } from "./dom.ts";
import { Engine } from "./engine.ts";
import { EXAMPLES } from "./examples.ts";
import { Form } from "./form.ts";
import { word } from "./text.ts";
import { languageView } from "./views/language.ts";
import { pairsView } from "./views/pairs.ts";
import { sequenceView } from "./views/sequence.ts";
import { addressOf, type View } from "./views/view.ts";

type ViewName = keyof typeof EXAMPLES;

interface Tab {
  name: ViewName;
  view: View;
  link: HTMLAnchorElement;
}

const main = document.querySelector("main") as HTMLElement;

/** The fields of an address that a view understands, and the text of each other field. */
function sift(given: URLSearchParams, view: View) {
  const address = new URLSearchParams();
  const ignored: string[] = [];
  for (const [name, value] of given) {
    if (view.understands(name, value, address)) address.append(name, value);
    else ignored.push(`${name}=${value}`);
  }
  return { address, ignored };
}

class Page {
  private readonly tabs: [Tab, ...Tab[]];
  private current: Tab;
  private readonly warning = html("div", { class: "notes", role: "status" });

  constructor(engine: Engine, views: { [Name in ViewName]: (context: Context) => View }) {
    const tab = (name: ViewName, title: string): Tab => ({
      name,
      view: views[name]({ engine, form: new Form(() => this.edited()) }),
      link: html("a", { href: `#${name}` }, title),
    });
    this.tabs = [tab("language", "Language"), tab("sequence", "Sequence"), tab("pairs", "Pairs")];
    this.current = this.tabs[0];
    document.querySelector("nav")?.append(...this.tabs.map(({ link }) => link));
  }

  /** Shows what the address says. A view with no `?` after it shows its first example. */
  followAddress(): void {
    const [, name, fields] = location.hash.match(/^#([^?]*)(\?.*)?$/s) ?? [];
    const tab = this.tabs.find((tab) => tab.name === name) ?? this.tabs[0];
    const [example] = EXAMPLES[tab.name];
    const given =
      fields === undefined && example ? addressOf(example) : new URLSearchParams(fields);
    const { address, ignored } = sift(given, tab.view);
    this.warn(ignored);
    // A view that is returned to may hold more than its address does, such as a large file.
    if (tab.link.hash !== location.hash || fields === undefined) tab.view.load(address);
    this.show(tab);
  }

  async open(file: File): Promise<void> {
    if (!this.current.view.open) {
      history.pushState(null, "", this.tabs[0].link.hash);
      this.followAddress();
    }
    await this.current.view.open?.(file);
  }

  private warn(ignored: string[]): void {
    const fields = ignored.flatMap((field) => [" ", word(field)]);
    const text = "The page does not understand these parts of the address, and ignores them:";
    replace(this.warning, ignored.length > 0 && html("p", { class: "note" }, text, ...fields));
  }

  private show(tab: Tab): void {
    if (!tab.view.element.isConnected) {
      for (const panel of this.current.view.panels) panel.cancel();
      replace(main, this.warning, tab.view.element);
    }
    this.current = tab;
    for (const { link } of this.tabs) link.ariaCurrent = link === tab.link ? "page" : null;
    document.title = `${tab.link.text} · dilcue`;
    this.update();
  }

  private update(): void {
    const { name, view, link } = this.current;
    for (const panel of view.panels) panel.update();
    link.href = `#${name}?${view.save()}`;
  }

  private edited(): void {
    this.warn([]);
    this.update();
    history.replaceState(null, "", this.current.link.hash);
  }
}

function acceptDrops(page: Page): void {
  const hasFile = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (hasFile(event)) event.preventDefault();
    document.body.classList.toggle("dropping", hasFile(event));
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    page.open(file);
  });
}

try {
  const engine = await Engine.start();
  const choices = await engine.ask("choices", {});
  if ("failure" in choices) throw new Error(choices.failure.message);
  const page = new Page(engine, {
    language: (context) => languageView(context, choices.answer),
    sequence: sequenceView,
    pairs: pairsView,
  });
  addEventListener("hashchange", () => page.followAddress());
  acceptDrops(page);
  page.followAddress();
} catch (error) {
  replace(main, html("p", { class: "refusal" }, `The page could not start. ${error}`));
}
