// Users' text reaches Markdown only through these functions.

/** Makes the address of a line of a file; undefined if the editor cannot go there. */
export type LinkTo = (path: string, line: number) => string | undefined;

export function plain(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/\s+/g, ' ');
}

function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

export function code(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = fence.length > 1 || text === '' ? ' ' : '';
  return `${fence}${padding}${text.replace(/\s+/g, ' ')}${padding}${fence}`;
}

export function codeBlock(text: string, language = 'text'): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

export function link(text: string, address: string | undefined): string {
  return address
    ? `[${plain(text)}](${address.replace(/[()]/g, (bracket) => (bracket === '(' ? '%28' : '%29'))})`
    : plain(text);
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export function lineByLine(lines: readonly string[]): string {
  return lines.join('  \n');
}
