// What passes between the server, the extension and the preview page.

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Field {
  kind: string;
  text?: string;
  symbology?: string;
  data?: string;
  name?: string;
  x_mm: number;
  y_mm: number;
  width_mm: number;
  height_mm: number;
  range: Range | null;
}

export interface Label {
  label: number;
  width_mm: number;
  height_mm: number;
  png: string;
  fields: Field[];
}

/** The answer to `labelconv/preview`. */
export interface Pictures {
  labels: Label[];
  more: boolean;
  error: string | null;
}

export type ToPage = { kind: "pictures"; pictures: Pictures } | { kind: "cursor"; position: Position };

export type FromPage = { kind: "ready" } | { kind: "reveal"; range: Range };
