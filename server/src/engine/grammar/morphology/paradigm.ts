import { append, getOrCreate, groupBy } from '../../../base/collections';
import { nfc } from '../../../base/text';
import type { Braces } from '../rule';
import type { FormLength, FormTable } from './form-table';
import { isItem, paramsIn, type Param, type Params, type Values } from './params';

/** A place in a paradigm, such as feminine plural. */
export interface Cell {
  /** A param that the ending or the tags do not name is free. */
  values: Values;
  /** All the bits of the params that they name. */
  named: Values;
}

export interface Form extends Cell {
  /** Its words, joined by one space. */
  text: string;
  /** None if both the stem and the ending are empty. */
  words: readonly string[];
}

export interface Paradigm {
  readonly name: string;
  /** Set if it is read from a table. Its stems are then lemmas. */
  readonly table?: FormTable;
  /** Upper bounds on a form of a table, or on an ending with its stem counted as one word and no characters. */
  readonly longestForm: FormLength;
  /** In the order of the endings or of the table's lines, without repeats. */
  formsOf(stem: string): readonly Form[];
  /** The distinct cells of those forms, at less cost. Lemmas with the same tags share one array. */
  cellsOf(stem: string): readonly Cell[];
  /** The stems that have this form, whether or not a rule uses them. */
  stemsOf(text: string): string[];
}

export interface EndingData {
  ending: string;
  braces: Braces;
}

function formOf(text: string, { values, named }: Cell): Form {
  if (text !== '' && !text.includes(' ')) return { text, words: [text], values, named };
  const words = text.split(' ').filter((word) => word !== '');
  return { text: words.join(' '), words, values, named };
}

function distinct<One extends Cell>(list: One[], textOf: (one: One) => string = () => ''): One[] {
  return [...new Map(list.map((one) => [`${one.values} ${one.named} ${textOf(one)}`, one])).values()];
}

/** A combining mark, or a Hangul vowel or final consonant: in NFC it merges with the stem's last letter. */
const mergesWithStem = /^[\p{M}\u1160-\u11ff]/u;

/** `paradigm s: ""{sg} s{pl}`. An ending with a mistake in its braces is left out. */
export class EndingParadigm implements Paradigm {
  readonly longestForm = { words: 1, characters: 0 };
  private readonly endings: (Cell & { ending: string })[] = [];
  /** The distinct endings, by their last character. Those that may end a form in another one are under ''. */
  private readonly endingsByLast: Map<string, string[]>;
  private readonly cells: Cell[];

  constructor(
    readonly name: string,
    endings: readonly EndingData[],
    params: Params,
  ) {
    const { longestForm } = this;
    for (const { ending: written, braces } of endings) {
      const items = params.readBraces(braces);
      if (!items.every((item) => isItem(item) && item.kind === 'value')) continue;
      const ending = written.replace(/[ \t]+/g, ' ').replace(/ $/, '');
      this.endings.push({ ending, values: params.allowedBy(items), named: paramsIn(items) });
      longestForm.words = Math.max(longestForm.words, ending.split(' ').length);
      longestForm.characters = Math.max(longestForm.characters, ending.length);
    }
    this.endings = distinct(this.endings, ({ ending }) => ending);
    this.endingsByLast = groupBy(new Set(this.endings.map(({ ending }) => ending)), (ending) =>
      mergesWithStem.test(ending) ? '' : ending.slice(-1),
    );
    this.cells = distinct(this.endings);
  }

  formsOf(stem: string): Form[] {
    return this.endings.map((cell) => formOf(nfc(stem + cell.ending), cell));
  }

  cellsOf(): readonly Cell[] {
    return this.cells;
  }

  stemsOf(text: string): string[] {
    const stems = new Set<string>();
    for (const ending of (text && this.endingsByLast.get(text.slice(-1))) || []) {
      if (text.endsWith(ending)) stems.add(text.slice(0, -ending.length));
      else if (ending[0] === ' ' && ending.slice(1) === text) stems.add('');
    }
    for (const ending of this.endingsByLast.get('') ?? []) {
      if (ending === '') stems.add(text);
      else {
        const [whole, end] = [text.normalize('NFD'), ending.normalize('NFD')];
        if (whole.endsWith(end)) stems.add(nfc(whole.slice(0, -end.length)));
      }
    }
    return [...stems];
  }
}

/** `paradigm spanish from "verbs.tsv"` */
export class TableParadigm implements Paradigm {
  readonly longestForm: FormLength;
  /** By a value in lower case, each param that has it, with its bit. */
  private readonly valuesByTag = new Map<string, [Param, Values][]>();
  private readonly cellsByTagList = new Map<number, Cell>();
  private readonly cellsByTagLists = new Map<string, Cell[]>();
  private readonly latestByLength = new Map<number, { tagLists: Int32Array; cells: Cell[] }>();
  private readonly cellsByLemma = new Map<string, Cell[]>();

  constructor(
    readonly name: string,
    readonly table: FormTable,
    private readonly params: Params,
  ) {
    this.longestForm = table.data.longestForm;
    for (const param of params.list)
      for (const [value, bit] of param.bits) append(this.valuesByTag, value.toLowerCase(), [param, bit]);
  }

  /** A tag counts for every param that has it as a value. Two tags of one param mean either value. */
  private cellOf(tagList: number): Cell {
    return getOrCreate(this.cellsByTagList, tagList, () => {
      let [named, bits] = [0n, 0n];
      for (const tag of this.table.data.tagLists[tagList].split(';')) {
        for (const [param, bit] of this.valuesByTag.get(tag.trim().toLowerCase()) ?? []) {
          named |= param.mask;
          bits |= bit;
        }
      }
      return { values: (this.params.any & ~named) | bits, named };
    });
  }

  formsOf(lemma: string): Form[] {
    const { table } = this;
    const forms: Form[] = [];
    const cellsByText = new Map<string, Cell[]>();
    for (const entry of table.entriesOf(lemma)) {
      const [text, cell] = [table.form(entry), this.cellOf(table.data.entryTags[entry])];
      const cells = getOrCreate(cellsByText, text, () => []);
      if (cells.some(({ values, named }) => values === cell.values && named === cell.named)) continue;
      cells.push(cell);
      forms.push(formOf(text, cell));
    }
    return forms;
  }

  cellsOf(lemma: string): readonly Cell[] {
    return getOrCreate(this.cellsByLemma, lemma, () => this.sharedCellsOf(lemma));
  }

  private sharedCellsOf(lemma: string): Cell[] {
    const { entryTags } = this.table.data;
    const entries = this.table.entriesOf(lemma);
    // Most tables list the forms of all verbs in one order, so an earlier lemma with as many forms is likely to match.
    const earlier = this.latestByLength.get(entries.length);
    let same = 0;
    while (earlier && same < entries.length && earlier.tagLists[same] === entryTags[entries[same]]) same++;
    if (earlier && same === entries.length) return earlier.cells;
    const tagLists = entries.map((entry) => entryTags[entry]);
    const key = Buffer.from(tagLists.toSorted().buffer).toString('latin1');
    const cells = getOrCreate(this.cellsByTagLists, key, () =>
      distinct(Array.from(tagLists, (tagList) => this.cellOf(tagList))),
    );
    this.latestByLength.set(entries.length, { tagLists, cells });
    return cells;
  }

  stemsOf(text: string): string[] {
    return this.table.lemmasOf(text);
  }
}
