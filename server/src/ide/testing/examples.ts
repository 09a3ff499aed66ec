import { spanHolds, type Position } from '../../base/range';
import { sourceLabel } from '../../engine/grammar/category';
import { printWords } from '../../frontend/xrs/print';
import type { Atom, Syntax } from '../../frontend/xrs/syntax';
import { printText } from '../../frontend/xrs/text-test';
import type { Project } from '../../frontend/project/project';
import type { SourceDocument } from '../document';
import { printExpectation } from './accept';
import type { Example } from './jobs';

const usualTops = ['ROOT', 'TOP', 'S1', 'S'];

/** The label to generate from: `start`, a usual label of sentences, a root that no variable names, or the first root. */
export function topLabel({ grammar }: Project): string | undefined {
  const roots = grammar.rootsByLabel();
  const named = grammar.settings.start ?? usualTops.find((label) => roots.has(label));
  if (named !== undefined) return named;
  const [written, asked] = [new Set<string>(), new Set<string>()];
  for (const table of grammar.tables) {
    for (let rule = 0; rule < table.size; rule++) {
      written.add(sourceLabel(table.root(rule)));
      for (const category of table.variables(rule)) asked.add(sourceLabel(category));
    }
  }
  return [...written].find((label) => !asked.has(label)) ?? [...written][0];
}

function sourceLabelsOf(syntax: Syntax): Atom[] {
  if (syntax.kind === 'start') return [syntax.value];
  if (syntax.kind !== 'rule' && (syntax.kind !== 'row' || syntax.side !== 'source')) return [];
  const items = syntax.kind === 'rule' ? syntax.source : syntax.items;
  return [
    syntax.root,
    ...items.flatMap((item): Atom | [] => {
      if (item.kind === 'variable') return item.label ? { ...item, text: item.label.text } : [];
      return item.kind === 'open' ? item : [];
    }),
  ];
}

/** The source label at the cursor, if some rule has it as its root. */
export function labelAt(
  { grammar }: Project,
  document: SourceDocument,
  position: Position,
): string | undefined {
  const cursor = document.cursor(position);
  const label =
    cursor && sourceLabelsOf(cursor.statement.parsed.syntax).find((atom) => spanHolds(atom, cursor.offset));
  return label && grammar.rootsByLabel().has(label.text) ? label.text : undefined;
}

/** The two halves of the `test` statement that asks for this pair. */
export function testParts(
  { source, target }: Example,
  takesText = false,
): [input: string, expectation: string] {
  if (takesText)
    return [`test ${printText(source.join(' '))}`, `=> ${printText(target.join(' '))}`.trimEnd()];
  return [`test ${printWords(source)}`, `=> ${printExpectation(target.join(' '))}`.trimEnd()];
}
