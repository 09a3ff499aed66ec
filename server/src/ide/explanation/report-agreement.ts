import { cite, listOf, shorten } from '../../base/wording';
import type { RuleId } from '../../engine/decode/translation';
import type { Disagreement, ValueClaim } from '../../engine/explain/explanation';
import { printSides } from '../../frontend/xrs/print';
import type { Project } from '../../frontend/project/project';
import { ruleWithId } from '../rule-refs';
import { item, paragraph, type Block, type Phrase } from './blocks';

/** `m` or `1` could mean anything, so a value is spelled out only under a param whose name says what it is. */
const usualValues: [param: RegExp, values: Record<string, string>][] = [
  [
    /^gen(der|us)?$/i,
    { m: 'masculine', masc: 'masculine', f: 'feminine', fem: 'feminine', n: 'neuter', neut: 'neuter' },
  ],
  [/^num(ber|erus)?$/i, { sg: 'singular', sing: 'singular', pl: 'plural', plur: 'plural', du: 'dual' }],
  [/^pers(on)?$/i, { 1: 'first person', 2: 'second person', 3: 'third person' }],
  [
    /^(case|kasus)$/i,
    {
      nom: 'nominative',
      acc: 'accusative',
      dat: 'dative',
      gen: 'genitive',
      abl: 'ablative',
      voc: 'vocative',
    },
  ],
  [/^tense$/i, { prs: 'present', pres: 'present', pst: 'past', past: 'past', fut: 'future' }],
  [/^mood$/i, { ind: 'indicative', sbjv: 'subjunctive', imp: 'imperative' }],
];

/** Undefined unless every value has a usual name. */
function usualNames(param: string, values: readonly string[]): string | undefined {
  const names = new Map(Object.entries(usualValues.find(([name]) => name.test(param))?.[1] ?? {}));
  const spelled = values.flatMap((value) => names.get(value.toLowerCase()) ?? []);
  return spelled.length === values.length ? listOf(spelled, 'or') : undefined;
}

function valuesInWords(param: string, values: readonly string[]): string {
  return usualNames(param, values) ?? `${param} ${listOf(values, 'or')}`;
}

/** One sentence. `nameOf` gives a rule's name, or a link to it. */
function sentenceFor<Name>(disagreement: Disagreement, nameOf: (rule: RuleId) => Name): (string | Name)[] {
  if (disagreement.kind === 'missing-form') {
    const { paradigm, stem, values } = disagreement;
    const wanted = listOf(Object.entries(values).map(([param, some]) => valuesInWords(param, some)));
    return [`The paradigm ${cite(paradigm)} has no form${stem && ` of ${cite(stem)}`} that is ${wanted}.`];
  }
  const { param, claims } = disagreement;
  const [first, second] = claims.map((claim: ValueClaim) => {
    const values = valuesInWords(param, claim.values);
    const verb = usualNames(param, claim.values) ? 'is' : 'has';
    if (claim.kind === 'words') return [`${cite(claim.text)} ${verb} ${values}`];
    return [claim.kind === 'start' ? "'start'" : nameOf(claim.rule), ` wants ${values}`];
  });
  return [...first, ' here, but ', ...second, '.'];
}

export function describeDisagreement(disagreement: Disagreement): string {
  return sentenceFor(disagreement, () => 'a rule').join('');
}

export function disagreementBlocks(project: Project, disagreement: Disagreement): Block[] {
  const link = (id: RuleId): Phrase => ({ rule: ruleWithId(project, id) });
  const ruleItem = (id: RuleId, role: string) =>
    item(link(id), ` ${role}: `, {
      code: shorten(printSides(ruleWithId(project, id).table.read(id.rule)), 120),
    });
  const sentence = paragraph(...sentenceFor(disagreement, link));
  if (disagreement.kind === 'missing-form') return [sentence, ruleItem(disagreement.rule, 'needs it')];
  const claims = disagreement.claims.flatMap((claim) => (claim.kind === 'start' ? [] : claim));
  const isOneRule = new Set(claims.map(({ rule }) => `${rule.table} ${rule.rule}`)).size < claims.length;
  const roleOf = (claim: ValueClaim) => (claim.kind === 'words' ? `has ${cite(claim.text)}` : 'asks for it');
  return [
    sentence,
    ...(isOneRule
      ? [ruleItem(claims[0].rule, 'has both')]
      : claims.map((claim) => ruleItem(claim.rule, roleOf(claim)))),
    ...disagreement.tiedBy.map((id) => ruleItem(id, 'ties them')),
  ];
}
