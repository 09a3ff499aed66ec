import type { Agreement, Braces, Inflection, Side } from '../rule';
import type { Cell, Paradigm } from './paradigm';
import { isItem, paramsIn, type Item, type Params, type Values } from './params';

/**
 * What is still possible within one use of a rule. Layer 0 is the root's values, and so also holds the variables in
 * the root's braces. Every other variable has its param's bits in a later layer: two of one param lie in two layers.
 */
export type Binding = readonly Values[];

/** What a rule asks of the step that fills one of its variables, or of the form of one of its words. */
export interface Constraint {
  /** What the values in its braces allow. */
  values: Values;
  /** On these params (all their bits), it has the same value as this layer of the binding. */
  ties: readonly { layer: number; params: Values }[];
}

export interface InflectedWord extends Constraint {
  side: Side;
  /** In `Rule.source` or `Rule.target`. */
  position: number;
  stem: string;
  paradigm: Paradigm;
  /** All the bits of the params after the paradigm's name. A form must name each of them. */
  chosen: Values;
}

/** A rule's braces, as the grammar's declarations read them. */
export interface ResolvedRule {
  /** Before any variable is filled or any form is chosen. */
  binding: Binding;
  /** One for each source variable. */
  variables: readonly Constraint[];
  /** Those of the source, then those of the target, from left to right. */
  words: readonly InflectedWord[];
}

/** The binding, once a constraint's variable or word is known to have one of `values`. Undefined if they disagree. */
export function narrow(
  params: Params,
  binding: Binding,
  constraint: Constraint,
  values: Values,
): Binding | undefined {
  if (!params.isPossible(values & allowed(binding, constraint))) return undefined;
  let narrowed: Values[] | undefined;
  for (const { layer, params: tied } of constraint.ties) {
    const left = binding[layer] & (values | ~tied);
    if (left !== binding[layer]) (narrowed ??= [...binding])[layer] = left;
  }
  return narrowed ?? binding;
}

/** The values that a variable's step, or a word's form, may have under this binding. */
export function allowed(binding: Binding, { values, ties }: Constraint): Values {
  for (const { layer, params } of ties) values &= binding[layer] | ~params;
  return values;
}

/** Whether a form has each param of the word's choice, and the values given there. */
export function fitsChoice(params: Params, word: InflectedWord, { named, values }: Cell): boolean {
  return (named & word.chosen) === word.chosen && params.isPossible(values & word.values);
}

/** Gives each variable of one rule its layer. */
class Layers {
  count = 1;
  private readonly byName = new Map<string, number>();
  private readonly lastByParam = new Map<string, number>();
  private readonly uses = new Map<string, number>();

  constructor(root: readonly Item[], others: readonly Item[]) {
    for (const item of root) if (item.kind === 'variable') this.byName.set(item.name, 0);
    for (const item of others) {
      if (item.kind !== 'variable') continue;
      // A variable that occurs once ties nothing, and needs no layer.
      this.uses.set(item.name, (this.uses.get(item.name) ?? 0) + 1);
      if (this.byName.has(item.name) || this.uses.get(item.name) === 1) continue;
      const layer = (this.lastByParam.get(item.param.name) ?? 0) + 1;
      this.lastByParam.set(item.param.name, layer);
      this.byName.set(item.name, layer);
      this.count = Math.max(this.count, layer + 1);
    }
  }

  /** `toRoot` are params that are tied to the root without a variable. */
  tiesOf(items: readonly Item[], toRoot: Values): Constraint['ties'] {
    const tied = Array.from({ length: this.count }, (_, layer) => (layer === 0 ? toRoot : 0n));
    for (const item of items) {
      const layer = item.kind === 'variable' ? this.byName.get(item.name) : undefined;
      if (layer !== undefined) tied[layer] |= item.param.mask;
    }
    return tied.flatMap((params, layer) => (params === 0n ? [] : { layer, params }));
  }
}

/**
 * Undefined if an item or a paradigm is mistaken. The result serves every rule with these braces, so its stems are
 * empty, and its variables end where the braces do.
 */
export function resolveAgreement(
  agreement: Agreement,
  params: Params,
  paradigms: ReadonlyMap<string, Paradigm>,
): ResolvedRule | undefined {
  let isSound = true;
  const read = (braces: Braces) => {
    const items = params.readBraces(braces).filter(isItem);
    isSound &&= items.length === braces.length;
    return items;
  };
  const wordsOf = (side: Side, forms: readonly (Inflection | undefined)[]) =>
    forms.flatMap((form, position) =>
      form ? { side, position, paradigm: paradigms.get(form.paradigm), items: read(form.choice) } : [],
    );
  const root = read(agreement.root);
  const variables = agreement.variables.map(read);
  const words = [...wordsOf('source', agreement.sourceForms), ...wordsOf('target', agreement.targetForms)];
  if (!isSound || words.some(({ paradigm }) => !paradigm)) return undefined;

  const layers = new Layers(root, [...variables.flat(), ...words.flatMap(({ items }) => items)]);
  const constraintOf = (items: Item[], toRoot: Values) => ({
    values: params.allowedBy(items),
    ties: layers.tiesOf(items, toRoot),
  });
  return {
    binding: Array.from({ length: layers.count }, (_, layer) => params.allowedBy(layer === 0 ? root : [])),
    variables: variables.map((items) => constraintOf(items, 0n)),
    words: words.map(({ side, position, paradigm, items }) => {
      const chosen = paramsIn(items);
      const constraint = constraintOf(items, params.any & ~chosen);
      return { side, position, stem: '', paradigm: paradigm!, chosen, ...constraint };
    }),
  };
}
