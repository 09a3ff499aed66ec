import type { Features } from '../../../engine/grammar/rule';
import { TableBuilder } from '../../../engine/grammar/table-builder';
import type { TableData } from '../../../engine/grammar/table-data';
import { topOfFile } from './config-reader';

/** A rule that a decoder adds automatically. It outputs its variables in order, and its words unchanged. */
interface GlueRule {
  name: string;
  labels: string[];
  lastWord?: string;
  features?: Features;
}

/** These rules have no line of their own, so they are located at the top of the configuration. */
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
