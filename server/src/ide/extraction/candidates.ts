import { AlignedPair, type WordSpan } from '../../training/extract/aligned-pair';
import { tightPhrases } from '../../training/extract/phrase-pairs';
import { defaultSettings, extractRules, type ExtractionSettings } from '../../training/extract/methods';
import type { ExtractedRule, SentencePair } from '../../training/extract/pair';
import { anyPhraseLabel } from '../../engine/grammar/rule';
import { printWords } from '../../frontend/xrs/print';

/** The rules of one pair, with repeats. */
export interface Candidates {
  /** The smallest rules that derive the pair together. */
  minimal: ExtractedRule[];
  /** The minimal rules and the larger ones. */
  all: ExtractedRule[];
}

export function ghkmCandidates(pair: SentencePair, binarize: ExtractionSettings['binarize']): Candidates {
  const [minimal, all] = [1, defaultSettings.compose].map((compose) => {
    const rules: ExtractedRule[] = [];
    extractRules(pair, { ...defaultSettings, method: 'ghkm', binarize, compose }, (rule) => rules.push(rule));
    return rules;
  });
  return { minimal, all };
}

/** Hiero has no minimal rules of its own. Ours derive the longest phrase pairs, with the fewest words in each rule. */
export function hieroCandidates(pair: SentencePair): Candidates {
  const all: ExtractedRule[] = [];
  const phrasePairs = new Map<string, ExtractedRule>();
  const leanest = new Map<string, { rule: ExtractedRule; holes: WordSpan[]; words: number }>();
  const keyOf = ({ start, end }: WordSpan) => `${start} ${end}`;
  extractRules(pair, { ...defaultSettings, method: 'hiero' }, (rule, holes = []) => {
    all.push(rule);
    if (holes.length === 0) return void phrasePairs.set(`${rule.source} -> ${rule.target}`, rule);
    // No word of an example holds a space.
    const items = rule.source.split(' ').slice(2);
    const placeOf = (variable: number) => items.indexOf(`x${variable}:${anyPhraseLabel}`);
    const start = holes[0].start - placeOf(1);
    const end = holes.at(-1)!.end + items.length - 1 - placeOf(holes.length);
    const [key, words] = [keyOf({ start, end }), items.length - holes.length];
    if (words < (leanest.get(key)?.words ?? Infinity)) leanest.set(key, { rule, holes, words });
  });

  const aligned = new AlignedPair(pair);
  const wordsIn = ({ words }: { words: string[] }, { start, end }: WordSpan) =>
    printWords(words.slice(start, end));
  const derive = (phrase: WordSpan): ExtractedRule[] => {
    const found = leanest.get(keyOf(phrase));
    if (found) return [found.rule, ...found.holes.flatMap(derive)];
    const [source, target] = [
      wordsIn(pair.source, phrase),
      wordsIn(pair.target, aligned.translationOf(phrase)!),
    ];
    return [phrasePairs.get(`${anyPhraseLabel} ::= ${source} -> ${target}`)!];
  };
  const longest: WordSpan[] = [];
  for (const { source } of tightPhrases(aligned, defaultSettings.maxLength)) {
    const last = longest.at(-1);
    if (last?.start === source.start) longest[longest.length - 1] = source;
    else if (!last || last.end <= source.start) longest.push(source);
  }
  return { minimal: longest.flatMap(derive), all };
}
