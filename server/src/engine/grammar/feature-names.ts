import { getOrCreate } from '../../base/collections';
import type { Grammar } from './grammar';
import { featureUses } from './rule-details';
import type { RuleTable } from './rule-table';
import { learnedFeature } from './synthesis-data';
import { ownFeatures } from './system';
import { builtInFeatures } from './weights';

const namesByTable = new WeakMap<RuleTable, ReadonlySet<string>>();

/** The features that the table's rules state. */
export function featureNamesOf(table: RuleTable): ReadonlySet<string> {
  return getOrCreate(namesByTable, table, () => {
    const uses = featureUses(table.data);
    return new Set(table.data.symbols.filter((_, symbol) => uses[symbol] > 0));
  });
}

/** The features that the decoder works out, but for those of the language model. */
function computedFeatures({ settings: { system } }: Grammar): string[] {
  if (!system) return [...builtInFeatures].filter((name) => name !== ownFeatures.lm.name);
  const lengths = [system.length, system.sourceLength].flatMap((length) =>
    length?.value ? length.name : [],
  );
  return [...system.copy.map(([name]) => name), ...lengths];
}

export function modelFeatures({ settings: { system } }: Grammar): string[] {
  const { name, unknown } = (system ?? ownFeatures).lm;
  return unknown === undefined ? [name] : [name, unknown];
}

/** Every feature that a derivation can have, in order. */
export function featuresIn(grammar: Grammar): string[] {
  const stated = grammar.tables.flatMap((table) => [...featureNamesOf(table)]);
  return [...new Set([...computedFeatures(grammar), ...modelFeatures(grammar), ...stated])].sort();
}

/** As a look into `featuresIn` and a lattice's costs, but it seldom has to go through a large table. */
export function hasFeature(grammar: Grammar, name: string): boolean {
  const { system, synthesis } = grammar.settings;
  if (computedFeatures(grammar).includes(name) || modelFeatures(grammar).includes(name)) return true;
  // Only an input can bring these.
  if (name === (system ?? ownFeatures).latticeCost || /^LatticeCost_\d+$/.test(name)) return true;
  if (synthesis && name === learnedFeature) return true;
  if (system?.copiedNodeFeature !== undefined && name.startsWith(system.copiedNodeFeature)) return true;
  const candidates = grammar.tables.filter(({ vocabulary }) => vocabulary.find(name) >= 0);
  const isInFirstRules = (table: RuleTable) =>
    Array.from({ length: Math.min(table.size, 100) }).some((_, rule) =>
      table.features(rule).some(([feature]) => feature === name),
    );
  return candidates.some(isInFirstRules) || candidates.some((table) => featureNamesOf(table).has(name));
}
