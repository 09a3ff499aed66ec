import { palette } from '../derivation/figure/palette';
import { shape, type Shape } from '../derivation/figure/shape';

// Nothing here parses markup: a string always becomes a text node.

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value);
  created.append(...children);
  return created;
}

export function svgElement({ tag, attributes, content }: Shape): SVGElement {
  const created = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, String(value));
  created.append(...(typeof content === 'string' ? [content] : content.map(svgElement)));
  return created;
}

export function button(face: Node | string, title: string, act: () => void): HTMLButtonElement {
  const created = element('button', { title, 'aria-label': title }, face);
  created.addEventListener('click', act);
  return created;
}

/** `outline` is path data in a square of 16. */
export function icon(outline: string): SVGElement {
  return svgElement(shape('svg', { class: 'icon', viewBox: '0 0 16 16' }, [shape('path', { d: outline })]));
}

export function themedColour(index: number | undefined): string {
  if (index === undefined) return 'var(--muted)';
  return `light-dark(${palette[index].light}, ${palette[index].dark})`;
}
