/** Text only ever enters the page as text nodes, so nothing that a user named can become markup. */

export function byId<Kind extends Element = HTMLElement>(id: string): Kind {
  const element = document.querySelector<Kind>(`#${id}`);
  if (!element) {
    throw new Error(`The page has no element "${id}".`);
  }
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

export function svg(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): Element {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

/** Leaves the same text alone, so that a screen reader does not repeat it. Says whether it was new. */
export function setText(element: Element, text: string): boolean {
  const isNew = element.textContent !== text;
  if (isNew) {
    element.textContent = text;
  }
  return isNew;
}

/** An item of a sheet's list, which closes the sheet. */
export function choice(title: string, detail: string, choose: () => void): HTMLLIElement {
  const button = html("button", title, html("small", detail));
  button.onclick = () => {
    button.closest("dialog")?.close();
    choose();
  };
  return html("li", button);
}

export function showTrouble(text: string): void {
  setText(byId("trouble"), text);
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
