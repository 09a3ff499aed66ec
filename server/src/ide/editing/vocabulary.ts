import { withoutCapital } from '../../engine/text/first-word';
import { undetermined } from '../../engine/text/languages';
import { tokenise } from '../../engine/text/tokenise';
import { addTo, append, getOrCreate } from '../../base/collections';
import type { GrammarFile } from '../../frontend/formats/grammar-file';
import { Maps, Rows } from '../../engine/grammar/packed-rows';
import type { Side } from '../../engine/grammar/rule';
import { featureUses } from '../../engine/grammar/rule-details';
import { RuleTable } from '../../engine/grammar/rule-table';
import type { TableData } from '../../engine/grammar/table-data';
import { Close, kindOf, symbolOf, Word } from '../../engine/grammar/tokens';

/** How often each symbol of a table plays each part, by the symbol's number. */
export interface Lexicon {
  labels: Int32Array;
  roots: Int32Array;
  sourceWords: Int32Array;
  targetWords: Int32Array;
  features: Int32Array;
}

const mostWordsOfATable = 200;
const lexicons = new WeakMap<TableData, Lexicon>();

export function lexiconOf(data: TableData): Lexicon {
  return getOrCreate(lexicons, data, ({ symbols }) => {
    const table = RuleTable.of(data);
    const counters = () => new Int32Array(symbols.length);
    const [labels, roots, sourceWords, targetWords] = Array.from({ length: 4 }, counters);
    for (let rule = 0; rule < table.size; rule++) {
      let at = table.sourceStart(rule);
      roots[symbolOf(table.tokenAt(at))]++;
      for (; at < table.targetStart(rule); at++) {
        const kind = kindOf(table.tokenAt(at));
        if (kind !== Close) (kind === Word ? sourceWords : labels)[symbolOf(table.tokenAt(at))]++;
      }
      for (; at < table.targetEnd(rule); at++)
        if (kindOf(table.tokenAt(at)) === Word) targetWords[symbolOf(table.tokenAt(at))]++;
    }
    return { labels, roots, sourceWords, targetWords, features: featureUses(data) };
  });
}

/** How often each text plays each part in the tree tables of a file. */
type RowLexicon = Record<`${Side}${'Roots' | 'Labels' | 'Words'}` | 'features', Map<string, number>>;

const rowLexicons = new WeakMap<GrammarFile, RowLexicon>();

export function rowLexiconOf(file: GrammarFile): RowLexicon {
  return getOrCreate(rowLexicons, file, () => {
    const lexicon: RowLexicon = {
      sourceRoots: new Map(),
      sourceLabels: new Map(),
      sourceWords: new Map(),
      targetRoots: new Map(),
      targetLabels: new Map(),
      targetWords: new Map(),
      features: new Map(),
    };
    const rows = new Rows([file.rows]);
    for (const side of ['source', 'target'] as const) {
      const [roots, labels, words] = [
        lexicon[`${side}Roots`],
        lexicon[`${side}Labels`],
        lexicon[`${side}Words`],
      ];
      for (const row of rows.onSide(side)) {
        addTo(roots, rows.parent(row), 1);
        addTo(labels, rows.parent(row), 1);
        for (const item of rows.items(row)) {
          if (item.kind === 'word') addTo(words, item.text, 1);
          else addTo(labels, item.label, 1);
        }
      }
    }
    for (const list of [rows, new Maps([file.maps])]) {
      for (let row = 0; row < list.length; row++)
        for (const [name] of list.features(row)) addTo(lexicon.features, name, 1);
    }
    return lexicon;
  });
}

const initials = new WeakMap<Int32Array, Map<number, number[]>>();

/** One number for both cases of an ASCII letter, and one for all that is not ASCII. */
function initialOf(text: string): number {
  const code = text.charCodeAt(0);
  return code < 0x80 ? code | 0x20 : -1;
}

/** The symbols that play a part and may begin with the prefix. Each key looks at these alone. */
function symbolsBeginning(table: TableData, part: keyof Lexicon, prefix: string): number[] {
  const byInitial = getOrCreate(initials, lexiconOf(table)[part], (counts) => {
    const lists = new Map<number, number[]>();
    for (let symbol = 0; symbol < counts.length; symbol++)
      if (counts[symbol] > 0) append(lists, initialOf(table.symbols[symbol]), symbol);
    return lists;
  });
  return prefix === ''
    ? ([] as number[]).concat(...byInitial.values())
    : (byInitial.get(initialOf(prefix)) ?? []);
}

/** The words, labels and features of some files that begin with a prefix, each with how often it occurs. */
export class PrefixMatches {
  /** In lower case. */
  readonly prefix: string;

  constructor(
    private readonly files: readonly GrammarFile[],
    prefix: string,
  ) {
    this.prefix = prefix.toLowerCase();
  }

  /** Whatever its case. */
  matches(text: string): boolean {
    const { prefix } = this;
    // Most of a large vocabulary differs in its first letters, which this sees without making a string.
    for (let at = 0; at < prefix.length; at++) {
      const [own, wanted] = [text.charCodeAt(at), prefix.charCodeAt(at)];
      if (own < 0x80 && wanted < 0x80 && (own | 0x20) !== (wanted | 0x20)) return false;
    }
    return text.slice(0, prefix.length).toLowerCase() === prefix;
  }

  private gather(
    part: keyof Lexicon | undefined,
    rowPart: keyof RowLexicon,
    others: (file: GrammarFile) => string[] = () => [],
  ) {
    const found = new Map<string, number>();
    for (const file of this.files) {
      const { symbols } = file.table;
      const counts = part ? lexiconOf(file.table)[part] : [];
      const candidates = part ? symbolsBeginning(file.table, part, this.prefix) : [];
      const matching = candidates.filter((symbol) => this.matches(symbols[symbol]));
      // Of a table's many words, only the commonest can make the list.
      const isLong = part?.endsWith('Words') && matching.length > mostWordsOfATable;
      const least = isLong
        ? Int32Array.from(matching.map((symbol) => counts[symbol]))
            .sort()
            .at(-mostWordsOfATable)!
        : 0;
      let tied = 0;
      for (const symbol of matching) {
        const count = counts[symbol];
        const isKept = count > least || (count === least && tied++ < mostWordsOfATable);
        if (isKept || symbols[symbol].length === this.prefix.length) addTo(found, symbols[symbol], count);
      }
      for (const [text, count] of rowLexiconOf(file)[rowPart])
        if (this.matches(text)) addTo(found, text, count);
      for (const text of others(file)) if (this.matches(text)) addTo(found, text, 1);
    }
    return found;
  }

  roots(side: Side): Map<string, number> {
    return this.gather(side === 'source' ? 'roots' : undefined, `${side}Roots`);
  }

  labels(side: Side): Map<string, number> {
    if (side === 'target') return this.gather(undefined, 'targetLabels');
    return this.gather('labels', 'sourceLabels', ({ tests }) =>
      tests.flatMap(({ input }) => input.nodes?.map(({ label }) => label) ?? []),
    );
  }

  /**
   * A test's words count too: they are the ones that rules have yet to be written for. A stem or an open class is
   * given as its symbol.
   */
  words(side: Side): Map<string, number> {
    return this.gather(`${side}Words`, `${side}Words`, ({ tests }) =>
      tests.flatMap(({ input, expected, isText }) => {
        const words = side === 'source' ? input.words : (expected?.text.match(/\S+/g) ?? []);
        return isText && !(side === 'source' && input.nodes) ? wordsOfText(words.join(' ')) : words;
      }),
    );
  }

  features(): Map<string, number> {
    return this.gather('features', 'features', ({ glue, weights }) =>
      [...(glue?.features ?? []), ...weights].map(([name]) => name),
    );
  }
}

/** As a rule would have them: without their punctuation, and without the capital of the first. */
function wordsOfText(text: string): string[] {
  return tokenise(text, undetermined).map((word, at, words) =>
    at === 0 ? withoutCapital(word, words, undetermined) : word,
  );
}
