import { barColumns } from './unread-notations';

/** The part of a line that holds the input. */
export interface Segment {
  text: string;
  /** Where it starts in the line. */
  offset: number;
  /** The names of the attributes of its `<seg>` tag. */
  attributes: string[];
}

/**
 * cdec and Joshua take a sentence within `<seg id="0">` and `</seg>`, and do without the closing tag.
 * A bare `<seg>` that is not closed is a word.
 */
export function segmentOf(line: string): Segment {
  const tag = /^\s*<seg(\s[^<>]*)?>/i.exec(line)?.[0];
  if (tag === undefined || !(tag.includes('=') || /<\/seg>/i.test(line)))
    return { text: line, offset: 0, attributes: [] };
  const names = tag.replace(/"[^"]*"/g, '').matchAll(/\s([\w-]+)\s*=/g);
  return {
    text: line.slice(tag.length).replace(/<\/seg>(?=\s*($|\|\|\|))/i, ''),
    offset: tag.length,
    attributes: Array.from(names, ([, name]) => name),
  };
}

/** What stands before `||| reference`. */
export function withoutReference(text: string): string {
  return barColumns.matches(text) ? text.slice(0, text.search(/\s\|\|\|(\s|$)/)) : text;
}
