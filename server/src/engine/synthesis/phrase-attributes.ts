import type { Features } from '../grammar/rule';
import { firstInCycle, isProjective, noHead } from '../input/dependencies';
import { unknownTag, type TargetPhrase } from './option';

// A phrase pair states its target's tree in features, with words counted from 1 as in CoNLL-U:
//
//   X ::= uçuşları -> the flights  {head=2 DET@1=2 NOUN@2=0}
//
// Word 1 is a DET that depends on word 2, which is a NOUN, depends on nothing in the phrase, and is its head.

const headFeature = 'head';
const wordFeature = /^(.+)@([1-9]\d*)$/;

export function isTreeFeature(name: string): boolean {
  return name === headFeature || wordFeature.test(name);
}

/** What a feature of the target's tree means, in words. Undefined for any other feature. */
export function describeTreeFeature(name: string, value: number): string | undefined {
  if (name === headFeature) return `target word ${value} takes the option's dependents`;
  const [, tag, position] = wordFeature.exec(name) ?? [];
  return (
    tag &&
    `target word ${position} is tagged ${tag}; its head is ${value === 0 ? 'outside the option' : `word ${value}`}`
  );
}

export function treeFeatures({ tags, heads, head }: TargetPhrase): Features {
  return [
    [headFeature, head + 1],
    ...tags.map((tag, at): Features[number] => [`${tag}@${at + 1}`, heads[at] + 1]),
  ];
}

/** By default the last word is the head, and the others depend on it. Returns a message if the features make no tree. */
export function readTargetPhrase(words: string[], features: Features): TargetPhrase | string {
  const isPosition = (value: number, least: number) =>
    Number.isInteger(value) && value >= least && value <= words.length;
  const stated = new Map<number, { tag: string; head: number }>();
  let head: number | undefined;
  for (const [name, value] of features) {
    const [, tag, position] = wordFeature.exec(name) ?? [];
    if (name === headFeature && !isPosition(value, 1))
      return `head=${value} names no word of the target, which count from 1.`;
    if (name === headFeature) head = value - 1;
    if (tag === undefined) continue;
    if (!isPosition(Number(position), 1) || !isPosition(value, 0))
      return `${name}=${value} names no word of the target, which count from 1.`;
    stated.set(Number(position) - 1, { tag, head: value - 1 });
  }
  head ??= words.findLastIndex((_, at) => (stated.get(at)?.head ?? noHead) === noHead);
  const heads = words.map((_, at) => stated.get(at)?.head ?? (at === head ? noHead : head));
  if (head < 0 || firstInCycle(heads) !== undefined) return 'The heads of the target words form a cycle.';
  if (heads[head] !== noHead) return `Word ${head + 1} is the head, so it must depend on 0.`;
  if (!isProjective(heads)) return 'The arcs between the target words cross.';
  return { words, tags: words.map((_, at) => stated.get(at)?.tag ?? unknownTag), heads, head };
}
