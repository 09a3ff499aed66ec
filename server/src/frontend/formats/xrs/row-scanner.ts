import { getOrCreate } from '../../../base/collections';
import { rangeOnLine } from '../../../base/range';
import { nfc } from '../../../base/text';
import type { Features } from '../../../engine/grammar/rule';
import type { RowItem } from '../../../engine/grammar/row';
import { parseLinks } from '../../xrs/checks/alignment';
import { findSuspicious } from '../../xrs/checks/characters';
import { isTelltaleRoot, isTelltaleWord } from '../../xrs/mistakes/telltales';
import { printFeatureName, printSymbol, sideCountNames } from '../../xrs/print';
import type { FileBuilder } from '../file-builder';

const name = String.raw`[a-wA-Z]\w*`;
const number = String.raw`-?\d{1,15}(?:\.\d{1,20})?`;
const link = String.raw`\d{1,4}-\d{1,4}`;
const rowLine = new RegExp(
  String.raw`^(source|target) (${name}): (\S+) -> (\S+(?: \S+)*)(?:  \{count=(${number})\})?$`,
);
const mapLine = new RegExp(
  String.raw`^(map (${name}) <=> (${name})  \{count=(${number})((?: [a-z]\w*=${number})*)(?: align=("${link}(?: ${link})*"))?\})(  #.*)?$`,
);

/** The fast path for tree tables: it takes the rows that `xrs extract` writes, and leaves all else to the parser. */
export class RowScanner {
  comments = 0;
  /** Each symbol is checked once. Null for one that is not plain. */
  private readonly symbols = {
    word: new Map<string, RowItem | null>(),
    label: new Map<string, RowItem | null>(),
  };
  private readonly featureNames = new Map<string, string | null>();

  constructor(private readonly builder: FileBuilder) {}

  /** False if it added nothing. */
  scan(text: string, line: number): boolean {
    return text.startsWith('map') ? this.map(text, line) : this.row(text, line);
  }

  private symbol(role: 'word' | 'label', text: string): RowItem | null {
    return getOrCreate(this.symbols[role], text, () =>
      printSymbol(text) === text &&
      nfc(text) === text &&
      !findSuspicious(text, role) &&
      !(role === 'word' ? isTelltaleWord(text) : isTelltaleRoot(text))
        ? { kind: 'word', text }
        : null,
    );
  }

  private row(text: string, line: number): boolean {
    const [, side, name, label, written, count = '1'] = rowLine.exec(text) ?? [];
    const parent = side && this.symbol('label', label)?.text;
    if (!parent || !(Number(count) > 0)) return false;
    const items: RowItem[] = [];
    const nameRange = rangeOnLine(line, side.length + 1, side.length + 1 + name.length);
    let start = nameRange.end.character + ': '.length + label.length + ' -> '.length;
    for (const item of written.split(' ')) {
      const [, variable, itsLabel] = (item[0] === 'x' && /^(x[1-9]\d?):(.+)$/.exec(item)) || [];
      const plain = variable ? this.symbol('label', itsLabel) : this.symbol('word', item);
      if (!plain || (variable && items.some((other) => other.text === variable))) return false;
      const end = start + item.length;
      items.push(
        variable
          ? {
              kind: 'variable',
              text: variable,
              label: plain.text,
              range: rangeOnLine(line, start, end),
              labelRange: rangeOnLine(line, end - itsLabel.length, end),
            }
          : plain,
      );
      start = end + 1;
    }
    this.builder.names.add(name, nameRange);
    this.builder.rows.add({
      path: this.builder.file.path,
      range: rangeOnLine(line, 0, start - 1),
      side: side === 'source' ? 'source' : 'target',
      name,
      nameRange,
      parent,
      items,
      count: Number(count),
      features: [],
    });
    return true;
  }

  private map(text: string, line: number): boolean {
    const [, statement, source, target, count, fields, links, comment] = mapLine.exec(text) ?? [];
    if (!(Number(count) > 0)) return false;
    const features: Features = [];
    for (const field of fields.split(' ').slice(1)) {
      const equals = field.indexOf('=');
      const feature = getOrCreate(this.featureNames, field.slice(0, equals), (name) =>
        printFeatureName(name) === name && !Object.values<string>(sideCountNames).includes(name)
          ? name
          : null,
      );
      if (!feature || features.some(([other]) => other === feature)) return false;
      features.push([feature, Number(field.slice(equals + 1))]);
    }
    if (comment) this.comments++;
    const targetStart = 'map '.length + source.length + ' <=> '.length;
    const linksEnd = statement.length - '}'.length;
    this.builder.maps.add({
      path: this.builder.file.path,
      range: rangeOnLine(line, 0, targetStart + target.length),
      source,
      sourceRange: rangeOnLine(line, 'map '.length, 'map '.length + source.length),
      target,
      targetRange: rangeOnLine(line, targetStart, targetStart + target.length),
      count: Number(count),
      features,
      alignment: links ? parseLinks(links.slice(1, -1)) : [],
      alignmentRange: links ? rangeOnLine(line, linksEnd - links.length, linksEnd) : undefined,
    });
    return true;
  }
}
