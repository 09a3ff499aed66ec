import type { Features } from '../../../engine/grammar/rule';
import { TableBuilder } from '../../../engine/grammar/table-builder';
import type { TableData } from '../../../engine/grammar/table-data';
import { topOfFile } from './config-reader';

/** A rule that a decoder adds of itself. It puts out its variables in order, and its words as they are. */
interface GlueRule {
  name: string;
  labels: string[];
  lastWord?: string;
  features?: Features;
}

/** The rules stand at the top of the configuration, for want of a line of their own. */
export function glueTable(path: string, root: string, rules: GlueRule[]): TableData {
  const builder = new TableBuilder(path);
  const { range } = topOfFile;
  for (const { name, labels, lastWord, features = [] } of rules) {
    const words = lastWord === undefined ? [] : [lastWord];
    const source = [
      ...labels.map((text) => ({ kind: 'variable', text }) as const),
      ...words.map((text) => ({ kind: 'word', text }) as const),
    ];
    const target = [...labels.keys(), ...words];
    builder.add({ name, shape: 'string', root, source, target, count: 1, features, alignment: [] }, 0, {
      rule: range,
      root: range,
      variables: labels.map(() => range),
    });
  }
  return builder.finish();
}
