import { append } from '../../../base/collections';
import { sourceLabel } from '../../grammar/category';
import type { Grammar } from '../../grammar/grammar';
import { labelGraphOf } from '../../grammar/label-graph';

/** The labels whose derivations from a sentence use only tables without braces, forms and `copy`. */
export function plainLabelsOf(grammar: Grammar): Set<string> {
  const plain = new Set(grammar.rootsByLabel().keys());
  const users = new Map<string, string[]>();
  const affected = new Set<string>();
  for (const table of grammar.tables) {
    if (table.hasAgreement) for (const { category } of table.roots()) affected.add(sourceLabel(category));
    else
      for (const [root, variables] of labelGraphOf(table).uses)
        for (const variable of variables) append(users, sourceLabel(variable), sourceLabel(root));
  }
  for (const label of affected) {
    plain.delete(label);
    for (const user of users.get(label) ?? []) affected.add(user);
  }
  return plain;
}
