import { append, getOrCreate } from '../../../base/collections';
import type { Braces } from '../rule';

/**
 * For each param, the values that are still possible: one bit for each value of each param.
 * `a & b` is what both allow, and a param that has all its bits is free.
 */
export type Values = bigint;

export interface ParamData {
  name: string;
  values: readonly string[];
}

export interface Param extends ParamData {
  /** The bits of all its values. */
  mask: Values;
  /** The bit of each value. */
  bits: ReadonlyMap<string, Values>;
}

/** What one item in braces means. */
export type Item =
  | { kind: 'value'; param: Param; value: string; bit: Values }
  | { kind: 'variable'; param: Param; name: string };

/** Why an item means nothing. */
export type BadItem =
  /** `param` is set if the item names one. */
  | { kind: 'unknown-value'; value: string; param?: Param }
  /** Of a variable, or before a colon. */
  | { kind: 'unknown-param'; name: string }
  | { kind: 'shared-value'; params: Param[] }
  | { kind: 'repeated-param'; param: Param; first: string };

export function isItem(meaning: Item | BadItem): meaning is Item {
  return meaning.kind === 'value' || meaning.kind === 'variable';
}

const mostDescriptionsKept = 10_000;

/** The params of a grammar, and the arithmetic of their `Values`. */
export class Params {
  /** In the order of their declarations. */
  readonly list: Param[] = [];
  /** Every param is free. */
  readonly any: Values = 0n;
  /** A spare bit above each param's bits, for `isPossible`. */
  private readonly carries: Values = 0n;
  private readonly byName = new Map<string, Param>();
  private readonly byValue = new Map<string, Param[]>();
  private readonly descriptions = new Map<Values, Record<string, string[]>>();

  constructor(declared: readonly ParamData[]) {
    let next = 0n;
    for (const { name, values } of declared.filter(({ values }) => values.length > 0)) {
      const bits = new Map(values.map((value, at) => [value, 1n << (next + BigInt(at))]));
      const count = BigInt(values.length);
      const param = { name, values, bits, mask: ((1n << count) - 1n) << next };
      this.list.push(param);
      this.byName.set(name, param);
      for (const value of values) append(this.byValue, value, param);
      this.any |= param.mask;
      this.carries |= 1n << (next + count);
      next += count + 1n;
    }
  }

  named(name: string): Param | undefined {
    return this.byName.get(name);
  }

  withValue(value: string): readonly Param[] {
    return this.byValue.get(value) ?? [];
  }

  /** Whether every param has a value left. Adding all ones to a param's bits carries unless they are all zero. */
  isPossible(values: Values): boolean {
    return ((values + this.any) & this.carries) === this.carries;
  }

  valuesOf(param: Param, values: Values): string[] {
    return param.values.filter((value) => (values & param.bits.get(value)!) !== 0n);
  }

  /** For each param that is not free, its possible values. Callers share the result, and must not change it. */
  describe(values: Values): Record<string, string[]> {
    if (this.descriptions.size >= mostDescriptionsKept) this.descriptions.clear();
    return getOrCreate(this.descriptions, values, () => {
      const bound = this.list.filter(({ mask }) => (values & mask) !== mask);
      return Object.fromEntries(bound.map((param) => [param.name, this.valuesOf(param, values)]));
    });
  }

  /** A value as it has to be written: with its param's name only if another param has it too. */
  spell(param: Param, value: string): string {
    return this.withValue(value).length > 1 ? `${param.name}:${value}` : value;
  }

  /** The param of `num`, `num2`, `num3`: the one with the longest name that only digits follow. */
  ofVariable(name: string): Param | undefined {
    while (!this.byName.has(name) && /\d$/.test(name)) name = name.slice(0, -1);
    return this.byName.get(name);
  }

  readItem(text: string): Item | BadItem {
    if (text.startsWith('$')) {
      const name = text.slice(1);
      const param = this.ofVariable(name);
      return param ? { kind: 'variable', param, name } : { kind: 'unknown-param', name };
    }
    const colon = text.indexOf(':');
    if (colon > 0 && !this.byValue.has(text)) {
      const [name, value] = [text.slice(0, colon), text.slice(colon + 1)];
      const param = this.byName.get(name);
      const bit = param?.bits.get(value);
      if (!param) return { kind: 'unknown-param', name };
      return bit ? { kind: 'value', param, value, bit } : { kind: 'unknown-value', value, param };
    }
    const params = this.byValue.get(text);
    if (!params) return { kind: 'unknown-value', value: text };
    if (params.length > 1) return { kind: 'shared-value', params };
    return { kind: 'value', param: params[0], value: text, bit: params[0].bits.get(text)! };
  }

  /** One result for each item. */
  readBraces(braces: Braces): (Item | BadItem)[] {
    const firsts = new Map<Param, string>();
    return braces.map((text) => {
      const item = this.readItem(text);
      if (!isItem(item)) return item;
      const first = firsts.get(item.param);
      if (first !== undefined) return { kind: 'repeated-param', param: item.param, first };
      firsts.set(item.param, text);
      return item;
    });
  }

  /** What the values among these items allow. */
  allowedBy(items: readonly Item[]): Values {
    let values = this.any;
    for (const item of items) if (item.kind === 'value') values &= ~item.param.mask | item.bit;
    return values;
  }
}

/** All the bits of the params that these items name. */
export function paramsIn(items: readonly Item[]): Values {
  return items.reduce((mask, { param }) => mask | param.mask, 0n);
}
