import type { Translation } from '../decode/translation';
import { sourceLabel } from '../grammar/category';
import type { Grammar } from '../grammar/grammar';
import { labelGraphOf } from '../grammar/label-graph';
import { variablesOf, type Rule, type SourceItem } from '../grammar/rule';
import { TableBuilder } from '../grammar/table-builder';
import type { TableData } from '../grammar/table-data';
import type { Tree, TreeNode } from '../input/tree';

// To find what a grammar lacks, it is given rules for everything at a very high cost: the best derivation then
// assumes as few and as small rules as it can.

/** The line break keeps the name apart from any feature of the user's. */
export const costFeature = '\ncost';
export const costWeight = -1e6;
/** The root of a rule for a whole sentence, where no `start` says what that should be. */
export const anyLabel = '\t';

const longestRun = 6;
const longestPhrase = 3;
const mostRules = 100_000;

function tableOf(rules: Iterable<Pick<Rule, 'shape' | 'root' | 'source'>>): TableData {
  const builder = new TableBuilder('', 'assumed');
  const seen = new Set<string>();
  for (const rule of rules) {
    const key = JSON.stringify(rule);
    if (seen.has(key)) continue;
    seen.add(key);
    const variables = [...variablesOf(rule.source).keys()];
    // Of two rules of one size, the one for plain words says more exactly what is missing.
    const cost = 10 + 10 * rule.source.length + variables.length + (rule.root === anyLabel ? -1 : 0);
    const features: Rule['features'] = [[costFeature, cost]];
    builder.add(
      { ...rule, target: [`\n${builder.size}`, ...variables], count: 1, prob: 1, features, alignment: [] },
      0,
    );
  }
  return builder.finish();
}

/** A one-level rule for each node. */
export function assumedForTree({ nodes }: Tree): TableData {
  const itemOf = (child: TreeNode | string): SourceItem =>
    typeof child === 'string' ? { kind: 'word', text: child } : { kind: 'variable', text: child.label };
  return tableOf(
    nodes.map(({ label, children }) => ({ shape: 'tree', root: label, source: children.map(itemOf) })),
  );
}

/** For each label that a variable asks for, a rule for each short run of words or of the partial result's pieces. */
export function assumedForSentence(
  grammar: Grammar,
  words: readonly string[],
  { derivation }: Translation,
): TableData {
  const pieces = derivation[0].children.map((child): SourceItem => {
    const { kind, label, start } = derivation[child];
    return kind === 'copy' ? { kind: 'word', text: words[start] } : { kind: 'variable', text: label };
  });
  const runsOf = (items: SourceItem[], longest: number) =>
    items.flatMap((_, start) =>
      Array.from({ length: Math.min(longest, items.length - start) }, (_, more) =>
        items.slice(start, start + more + 1),
      ),
    );
  const runs = [
    ...runsOf(
      words.map((text) => ({ kind: 'word', text })),
      longestPhrase,
    ),
    ...runsOf(pieces, longestRun),
  ];
  const used = grammar.tables.flatMap((table) =>
    [...labelGraphOf(table).uses.values()].flatMap((categories) => [...categories]),
  );
  const labels = [...new Set(used.map(sourceLabel))].slice(0, Math.ceil(mostRules / runs.length));
  return tableOf([
    { shape: 'string', root: grammar.settings.start ?? anyLabel, source: pieces },
    ...labels.flatMap((root) => runs.map((source) => ({ shape: 'string' as const, root, source }))),
  ]);
}
