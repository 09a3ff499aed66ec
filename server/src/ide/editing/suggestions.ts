import { commonLanguages } from '../../engine/text/languages';
import { groupBy } from '../../base/collections';
import { plural, shorten } from '../../base/wording';
import { Maps, Rows } from '../../engine/grammar/packed-rows';
import type { GrammarFile } from '../../frontend/formats/grammar-file';
import { builtInFeatures } from '../../engine/grammar/weights';
import { keywords, spell, type Keyword, type Mention } from '../../frontend/xrs/mentions';
import { quote } from '../../frontend/xrs/print';
import { statementSnippets } from './snippets';
import { PrefixMatches } from './vocabulary';

export interface Suggestion {
  kind: 'variable' | 'label' | 'word' | 'row' | 'keyword' | 'snippet' | 'attribute' | 'file' | 'folder';
  label: string;
  /** In snippet syntax if the kind is `snippet`. */
  newText: string;
  detail?: string;
}

const mostOfAKind = 100;

const keywordDetails: Record<Keyword, string> = {
  source: 'a row of the source table',
  target: 'a row of the target table',
  map: 'links a source row to a target row',
  import: 'adds the rules of another file',
  lm: 'names a language model',
  start: 'the label that must cover a sentence',
  weights: 'sets the weights of features',
  binarize: 'splits the nodes of input trees, to the left or the right',
  treebank: 'drops traces and function tags from input trees',
  text: 'takes and gives ordinary text, as in text en -> de',
  param: 'declares what words agree in, as in param num: sg pl',
  paradigm: 'lists the endings of a class of words',
  copy: 'copies numbers, capitalized or unknown words',
  glue: 'joins neighbouring X phrases',
  test: 'a sentence or tree to translate',
};

const attributeDetails = {
  count: 'how often it was seen',
  prob: 'its probability, given its root',
  forward: 'P(target row | source row)',
  backward: 'P(source row | target row)',
  align: 'links between words, as in "0-1 1-0"',
};
type AttributeName = keyof typeof attributeDetails;
const attributesOf: Partial<Record<Keyword | 'rule', AttributeName[]>> = {
  rule: ['count', 'prob', 'align'],
  copy: ['count', 'prob'],
  source: ['count', 'prob'],
  target: ['count', 'prob'],
  map: ['count', 'forward', 'backward', 'align'],
};

/** What could stand in the place of one mention. */
export class Suggester {
  private readonly vocabulary: PrefixMatches;

  constructor(
    private readonly files: readonly GrammarFile[],
    private readonly at: Mention,
    private readonly prefix: string,
    /** The rest of the statement. */
    private readonly others: readonly Mention[],
    private readonly keyword: Keyword | undefined,
  ) {
    this.vocabulary = new PrefixMatches(files, prefix);
  }

  suggest(isBeforeBracket: boolean): Suggestion[] {
    const { at, keyword } = this;
    switch (at.role) {
      case 'label':
        return [...(at.start === 0 && this.others.length === 0 ? this.openings() : []), ...this.labels()];
      case 'name':
        return keyword === 'map' ? this.rows() : [];
      case 'language':
        return this.languages();
      case 'attribute':
        return this.attributes();
      case 'word':
        if (at.place === 'brackets' && isBeforeBracket) return this.labels();
        return [...this.variables(), ...(at.place === 'brackets' ? this.labels() : []), ...this.words()];
      default:
        return [];
    }
  }

  private matching(suggestions: Suggestion[]): Suggestion[] {
    return suggestions.filter(({ label }) => this.vocabulary.matches(label));
  }

  /** What is being typed may have been counted once itself, and is no suggestion on that ground. */
  private commonest(counts: Map<string, number>): string[] {
    if (counts.get(this.prefix) === 1) counts.delete(this.prefix);
    const least = Int32Array.from(counts.values()).sort().at(-mostOfAKind) ?? 0;
    const [above, level]: string[][] = [[], []];
    counts.forEach((count, text) => {
      if (count > least || text === this.prefix) above.push(text);
      else if (count === least && level.length < mostOfAKind) level.push(text);
    });
    const rank = (text: string) => (text === this.prefix ? Infinity : counts.get(text)!);
    return [...above.sort((a, b) => rank(b) - rank(a)), ...level].slice(0, mostOfAKind);
  }

  private openings(): Suggestion[] {
    return this.matching([
      ...keywords.map((label): Suggestion => {
        return { kind: 'keyword', label, newText: label, detail: keywordDetails[label] };
      }),
      ...statementSnippets.map(({ prefix, description, body }): Suggestion => {
        return { kind: 'snippet', label: prefix, newText: body, detail: description };
      }),
    ]);
  }

  /** Typing either `de` or `ger` finds German. */
  private languages(): Suggestion[] {
    return [...commonLanguages()].flatMap(([tag, name]): Suggestion | [] => {
      const label = [tag, name].find((one) => one.toLowerCase().startsWith(this.prefix.toLowerCase()));
      return label ? { kind: 'word', label, newText: tag, detail: label === tag ? name : tag } : [];
    });
  }

  private labels(): Suggestion[] {
    const { at, vocabulary } = this;
    const roots = vocabulary.roots(at.side);
    const counts = vocabulary.labels(at.side);
    // A root is a label for certain, even if it occurs just once.
    for (const root of roots.keys()) counts.set(root, counts.get(root)! + 1);
    return this.commonest(counts).map((label) => {
      const detail = roots.has(label) ? plural(roots.get(label)!, 'rule') : 'no rule';
      return { kind: 'label', label, newText: spell(label, at), detail };
    });
  }

  private words(): Suggestion[] {
    const { at } = this;
    const words = this.commonest(this.vocabulary.words(at.side));
    return words.map((label) => ({
      kind: 'word',
      label,
      newText: spell(label, at),
      detail: `${at.side} word`,
    }));
  }

  /** On a rule's target side, those not yet used. Elsewhere, the next free number. */
  private variables(): Suggestion[] {
    const { at, others, keyword } = this;
    if (keyword && keyword !== 'source' && keyword !== 'target') return [];
    const variables = others.filter(({ role }) => role === 'variable');
    const used = new Set(variables.filter(({ side }) => side === at.side).map(({ text }) => text));
    if (at.side === 'target' && !keyword) {
      const unused = new Map(variables.filter(({ text }) => !used.has(text)).map((one) => [one.text, one]));
      return this.matching(
        [...unused].map(([label, variable]) => {
          const detail = variable.defines ? others[others.indexOf(variable) + 1].text : undefined;
          return { kind: 'variable', label, newText: label, detail };
        }),
      );
    }
    let number = 1;
    while (used.has(`x${number}`)) number++;
    const label = `x${number}:`;
    return this.matching([{ kind: 'variable', label, newText: label, detail: 'new variable' }]);
  }

  /** Rows that no `map` names yet come first. */
  private rows(): Suggestion[] {
    const { at, files } = this;
    const rows = new Rows(files.map((file) => file.rows));
    const maps = new Maps(files.map((file) => file.maps));
    const mapped = new Set<string>();
    for (let map = 0; map < maps.length; map++) mapped.add(maps.name(map, at.side));
    const matching = rows.onSide(at.side).filter((row) => this.vocabulary.matches(rows.name(row)));
    const byUse = groupBy(matching, (row) => mapped.has(rows.name(row)));
    return [...(byUse.get(false) ?? []), ...(byUse.get(true) ?? [])].slice(0, mostOfAKind).map((row) => {
      const { name, parent, items } = rows.at(row);
      const side = items.map((item) => (item.kind === 'word' ? item.text : `${item.text}:${item.label}`));
      const detail = shorten(`${parent} -> ${side.join(' ')}`);
      return { kind: 'row', label: name, newText: spell(name, at), detail };
    });
  }

  private attributes(): Suggestion[] {
    const { keyword, others, at } = this;
    const details = new Map<string, string>();
    for (const name of attributesOf[keyword ?? 'rule'] ?? []) details.set(name, attributeDetails[name]);
    if (keyword === 'weights') for (const name of builtInFeatures) details.set(name, 'built-in feature');
    for (const name of this.commonest(this.vocabulary.features())) {
      const isBuiltIn = (builtInFeatures as readonly string[]).includes(name);
      if (!details.has(name) && !isBuiltIn) details.set(name, 'feature');
    }
    for (const { role, text } of others) if (role === 'attribute') details.delete(text);
    const hasValue = others.find(({ start }) => start > at.start)?.role === 'value';
    return this.matching(
      [...details].map(([label, detail]) => {
        const written = /[\s{}"=]|^#/.test(label) ? quote(label) : label;
        return { kind: 'attribute', label, newText: hasValue ? written : `${written}=`, detail };
      }),
    );
  }
}
