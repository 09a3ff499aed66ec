/** An SVG element as data. Text stays apart from markup until it is escaped, or put in a text node. */
export interface Shape {
  tag: string;
  attributes: Record<string, string | number>;
  content: Shape[] | string;
}

export function shape(tag: string, attributes: Shape['attributes'], content: Shape['content'] = []): Shape {
  return { tag, attributes, content };
}

export function rounded(value: number): number {
  return Math.round(value * 10) / 10;
}

/** Path data, with its numbers kept short. */
export function path(parts: TemplateStringsArray, ...numbers: number[]): string {
  return String.raw(parts, ...numbers.map(rounded));
}
