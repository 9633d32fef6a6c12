// Builds elements. Strings always become text nodes, so users' text is never read as markup.

export type Child = Node | string | null | undefined | false;
type Attributes = Record<string, string | number>;

function filled<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  replace(element, ...children);
  return element;
}

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[K] {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function div(className: string, ...children: Child[]): HTMLDivElement {
  return html("div", { class: className }, ...children);
}

export function replace(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function button(label: string, action: () => void, description = label): HTMLButtonElement {
  const element = html("button", { type: "button" }, label);
  if (description !== label) element.ariaLabel = element.title = description;
  element.addEventListener("click", action);
  return element;
}

/** A box whose contents may be wider or taller than it is. The keyboard can scroll it. */
export function scroller(className: string, label: string, ...children: Child[]): HTMLDivElement {
  const attributes = {
    class: `scroller ${className}`,
    role: "group",
    "aria-label": label,
    tabindex: 0,
  };
  return html("div", attributes, ...children);
}
