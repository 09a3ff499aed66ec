import { displayWidth } from '../../base/text';
import { code, link, plain, type LinkTo } from '../markdown';
import { lineTitle, ruleLink, ruleTitle } from '../rule-refs';
import type { Block, Phrase } from './blocks';

/** Items stand close under their paragraph; all else has a blank line before it. */
function join(blocks: Block[], set: (block: Block) => string): string {
  return blocks
    .map((block, at) => (at === 0 ? '' : block.kind === 'item' ? '\n' : '\n\n') + set(block))
    .join('');
}

export function asText(blocks: Block[], fromPath: string): string {
  const line = (phrases: Phrase[]) =>
    phrases
      .map((phrase) =>
        typeof phrase === 'string'
          ? phrase
          : 'code' in phrase
            ? phrase.code
            : 'rule' in phrase
              ? ruleTitle(phrase.rule, fromPath)
              : lineTitle(phrase.path, phrase.line, fromPath),
      )
      .join('');
  return join(blocks, (block) => {
    if (block.kind !== 'table') return (block.kind === 'item' ? '  - ' : '') + line(block.phrases);
    const rows = [block.head, ...block.rows.map((row) => row.map(line))];
    const width = rows.reduce((widest, [left]) => Math.max(widest, displayWidth(left)), 0);
    return rows
      .map(([left, right]) => `  ${left}${' '.repeat(width - displayWidth(left))} | ${right}`.trimEnd())
      .join('\n');
  });
}

export function asMarkdown(blocks: Block[], fromPath: string, linkTo: LinkTo): string {
  // A table is cut into cells before code is recognised, so code with a bar in it is set as plain text.
  const setCode = (text: string) => (text.includes('|') ? plain(text) : code(text));
  const line = (phrases: Phrase[]) =>
    phrases
      .map((phrase) =>
        typeof phrase === 'string'
          ? plain(phrase)
          : 'code' in phrase
            ? setCode(phrase.code)
            : 'rule' in phrase
              ? ruleLink(phrase.rule, fromPath, linkTo)
              : link(lineTitle(phrase.path, phrase.line, fromPath), linkTo(phrase.path, phrase.line)),
      )
      .join('');
  return join(blocks, (block) => {
    if (block.kind === 'table') {
      return [block.head, block.head.map(() => ':--'), ...block.rows.map((row) => row.map(line))]
        .map((cells) => `| ${cells.join(' | ')} |`)
        .join('\n');
    }
    const text = line(block.phrases);
    return block.kind === 'headline' ? `**${text}**` : block.kind === 'item' ? `- ${text}` : text;
  });
}
