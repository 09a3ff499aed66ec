import { getOrCreate, sum } from '../../base/collections';
import { printLinks } from '../../frontend/formats/writing';
import { anyPhraseLabel, type Link } from '../../engine/grammar/rule';
import { printSymbol } from '../../frontend/xrs/print';
import { purityName } from '../../frontend/transform/filter';
import { parseLinks } from './alignment';
import { hasVariable, WordTable, type WordCounts } from './lexical-weights';
import { mostFragments, priorCost, Purity } from './purity';
import type { SignificancePruner } from './significance-pruning';
import { asBytes, countUnit, shorter, type ByteString, type Tally } from './tally';

export interface Pruning {
  /** The most rules for one source side. */
  top?: number;
  /** Drop a rule with variables if its source side occurs fewer times than this. */
  minSeen?: number;
  /** Drop a rule that is not significant, unless its cost is below this; see significance-pruning.ts. */
  prune?: number | false;
}

export interface EstimatedRule {
  source: ByteString;
  target: ByteString;
  count: number;
  /** As printed, with the braces. */
  attributes: string;
  example: ByteString;
}

/** One translation of a source side, summed over its alignments. */
interface TargetSide extends Omit<Tally, 'key' | 'sourcePairs'> {
  target: ByteString;
  /** Its most frequent alignment, which has `alignmentCount`. */
  alignment: string;
  alignmentCount: number;
  targetWords: number;
  /** The log lexical weights: lex(target | source), and lex(source | target). */
  forward: number;
  backward: number;
}

interface SourceGroup {
  source: ByteString;
  candidates: TargetSide[];
  /** For each variable, the distinct tree fragments that it stood for. */
  fragments: ByteString[][];
}

const alignmentsKept = 100_000;
const phraseOpening = `${anyPhraseLabel} ::= `;
const variablesIn = (source: ByteString) => source.match(/[ (]x\d+:/g)?.length ?? 0;

/** Turns the sorted tallies of a corpus into its rules, those of one source side at a time and the most frequent first. */
export function* estimateRules(
  tallies: Iterable<Tally>,
  { top, minSeen = 0 }: Pruning,
  withWordPairs: boolean,
  pruner?: SignificancePruner,
): Iterable<EstimatedRule[]> {
  const wordsWithPairs = new Set<ByteString>();
  const words = new WordTable();
  const wordsInRules = new Set<WordCounts>();
  // A pruned grammar is meant to be small, and its translations do not depend on the further digits.
  const isBrief = pruner !== undefined;
  const purity = new Purity();
  const parsed = new Map<string, Link[]>();
  for (const { source, candidates, fragments } of sourceGroups(tallies, words)) {
    const isRare = sum(candidates, ({ seen }) => seen) < minSeen;
    if (isRare && hasVariable(source)) continue;
    if (parsed.size > alignmentsKept) parsed.clear();
    const sourceWords = words.wordsOf(source, 0);
    const isOneWord = sourceWords.length === 1 && !hasVariable(source);
    if (withWordPairs && isOneWord && source.startsWith(phraseOpening)) wordsWithPairs.add(source);
    for (const candidate of candidates) {
      const links = getOrCreate(parsed, candidate.alignment, (text) => parseLinks(text) as Link[]);
      const targetWords = words.wordsOf(candidate.target, 1);
      candidate.targetWords = targetWords.length;
      candidate.forward = words.logWeight([sourceWords, targetWords], links, 1);
      candidate.backward = words.logWeight([sourceWords, targetWords], links, 0);
    }
    if (candidates.length > 1)
      candidates.sort((a, b) => b.count - a.count || b.forward + b.backward - a.forward - a.backward);
    let kept = candidates.slice(0, top);
    if (pruner) {
      const [pairsOfSource, variables] = [sum(candidates, ({ pairs }) => pairs), variablesIn(source)];
      kept = kept.filter(({ target, pairs, forward, targetWords }, rank) => {
        const forwardPerWord = forward / Math.max(1, targetWords);
        return (
          (isOneWord && rank === 0) ||
          pruner.keeps({ target, pairs, pairsOfSource, variables, forwardPerWord })
        );
      });
      if (kept.length === 0) continue;
      if (!withWordPairs) for (const word of sourceWords) wordsInRules.add(word);
    }
    const prior = priorFields(Array.from(fragments, (distinct = []) => purity.of(distinct)));
    yield kept.map((candidate) => ({
      source,
      target: candidate.target,
      count: candidate.count / countUnit,
      attributes: attributesOf(candidate, prior, isBrief),
      example: candidate.example,
    }));
  }
  if (!withWordPairs && !pruner) return;
  // Even without `withWordPairs`, pruning may not leave a word with no rule.
  for (const pair of wordPairs(words, isBrief))
    if (!wordsWithPairs.has(pair.source) && !wordsInRules.has(words.wordsOf(pair.source, 0)[0])) yield [pair];
}

/**
 * A rule for each source word with its likeliest translation. It is the fallback for a word that appears under a new
 * label, or that was only seen inside larger rules.
 */
function* wordPairs(words: WordTable, isBrief: boolean): Iterable<EstimatedRule> {
  const print = (word: ByteString) => asBytes(printSymbol(Buffer.from(word, 'latin1').toString()));
  for (const pair of words.likeliestTranslations()) {
    const [source, target] = pair.map(print);
    const links: Link[] = target === '' ? [] : [[0, 0]];
    const [sourceWords, targetWords] = [words.wordsOf(source, 0), words.wordsOf(target, 1)];
    const forward = words.logWeight([sourceWords, targetWords], links, 1);
    const backward = words.logWeight([sourceWords, targetWords], links, 0);
    const alignment = printLinks(links);
    const attributes = attributesOf(
      { count: countUnit, seen: 0, forward, backward, alignment },
      ' wordpair=1',
      isBrief,
    );
    yield { source: phraseOpening + source, target, count: 1, attributes, example: '' };
  }
}

const printedThousandths: string[] = [];

/**
 * Prints ` name=value` to three decimals, or nothing for 0. The digits are cached, as printing them dominates the
 * time.
 */
function field(name: string, value: number): string {
  const thousandths = Math.round(Math.abs(value) * 1000);
  if (thousandths === 0) return '';
  return ` ${name}=${value < 0 ? '-' : ''}${(printedThousandths[thousandths] ??= String(thousandths / 1000))}`;
}

function priorFields(purities: number[]): string {
  if (purities.length === 0) return '';
  const each = purities.map((purity, at) => field(purityName(at), purity));
  return field('prior', priorCost(purities)) + each.join('');
}

/** With `isBrief`, lexical weights have one decimal and counts three digits, and a count of 1 goes without saying. */
function attributesOf(
  {
    count,
    seen,
    forward,
    backward,
    alignment,
  }: Pick<TargetSide, 'count' | 'seen' | 'forward' | 'backward' | 'alignment'>,
  more: string,
  isBrief: boolean,
): string {
  let printedCount = ` count=${count / countUnit}`;
  if (isBrief) {
    [forward, backward] = [Math.round(10 * forward) / 10, Math.round(10 * backward) / 10];
    if (count === countUnit) printedCount = '';
    else if (count < 1000 * countUnit) printedCount = ` count=${Number((count / countUnit).toPrecision(3))}`;
  }
  const features =
    field('lexforward', forward) + field('lexbackward', backward) + (seen === 1 ? ' once=1' : '');
  const links = alignment === '' ? '' : ` align="${alignment}"`;
  const fields = printedCount + features + more + links;
  return fields === '' ? '' : `  {${fields.slice(1)}}`;
}

/**
 * Groups the sorted tallies by source side; pair-tallies.ts describes their keys. The link tallies sort first, so
 * `words` is complete before the first group is yielded.
 */
function* sourceGroups(tallies: Iterable<Tally>, words: WordTable): Iterable<SourceGroup> {
  let group: SourceGroup | undefined;
  for (const { key, count, seen, pairs, example } of tallies) {
    const sourceEnd = key.indexOf('\t', 2);
    const source = key.slice(2, sourceEnd);
    if (key[0] === 'L') {
      words.add(source, key.slice(sourceEnd + 1), seen);
      continue;
    }
    if (group?.source !== source) {
      if (group) yield group;
      group = { source, candidates: [], fragments: [] };
    }
    const fieldEnd = key.indexOf('\t', sourceEnd + 3);
    const [targetOrVariable, alignmentOrFragment] = [
      key.slice(sourceEnd + 3, fieldEnd),
      key.slice(fieldEnd + 1),
    ];
    const last = group.candidates.at(-1);
    if (key[sourceEnd + 1] === 'F') {
      const distinct = (group.fragments[Number(targetOrVariable)] ??= []);
      if (distinct.length <= mostFragments) distinct.push(alignmentOrFragment);
    } else if (last?.target !== targetOrVariable) {
      group.candidates.push({
        target: targetOrVariable,
        alignment: alignmentOrFragment,
        alignmentCount: count,
        count,
        seen,
        pairs,
        example,
        targetWords: 0,
        forward: 0,
        backward: 0,
      });
    } else {
      if (count > last.alignmentCount) [last.alignment, last.alignmentCount] = [alignmentOrFragment, count];
      last.count += count;
      last.seen += seen;
      last.pairs += pairs;
      last.example = shorter(last.example, example);
    }
  }
  if (group) yield group;
}
