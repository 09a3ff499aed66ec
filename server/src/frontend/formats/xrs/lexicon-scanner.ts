import { getOrCreate } from '../../../base/collections';
import { nfc } from '../../../base/text';
import type { Agreement, Inflection } from '../../../engine/grammar/rule';
import type { TableBuilder } from '../../../engine/grammar/table-builder';
import { foreignEmpty } from '../../xrs/atoms';
import { findSuspicious } from '../../xrs/checks/characters';
import { isTelltaleRoot, isTelltaleWord } from '../../xrs/mistakes/telltales';
import { printChild, printRoot } from '../../xrs/print';

const bare = '[^\\s(){}"]+';
const braces = '\\{\\w+(?::\\w+)?(?: \\w+(?::\\w+)?)*\\}';
const words = `${bare}(?:${braces})?(?: ${bare}(?:${braces})?)*`;
const entry = new RegExp(
  `^(${bare})(${braces})?(?:\\((${words})\\)| ::= (${words})) -> (${words})(?: {2}\\{count=([2-9]|[1-9]\\d{1,8})\\})?$`,
);
const word = new RegExp(`(${bare})(${braces})?`, 'g');

function itemsIn(written: string | undefined): string[] {
  return written?.slice(1, -1).split(' ') ?? [];
}

function inflectionIn(written: string | undefined): Inflection | undefined {
  const [paradigm, ...choice] = itemsIn(written);
  return written ? { paradigm, choice } : undefined;
}

function isPlain(word: string): boolean {
  return (
    printChild(word) === word &&
    !foreignEmpty.test(word) &&
    !isTelltaleWord(word) &&
    !findSuspicious(word, 'word')
  );
}

/** A side's words, and the braces of each as written. */
function split(side: string): { words: string[]; braces: (string | undefined)[] } {
  const [words, braces]: [string[], (string | undefined)[]] = [[], []];
  for (let found = word.exec(side); found; found = word.exec(side)) {
    words.push(found[1]);
    braces.push(found[2]);
  }
  return { words, braces };
}

/**
 * The fast path for a lexicon with forms: rules that have braces but no variables, as `printRule` writes them, such as
 * `NN{f}(house{s}) -> casa{s}  {count=3}`. A property test holds it to the parser.
 */
export class LexiconScanner {
  private readonly plainRoots = new Map<string, boolean>();
  private readonly agreements = new Map<string, Agreement>();

  constructor(private readonly table: TableBuilder) {}

  /** False if it leaves the line to the parser. */
  scan(text: string, line: number): boolean {
    const found = text.includes('{') ? entry.exec(text) : null;
    if (!found || nfc(text) !== text) return false;
    const [, root, rootBraces, tree, string, written, count = '1'] = found;
    const [source, target] = [split(tree ?? string), split(written)];
    const key = `${rootBraces ?? ''}|${source.braces}|${target.braces}`;
    if (!key.includes('{') || !this.isPlainRoot(root)) return false;
    if (!source.words.every(isPlain) || !target.words.every(isPlain)) return false;
    const agreement = getOrCreate(this.agreements, key, () => ({
      root: itemsIn(rootBraces),
      variables: [],
      sourceForms: source.braces.map(inflectionIn),
      targetForms: target.braces.map(inflectionIn),
    }));
    this.table.add(
      {
        shape: tree ? 'tree' : 'string',
        root,
        source: source.words.map((text) => ({ kind: 'word', text })),
        target: target.words,
        count: Number(count),
        features: [],
        alignment: [],
        agreement,
      },
      line,
    );
    return true;
  }

  private isPlainRoot(root: string): boolean {
    return getOrCreate(
      this.plainRoots,
      root,
      () => printRoot(root) === root && !isTelltaleRoot(root) && !findSuspicious(root, 'label'),
    );
  }
}
