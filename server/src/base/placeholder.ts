/** The word that a fix writes where it cannot know the translation. */
export const placeholder = 'TODO';

const afterArrow = new RegExp(String.raw`(?<=\s[-=]>\s(?:[^#]*\s)?)${placeholder}(?=\s|$)`);

/** The column of the first placeholder in the translation on this line, or -1. */
export function placeholderColumn(line: string): number {
  return line.includes(placeholder) ? line.search(afterArrow) : -1;
}
