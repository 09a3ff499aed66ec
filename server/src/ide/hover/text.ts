import { languageName } from '../../engine/text/languages';
import type { TextSyntax } from '../../frontend/xrs/syntax';
import { paragraphs, plain } from '../markdown';

export function textHover({ source, target }: TextSyntax): string {
  const [from, to] = [source, target].map(({ text }) => plain(languageName(text) ?? text));
  return paragraphs(
    `**text** · from ${from} to ${to}`,
    'The grammar takes and gives text as people write it. Input is cut into the words of the rules, and matches them as typed or in lower case. Output words are joined, with a capital at the start if the input has one.',
  );
}
