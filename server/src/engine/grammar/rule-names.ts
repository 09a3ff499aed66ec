import { ByteList, IntList } from '../../base/growable';
import { after, mostBytesOfANumber, numberAt, writeWhole } from './packed-numbers';

/** The names of a table's rules. They are packed because every mapping of a tree table has one. */
export interface RuleNames {
  /** Each name's UTF-16 code units, as packed-numbers.ts writes them. */
  units: Uint8Array;
  /** One for each rule, and one more for the end. Rules past its end have no name. */
  starts: Int32Array;
}

export class RuleNamesBuilder {
  private readonly units = new ByteList();
  private readonly starts = new IntList();

  /** Rules must come in order. */
  add(rule: number, name: string): void {
    const { units, starts } = this;
    while (starts.length <= rule) starts.push(units.length);
    units.reserve(mostBytesOfANumber * name.length);
    for (let at = 0; at < name.length; at++)
      units.length = writeWhole(units.values, units.length, name.charCodeAt(at));
    starts.push(units.length);
  }

  clear(): void {
    this.units.length = this.starts.length = 0;
  }

  view(): RuleNames {
    return { units: this.units.view(), starts: this.starts.view() };
  }
}

export function nameOf({ units, starts }: RuleNames, rule: number): string | undefined {
  if (rule + 1 >= starts.length || starts[rule] === starts[rule + 1]) return undefined;
  let name = '';
  for (let at = starts[rule]; at < starts[rule + 1]; at = after(units, at))
    name += String.fromCharCode(numberAt(units, at));
  return name;
}

export function allNames(names: RuleNames): string[] {
  return Array.from(names.starts, (_, rule) => nameOf(names, rule)).filter((name) => name !== undefined);
}
