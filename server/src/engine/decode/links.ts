import type { Grammar } from '../grammar/grammar';
import type { Link, Rule, TargetItem } from '../grammar/rule';
import { sentenceEnd, sentenceStart } from '../lm/markers';
import { matchedWords } from './source-forms';
import type { DerivationStep, Translation } from './translation';

/**
 * Links a translation's `inputWords` to its output words, in order. A rule gives the links of its `align`. Without
 * those, a rule with one source word links that to all its target words, and a copied word is linked to its copy.
 */
export function linksOf({ derivation }: Translation, grammar: Grammar): Link[] {
  const isMarker = (item: TargetItem) =>
    grammar.settings.system?.marksSentences === true && (item === sentenceStart || item === sentenceEnd);
  // A quoted word with a space in it is several output words.
  const lengthOf = (word: string) => (word === '' || isMarker(word) ? 0 : word.split(' ').length);
  const lengths = new Array<number>(derivation.length).fill(0);
  for (let at = derivation.length - 1; at >= 0; at--) {
    const { target, children } = derivation[at];
    for (const item of target)
      lengths[at] += typeof item === 'number' ? lengths[children[item]] : lengthOf(item);
  }

  const links = new Map<string, Link>();
  const outputStarts = [0];
  derivation.forEach((step, at) => {
    const rule = step.rule && grammar.tables[step.rule.table].read(step.rule.rule);
    const outputs: number[][] = [];
    let next = outputStarts[at];
    // The rule's own target still has the sentence markers, which its links count, but it lacks the forms.
    for (const item of (!rule || rule.agreement || rule.openClass ? step : rule).target) {
      if (typeof item === 'string') outputs.push(Array.from({ length: lengthOf(item) }, () => next++));
      else [outputStarts[step.children[item]], next] = [next, next + lengths[step.children[item]]];
    }
    if (outputs.length === 0) return;
    const inputs = inputsOf(step, rule, derivation);
    const pairs: Link[] = rule?.alignment.length
      ? rule.alignment
      : inputs.length === 1
        ? outputs.map((_, target) => [0, target])
        : !rule && inputs.length === outputs.length
          ? outputs.map((_, place) => [place, place])
          : [];
    for (const [source, target] of pairs) {
      if (source >= inputs.length) continue;
      for (const input of inputs[source])
        for (const output of outputs[target] ?? []) links.set(`${input} ${output}`, [input, output]);
    }
  });
  return [...links.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

/** For each source word of a step, its positions in the input. A form may have several, or none. */
function inputsOf(
  step: DerivationStep,
  rule: Rule | undefined,
  derivation: readonly DerivationStep[],
): number[][] {
  const positions = ownWordsOf(step, derivation);
  if (!rule || !step.sourceForms) return positions.map((position) => [position]);
  return matchedWords(rule, step.sourceForms)
    .filter((_, at) => rule.source[at].kind === 'word')
    .map(({ length }) => positions.splice(0, length));
}

/** The positions of the input words that a step covers and its children do not. */
function ownWordsOf(step: DerivationStep, derivation: readonly DerivationStep[]): number[] {
  const positions: number[] = [];
  let next = step.start;
  for (const { start, end } of step.children.map((child) => derivation[child])) {
    while (next < start) positions.push(next++);
    next = end;
  }
  while (next < step.end) positions.push(next++);
  return positions;
}
