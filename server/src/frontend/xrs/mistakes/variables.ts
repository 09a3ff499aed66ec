import type { Span } from '../../../base/range';
import { cite, listOf } from '../../../base/wording';
import { anyPhraseLabel, variablesOf } from '../../../engine/grammar/rule';
import { printChild } from '../print';
import {
  spanOver,
  spanWithBraces,
  type Atom,
  type RowSyntax,
  type RuleSyntax,
  type SideItem,
  type WordSyntax,
} from '../syntax';
import { isPhraseLabel, isSurelyLabel, looksLikeLabel, mayBeLabel } from './labels';
import { at, type Change, type MistakeFinder, type WrittenStatement } from './written';

/** A source word that may be meant as a variable. */
interface Candidate {
  word: Atom;
  label: string;
  /** What the target may call it, besides the word itself. */
  name?: string;
  number?: number;
  /**
   * A `notation` such as `[NP,1]` is enough to suspect a variable. The other kinds also need evidence from the context.
   */
  kind: 'notation' | 'named' | 'label' | 'number';
}

function candidateFor(word: Atom, root: string): Candidate | undefined {
  const { text } = word;
  const numberIn = (name = '') => Number(/\d+/.exec(name)?.[0]) || undefined;
  const notation = (label: string, name?: string): Candidate => ({
    word,
    label,
    name,
    number: numberIn(name),
    kind: 'notation',
  });

  // NP:1 and NP:x1
  let match = /^([^:]+):([xX]?\d+)$/.exec(text);
  if (match && (isSurelyLabel(match[1]) || (match[2].startsWith('x') && mayBeLabel(match[1]))))
    return notation(match[1], match[2]);
  // x:V, X1:NP, $1:NP and subj:NP, but not 3:30, http://… or Re:Zero
  match = /^([$?]?[A-Za-z]+_?\d*|[$?]?\d+):(\p{L}[^:/\\]*)$/u.exec(text);
  if (match) {
    const [, name, label] = match;
    const isKnown = /^[A-Z]/.test(label) && mayBeLabel(label);
    const isVariableName = /^([$?].+|[xyz]_?\d*|X_?\d+)$/.test(name);
    if (
      isSurelyLabel(label) ||
      (isVariableName
        ? !/^[a-z]$/.test(label) || mayBeLabel(label)
        : isKnown && /^([a-z].*|[XYZ])$/.test(name))
    )
      return notation(label, name);
    if (/^[a-z]/.test(name) && /^\p{Lu}/u.test(label)) return { ...notation(label, name), kind: 'named' };
  }
  // BNF's <NP>, where the root shows whether the brackets are part of a label
  if (/^<.+>$/.test(text) && /^<.+>$/.test(root)) return notation(text);
  match = /^\[([^\][,]+),(\d+)\]$/.exec(text);
  if (match && /^\p{L}/u.test(match[1])) return notation(match[1], match[2]);
  match = /^(?:<(.+)>|\[(.+?)\](?:\[.+\])?)$/.exec(text);
  const bracketed = match?.[1] ?? match?.[2];
  if (bracketed && (isSurelyLabel(bracketed) || text.startsWith('[X]'))) return notation(bracketed);

  if (/^(X_?|\$)[1-9]$/.test(text))
    return { word, label: anyPhraseLabel, number: numberIn(text), kind: 'number' };
  const [, label, number] = /^(.+?)(?:_?([1-9]))?$/.exec(text) ?? [];
  const isLabel = label && mayBeLabel(label) && (/^[A-Z]/.test(label) || (/^[a-z]/.test(root) && !number));
  return isLabel ? { word, label, number: numberIn(number), kind: 'label' } : undefined;
}

/** The label above `word` if that is its only child, as in NNP(VP). */
function soleParent(root: string, source: readonly SideItem[], word: Atom): string | undefined {
  if (source.length === 1) return root;
  const position = source.findIndex((item) => item === word);
  const [before, after] = [source[position - 1], source[position + 1]];
  return before?.kind === 'open' && after?.kind === 'close' ? before.text : undefined;
}

/** After these, a capital letter is a name. */
const namingNoun =
  /^(\p{Lu}.*|letter|lettre|letra|vitamine?|type|model|size|group|class|line|route|plan|factor|number|point)$/u;

/** Whether a word that may be a label stands where one would: NP(the N), but not NP(the letter N) or NP(the N train). */
function standsAsLabel(root: string, source: readonly SideItem[], { word, label }: Candidate): boolean {
  if (/^(Adj|Adv|Aux|Noun|Prep|Pron|Conj)$/.test(label)) return true;
  const position = source.findIndex((item) => item === word);
  const plainWord = (item?: SideItem) => (item?.kind === 'word' && !mayBeLabel(item.text) ? item.text : '');
  const [before, after] = [plainWord(source[position - 1]), plainWord(source[position + 1])];
  if (namingNoun.test(before) && !/^(The|An?)$/.test(before)) return false;
  return label === 'N' ? !/^\p{L}/u.test(after) : /^(V|Verb)$/.test(label) && /^(VP|S)/.test(root);
}

/** Leaves out the words that are sound as they stand: X ::= the VP, NP(vitamin D), X ::= BMW X1, X ::= $1 or $2. */
function candidatesIn(written: WrittenStatement, root: string, source: readonly SideItem[]): Candidate[] {
  const words = written.bareWords(source);
  const all = words.flatMap((word) => candidateFor(word, root) ?? []);
  const ofKind = (kind: Candidate['kind']) => all.filter((candidate) => candidate.kind === kind);

  const labels = ofKind('label').filter(({ word }) => {
    const parent = soleParent(root, source, word);
    const followsArticle =
      /^(the|an?)$/i.test(source[source.findIndex((item) => item === word) - 1]?.text ?? '') &&
      /^[VP]P$/.test(word.text);
    return !followsArticle && (parent === undefined || isPhraseLabel(parent));
  });
  const sure = labels.filter(({ label }) => isSurelyLabel(label) || /^(np|vp|pp)$/.test(label));
  const hasOnlyLabels = labels.length + ofKind('notation').length === words.length;
  const areLabels = isPhraseLabel(root)
    ? sure.length > 0 ||
      labels.some((candidate) => standsAsLabel(root, source, candidate)) ||
      (hasOnlyLabels && (labels.length > 1 || labels.some(({ word }) => /^[NV]$/i.test(word.text))))
    : labels.length > 1 &&
      ((hasOnlyLabels && sure.length > 0) || labels.every(({ word }) => word.text === root));

  const numbers = ofKind('number');
  const areNumbers =
    numbers.length > 1 &&
    numbers.every(({ number }, position) => number === position + 1) &&
    (numbers.length === words.length || numbers.every(({ word }) => word.text.startsWith('X')));

  // o:GN has a label that we do not know, so it needs another variable beside it.
  const named = ofKind('named');
  const areNamed =
    ofKind('notation').length > 0 ||
    variablesOf(source).length > 0 ||
    (named.length > 1 && named.every(({ label }) => looksLikeLabel(label)));
  const isInTarget = ({ name }: Candidate) =>
    written.sides.target.some(({ text }) => text === name || text === `${name},`);

  const kept = [
    ...ofKind('notation'),
    ...(areNamed ? named.filter(isInTarget) : []),
    ...(areLabels || written.hasVariableError ? labels : []),
    ...(areNumbers || written.hasVariableError ? numbers : []),
  ];
  return all.filter((candidate) => kept.includes(candidate));
}

function numbered(candidates: readonly Candidate[], source: readonly SideItem[]): Map<Candidate, string> {
  const taken = new Set(variablesOf(source).map(({ text }) => text));
  return new Map(
    candidates.map((candidate) => {
      let number = candidate.number ?? 1;
      while (taken.has(`x${number}`)) number++;
      taken.add(`x${number}`);
      return [candidate, `x${number}`];
    }),
  );
}

/** Other notations' ways to name variable number N in the target: $2, X2, [2], [X,2], X2:VP and 2. */
function variableNamedBy(word: string): string | undefined {
  const number = /^(?:[$%@\\]|[xX]_?|\[(?:[^,]+,)?|<)?(\d+)(?:[\]>]|:\p{L}\S*)?$/u.exec(word)?.[1];
  return number && `x${number}`;
}

function reasonFor(words: readonly Atom[]): string {
  const cited = [...new Set(words.map(({ text }) => cite(text)))].slice(0, 4);
  const read = cited.length === 1 ? 'is read as a word' : 'are read as words';
  return `${listOf(cited)} ${read}: a variable is x and a number, and has its label on the source side.`;
}

/** A variable has its braces on the source side only, so a copy of them in the target goes with the word. */
function withRepeatedBraces(written: WrittenStatement, rule: RuleSyntax, word: WordSyntax): Span {
  const whole = spanWithBraces(word);
  return rule.source.some((item) => written.slice(spanWithBraces(item)) === written.slice(whole))
    ? whole
    : word;
}

function inRule(written: WrittenStatement, rule: RuleSyntax): ReturnType<MistakeFinder> {
  const names = numbered(candidatesIn(written, rule.root.text, rule.source), rule.source);
  const inTarget = new Set(variablesOf(rule.target).map(({ text }) => text));
  const variables = [
    ...variablesOf(rule.source).map(({ text, label }) => ({ name: text, aliases: [label!.text] })),
    ...[...names].map(([{ word, name, label }, variable]) => ({
      name: variable,
      aliases: [word.text, name, label],
    })),
  ];
  const unplaced = new Set(variables.filter(({ name }) => !inTarget.has(name)));
  const renamed = new Map<WordSyntax, string>();
  const place = (names: (word: string, variable: (typeof variables)[number]) => boolean) => {
    for (const word of written.bareWords(rule.target)) {
      const text = word.text.replace(/(?<=.),$/, '');
      const variable = !renamed.has(word) && [...unplaced].find((one) => names(text, one));
      if (!variable) continue;
      unplaced.delete(variable);
      renamed.set(word, variable.name);
    }
  };
  place((word, { aliases }) => aliases.includes(word));
  place((word, { name }) => variableNamedBy(word) === name);

  // The target must confirm the guess: in NP(the VP) -> der Vize, VP is a word.
  const isDraft =
    rule.target.length === 0 &&
    names.size > 1 &&
    [...names.keys()].every(({ label }) => isSurelyLabel(label));
  const isBorneOut = isDraft || renamed.size > 0 || [...names.values()].some((name) => inTarget.has(name));
  if (!isBorneOut) return undefined;
  const isPlaced = (name: string) => ![...unplaced].some((variable) => variable.name === name);
  const meant = [...names].filter(
    ([{ kind, label }, name]) => isPlaced(name) || kind === 'notation' || isSurelyLabel(label),
  );
  const missing = meant.map(([, name]) => name).filter((name) => !isPlaced(name));
  const words = meant.length > 0 ? meant.map(([{ word }]) => word) : [...renamed.keys()];
  // In `VP(y:NP is there) -> il y a y`, only the writer knows which y is the word.
  const twin = written
    .bareWords(rule.target)
    .find((word) => !renamed.has(word) && [...renamed.keys()].some(({ text }) => text === word.text));
  const caution = twin ? ` Check which ${cite(twin.text)} of the translation is the variable.` : '';
  return {
    code: 'variable-as-word',
    span: spanOver(words[0], words.at(-1)),
    reason: reasonFor(words) + caution,
    isDoubtful: twin !== undefined,
    respelled: written.with(
      ...meant.map(([{ word, label }, name]): Change => [word, `${name}:${printChild(label)}`]),
      ...[...renamed].map(([word, name]): Change => [withRepeatedBraces(written, rule, word), name]),
      [at(rule.end), missing.map((name) => ` ${name}`).join('')],
    ),
    words: [...words, ...renamed.keys()],
  };
}

/** A row has no second side to confirm the guess, so only rows under a phrase label are suspected. */
function inRow(written: WrittenStatement, row: RowSyntax): ReturnType<MistakeFinder> {
  if (!isPhraseLabel(row.root.text)) return undefined;
  const candidates = candidatesIn(written, row.root.text, row.items);
  const isSure = candidates.length > 1 || candidates.some(({ kind }) => kind === 'notation');
  if (!isSure || !candidates.some(({ label }) => isSurelyLabel(label))) return undefined;
  const words = candidates.map(({ word }) => word);
  const changes = [...numbered(candidates, row.items)].map(([{ word, label }, name]): Change => [
    word,
    `${name}:${printChild(label)}`,
  ]);
  return {
    code: 'variable-as-word',
    span: spanOver(words[0], words.at(-1)),
    reason: reasonFor(words),
    respelled: written.with(...changes),
    words,
  };
}

/** `S(NP VP) -> NP VP`, `VP(x:V y:NP) -> x y`, and the variables of other notations. */
export const variablesAsWords: MistakeFinder = (written) => {
  const { syntax } = written;
  if (syntax.kind === 'rule') return inRule(written, syntax);
  return syntax.kind === 'row' ? inRow(written, syntax) : undefined;
};
