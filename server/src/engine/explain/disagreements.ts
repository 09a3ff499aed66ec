import { getOrCreate } from '../../base/collections';
import { startValues } from '../decode/agreement/start-values';
import type { RuleId } from '../decode/translation';
import type { Grammar } from '../grammar/grammar';
import type { Param, Values } from '../grammar/morphology/params';
import type { Constraint } from '../grammar/morphology/resolved-rule';
import type { LooseDerivation } from './closest-derivation';
import type { Disagreement, ValueClaim } from './explanation';

/** What fixes a value, the most trusted first: the later of two that clash is the one that is said to be wrong. */
const sources = ['start', 'demand', 'root', 'source-form', 'target-form', 'free-form'] as const;

/** Something that limits the values of one param. */
interface Claim {
  source: (typeof sources)[number];
  bits: Values;
  step: LooseDerivation;
  /** For a form, its place among the rule's inflected words. */
  word?: number;
  /** The steps whose variables have passed it up, from the lowest. */
  passedBy: LooseDerivation[];
}

/** A word that may take any form, and the values that it needs: before its own are counted, and after. */
interface FreeWord {
  needs: Values;
  needsAtLast: Values;
  clashes: boolean;
}

const mostShown = 4;

/** The claims on one param, in groups that must share a value. */
function tiedClaims(top: LooseDerivation, { mask }: Param, start: Values): Claim[][] {
  const steps = [top];
  for (const { children } of steps) steps.push(...children);
  const groups: Claim[][] = [];
  const atRoot = new Map<LooseDerivation, Claim[]>();
  const claim = (source: Claim['source'], values: Values, step: LooseDerivation, word?: number): Claim[] =>
    (values & mask) === mask && source !== 'free-form'
      ? []
      : [{ source, bits: values & mask, step, word, passedBy: [] }];

  for (const step of steps.toReversed()) {
    const { resolved, forms } = step.rule;
    const layers = resolved.binding.map((values) => claim('root', values, step));
    const join = (constraint: Constraint, claims: Claim[]) => {
      const tie = constraint.ties.find(({ params }) => (params & mask) !== 0n);
      if (tie) layers[tie.layer].push(...claims);
      else groups.push([...claims, ...claim('demand', constraint.values, step)]);
    };
    step.children.forEach((child, at) =>
      join(
        resolved.variables[at],
        atRoot.get(child)!.map((one) => ({ ...one, passedBy: [...one.passedBy, step] })),
      ),
    );
    resolved.words.forEach((word, at) =>
      join(word, claim(forms[at] ? `${word.side}-form` : 'free-form', step.forms[at].values, step, at)),
    );
    atRoot.set(step, layers[0]);
    groups.push(...layers.slice(1));
  }
  return [...groups, [...atRoot.get(top)!, ...claim('start', start, top)]];
}

/** The rules between two claims, from the one to the other. */
function rulesBetween(first: Claim, second: Claim): RuleId[] {
  const [up, down] = [first, second].map(({ step, passedBy }) => [step, ...passedBy]);
  const meeting = up.find((step) => down.includes(step))!;
  const steps = [...up.slice(0, up.indexOf(meeting) + 1), ...down.slice(0, down.indexOf(meeting)).reverse()];
  const between = steps.slice(1, second.source === 'start' ? undefined : -1);
  return [...new Map(between.map(({ rule: { id } }) => [`${id.table} ${id.rule}`, id])).values()];
}

/**
 * The values that clash in a derivation. A phrase is named by its output where it has one, and else by its `words` of
 * the input.
 */
export function disagreementsIn(
  grammar: Grammar,
  top: LooseDerivation,
  words: readonly string[],
): Disagreement[] {
  const { params, any } = grammar.morphology!;

  function describe({ source, bits, step, word }: Claim, param: Param): ValueClaim {
    const values = params.valuesOf(param, bits);
    if (source === 'start') return { kind: 'start', values };
    const { rule, part, forms } = step;
    if (source === 'demand') return { kind: 'demand', values, rule: rule.id };
    const text = word === undefined ? part.text : forms[word].text;
    return {
      kind: 'words',
      values,
      rule: rule.id,
      text: text || words.slice(part.node.start, part.node.end).join(' '),
    };
  }

  /** Whether a form that is spelled alike, and serves as well in the other params, has one of these values. */
  function hasFittingTwin({ step, word }: Claim, { mask }: Param, wanted: Values): boolean {
    if (word === undefined) return false;
    const { text, values } = step.forms[word];
    const needed = (values & ~mask) | wanted;
    return grammar
      .morphology!.formsOf(step.rule.resolved.words[word])
      .some(
        (form) =>
          form.text === text && (form.values & wanted) !== 0n && ((form.values | mask) & needed) === needed,
      );
  }

  const found: Disagreement[] = [];
  /** Clashes of words that only follow another word's mistake: `Richter` is dative after `dem`, but is accusative too. */
  const secondary: Disagreement[] = [];
  const freeWords = new Map<LooseDerivation, Map<number, FreeWord>>();
  const freeWordOf = ({ step, word }: Claim) =>
    getOrCreate(
      getOrCreate(freeWords, step, () => new Map()),
      word!,
      () => ({ needs: any, needsAtLast: any, clashes: false }),
    );
  for (const param of params.list) {
    for (const group of tiedClaims(top, param, startValues(grammar, top.part.node.label))) {
      group.sort((a, b) => sources.indexOf(a.source) - sources.indexOf(b.source));
      let [left, narrowest] = [param.mask, group[0]];
      for (const claim of group) {
        const clashes = (left & claim.bits) === 0n;
        if (claim.source === 'free-form') {
          freeWordOf(claim).needs &= left | ~param.mask;
          freeWordOf(claim).clashes ||= clashes;
        } else if (clashes) {
          const claims = [claim, { ...narrowest, bits: left }].map((one) => describe(one, param));
          const list = hasFittingTwin(claim, param, left) ? secondary : found;
          list.push({ kind: 'clash', param: param.name, claims, tiedBy: rulesBetween(claim, narrowest) });
        }
        if (!clashes && (left & claim.bits) !== left) [left, narrowest] = [left & claim.bits, claim];
      }
      for (const claim of group.filter(({ source }) => source === 'free-form'))
        freeWordOf(claim).needsAtLast &= left | ~param.mask;
    }
  }
  for (const [{ rule }, byPlace] of freeWords)
    for (const [at, word] of byPlace) if (word.clashes) found.push(...missingForm(grammar, rule, at, word));
  return (found.length > 0 ? found : secondary).slice(0, mostShown);
}

function missingForm(
  grammar: Grammar,
  { id, resolved }: LooseDerivation['rule'],
  at: number,
  { needs, needsAtLast }: FreeWord,
): Disagreement[] {
  const morphology = grammar.morphology!;
  const word = resolved.words[at];
  const forms = morphology.formsOf(word);
  const lacking = [needs, needsAtLast].find(
    (values) => !forms.some((form) => morphology.isPossible(form.values & values)),
  );
  if (lacking === undefined) return [];
  const named = forms.reduce((all, form) => all | form.named, 0n);
  const values = morphology.params.describe(lacking | (morphology.any & ~named));
  return [{ kind: 'missing-form', rule: id, paradigm: word.paradigm.name, stem: word.stem, values }];
}
