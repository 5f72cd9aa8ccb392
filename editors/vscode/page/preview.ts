// Shows the labels, with a button over each field that leads to its source.

import type { Field, FromPage, Label, Pictures, Position, Range, ToPage } from "../src/messages";

const host = acquireVsCodeApi();
let buttons: { button: HTMLElement; range: Range }[] = [];
let cursor: Position | undefined;

function send(message: FromPage): void {
  host.postMessage(message);
}

function element<K extends keyof HTMLElementTagNameMap>(tag: K, className: string, ...children: (Node | string)[]) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function describe(field: Field): string {
  const content = field.text ?? field.data ?? field.name;
  const place = `at ${field.x_mm.toFixed(1)}, ${field.y_mm.toFixed(1)} mm`;
  return `${field.symbology ?? field.kind}${content === undefined ? "" : ` "${content}"`} ${place}`;
}

function fieldButton(field: Field, label: Label, status: HTMLElement): HTMLElement {
  const button = element("button", "field");
  const percent = (part: number, whole: number) => `${(100 * part) / whole}%`;
  Object.assign(button.style, {
    left: percent(field.x_mm, label.width_mm),
    top: percent(field.y_mm, label.height_mm),
    width: percent(field.width_mm, label.width_mm),
    height: percent(field.height_mm, label.height_mm),
  });
  button.ariaLabel = describe(field);
  button.onpointerenter = button.onfocus = () => (status.textContent = describe(field));
  const { range } = field;
  if (range) {
    buttons.push({ button, range });
    button.onclick = () => {
      send({ kind: "reveal", range });
    };
  } else {
    button.ariaDisabled = "true";
  }
  return button;
}

function figure(label: Label): HTMLElement {
  const picture = element("img", "");
  picture.alt = `Label ${label.label}`;
  picture.src = `data:image/png;base64,${label.png}`;
  const status = element("span", "status");
  // Small fields go on top, or a frame would take the clicks of all that it holds.
  const fields = [...label.fields].sort((a, b) => b.width_mm * b.height_mm - a.width_mm * a.height_mm);
  const sheet = element("div", "sheet", picture, ...fields.map((field) => fieldButton(field, label, status)));
  sheet.style.aspectRatio = `${label.width_mm} / ${label.height_mm}`;
  sheet.style.maxWidth = `${2 * label.width_mm}mm`;
  const caption = `Label ${label.label}, ${label.width_mm.toFixed(1)} × ${label.height_mm.toFixed(1)} mm`;
  return element("figure", "", sheet, element("figcaption", "", caption, status));
}

function show({ labels, more, error }: Pictures): void {
  buttons = [];
  const parts = labels.map(figure);
  if (error !== null) parts.unshift(element("p", "error", error));
  if (more) parts.push(element("p", "", "The job prints more labels than these."));
  if (parts.length === 0) parts.push(element("p", "", "This job prints nothing yet."));
  document.body.replaceChildren(...parts);
}

function isBefore(a: Position, b: Position): boolean {
  return (a.line - b.line || a.character - b.character) < 0;
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.kind === "pictures") show(data.pictures);
  else cursor = data.position;
  for (const { button, range } of buttons) {
    button.classList.toggle("current", !!cursor && !isBefore(cursor, range.start) && !isBefore(range.end, cursor));
  }
});

send({ kind: "ready" });
