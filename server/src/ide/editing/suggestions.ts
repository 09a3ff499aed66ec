import { commonLanguages } from '../../engine/text/languages';
import { addTo, groupBy } from '../../base/collections';
import { plural, shorten } from '../../base/wording';
import type { Morphology } from '../../engine/grammar/morphology/morphology';
import { openClassMeanings } from '../../engine/grammar/open-classes';
import { openClasses } from '../../engine/grammar/rule';
import { isPlainWord, openClassOf, paradigmOf, stemOf, stemSymbol } from '../../engine/grammar/word-symbols';
import { Maps, Rows } from '../../engine/grammar/packed-rows';
import type { GrammarFile } from '../../frontend/formats/grammar-file';
import { builtInFeatures } from '../../engine/grammar/weights';
import { keywords, spell, type Keyword, type Mention } from '../../frontend/xrs/mentions';
import { printBraces, quote } from '../../frontend/xrs/print';
import { itemSuggestions, paradigmSuggestions } from './brace-suggestions';
import { inflectedWords, lemmasOfTables } from './inflected-words';
import { statementSnippets } from './snippets';
import type { Suggestion } from './suggestion';
import { PrefixMatches } from './vocabulary';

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
    private readonly morphology: Morphology | undefined,
    private readonly at: Mention,
    private readonly prefix: string,
    /** The rest of the statement. */
    private readonly others: readonly Mention[],
    private readonly keyword: Keyword | undefined,
  ) {
    this.vocabulary = new PrefixMatches(files, prefix);
  }

  /** `before` and `after` are the statement's text on either side of the cursor. */
  suggest(before: string, after: string): Suggestion[] {
    const { at, keyword } = this;
    if (at.host) return this.inBraces(at.host);
    const place = this.others.filter(({ start, role }) => start < at.start && role !== 'comment').length;
    if (keyword === 'copy' && place === 1) return this.openClasses();
    if ((keyword === 'copy' || keyword === 'import') && place === 2) return this.joiningKeyword('as');
    if (keyword === 'paradigm' && place === 2 && !before.includes(':')) return this.joiningKeyword('from');
    if (keyword === 'copy' && at.role === 'word') return [];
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
        if (at.place === 'brackets' && /^[^\s(){}]*\s*\(/.test(after)) return this.labels();
        if (!keyword && /^[^\s(){}]*\{[^=}]*(\}|$)/.test(after)) return this.stems();
        return [
          ...this.variables(),
          ...(at.place === 'brackets' ? this.labels() : []),
          ...this.words(),
          ...this.lemmasWithBraces(),
        ];
      default:
        return [];
    }
  }

  private matching(suggestions: Suggestion[]): Suggestion[] {
    return suggestions.filter(
      ({ label, filterText = label }) =>
        this.vocabulary.matches(label) || this.vocabulary.matches(filterText),
    );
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

  private openClasses(): Suggestion[] {
    return this.matching(
      openClasses.map((label) => ({
        kind: 'keyword',
        label,
        newText: label,
        detail: openClassMeanings[label],
      })),
    );
  }

  /** The third word of its statement. */
  private joiningKeyword(label: 'as' | 'from'): Suggestion[] {
    return this.matching([{ kind: 'keyword', label, newText: `${label} ` }]);
  }

  /** Braces that are glued to the end of a rule may also turn out to hold its attributes. */
  private inBraces(host: Mention): Suggestion[] {
    const { at, others, morphology, keyword } = this;
    const isAlone = !others.some((other) => other.host?.start === host.start);
    const isLast = !others.some(
      ({ start, role }) => start > at.start && !['attribute', 'value', 'comment'].includes(role),
    );
    const endsStatement = keyword ? keyword in attributesOf : host.side === 'target';
    const attributes = isAlone && isLast && endsStatement ? this.attributes() : [];
    const takesItems =
      host.role !== 'variable' && (!keyword || ['start', 'copy', 'import', 'paradigm'].includes(keyword));
    if (!morphology || !takesItems) return attributes;
    const items =
      at.role === 'paradigm'
        ? paradigmSuggestions(morphology, host.text)
        : itemSuggestions(morphology, at, others);
    return [...this.matching(items), ...attributes];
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
    const { at, keyword, morphology, vocabulary } = this;
    const counts = vocabulary.words(at.side);
    // A rule takes stems with their paradigms, and a test takes their forms.
    for (const symbol of counts.keys())
      if (keyword ? !isPlainWord(symbol) : openClassOf(symbol)) counts.delete(symbol);
    if (keyword === 'test' && morphology) {
      // Twice, since a word that is counted once may be only what is being typed.
      for (const word of inflectedWords(this.files, morphology, at.side, vocabulary)) addTo(counts, word, 2);
    }
    return this.commonest(counts).map((symbol) => {
      const [word, paradigm] = [stemOf(symbol), paradigmOf(symbol)];
      const braces = paradigm === undefined ? '' : printBraces([paradigm]);
      const label = (word || '""') + braces;
      return {
        kind: 'word',
        label,
        newText: spell(word, at) + braces,
        detail: `${at.side} ${braces ? 'stem' : 'word'}`,
      };
    });
  }

  /** For a word that already has braces: the lemmas of that paradigm's table, or the stems that rules give it. */
  private stems(): Suggestion[] {
    const { at, others, morphology, vocabulary } = this;
    const name = others.find(({ role, host }) => role === 'paradigm' && host?.start === at.start)?.text;
    if (!morphology || name === undefined) return [];
    const stems = morphology.paradigms.get(name)?.table
      ? lemmasOfTables(morphology, vocabulary, name).map(({ lemma }) => lemma)
      : this.commonest(vocabulary.words(at.side))
          .filter((symbol) => paradigmOf(symbol) === name)
          .map(stemOf);
    return stems
      .filter(Boolean)
      .map((label) => ({ kind: 'word', label, newText: spell(label, at), detail: name }));
  }

  /** Those that no rule has on this side yet. A table has too many to list before a letter is typed. */
  private lemmasWithBraces(): Suggestion[] {
    const { at, keyword, morphology, vocabulary } = this;
    if (keyword || !morphology || this.prefix === '') return [];
    const inRules = vocabulary.words(at.side);
    return lemmasOfTables(morphology, vocabulary)
      .filter(({ lemma, paradigm }) => !inRules.has(stemSymbol(lemma, paradigm)))
      .map(({ lemma, paradigm, file }) => {
        const braces = printBraces([paradigm]);
        return {
          kind: 'word',
          label: lemma + braces,
          newText: spell(lemma, at) + braces,
          detail: `lemma in ${file}`,
        };
      });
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
