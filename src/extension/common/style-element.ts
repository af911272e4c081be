/** Firefox exempts our styles from the page's CSP only if they are set through `textContent`. */
export function styleElement(styles: string): HTMLStyleElement {
  const element = document.createElement("style");
  element.textContent = styles;
  return element;
}
