// Takes results out of the page: to the clipboard, and to SVG files.

import { button, html, svg } from "./dom.ts";

const CONFIRMATION_MS = 1200;
/** What the style sheet sets on a picture, and a file must therefore carry itself. */
const PAINT = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-opacity",
  "stroke-dasharray",
  "stroke-linejoin",
  "paint-order",
  "font-family",
  "font-size",
  "font-weight",
  "text-anchor",
  "dominant-baseline",
];

async function copy(text: string): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  // A page served over plain HTTP has only the older interface.
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill, { once: true });
  if (!document.execCommand("copy")) throw new Error("the browser refused to copy");
}

export function copyButton(
  label: string,
  description: string,
  text: () => string,
): HTMLButtonElement {
  const confirm = (message: string) => {
    element.textContent = message;
    setTimeout(() => element.replaceChildren(label), CONFIRMATION_MS);
  };
  const act = () =>
    copy(text()).then(
      () => confirm("Copied"),
      () => confirm("Not copied"),
    );
  const element = button(label, act, description);
  element.ariaLive = "polite";
  return element;
}

export function saveSvg(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  html("a", { href, download: `${name}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), CONFIRMATION_MS);
}

/** A picture of the page as a file that looks the same without the page's style sheet. */
export function standalone(picture: SVGSVGElement): string {
  const clone = picture.cloneNode(true) as SVGSVGElement;
  const clones = [clone, ...clone.querySelectorAll("*")];
  [picture, ...picture.querySelectorAll("*")].forEach((original, at) => {
    const style = getComputedStyle(original);
    for (const name of PAINT) clones[at]?.setAttribute(name, style.getPropertyValue(name));
    clones[at]?.removeAttribute("style");
  });
  const fill = getComputedStyle(picture.closest(".card") ?? document.body).backgroundColor;
  const { x, y, width, height } = picture.viewBox.baseVal;
  clone.prepend(svg("rect", { x, y, width, height, fill }));
  return new XMLSerializer().serializeToString(clone);
}
