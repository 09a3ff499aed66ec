import type { RuleId } from '../engine/decode/translation';
import type { Disagreement, Explanation, MissingRule, Shortfall } from '../engine/explain/explanation';
import type { Change, Fix } from '../ide/explanation/changes';
import type { ParamAdvice } from '../ide/explanation/param-advice';
import { describeDifference } from '../ide/explanation/report';
import { describeDisagreement } from '../ide/explanation/report-agreement';
import { printSides } from '../frontend/xrs/print';
import { oneTranslationJson, ruleOrigin, withMember, type Origins } from '../batch/translation-json';

export function explanationJson(
  input: string,
  explanation: Explanation,
  { rival, suggestion }: ParamAdvice,
  fixes: Fix[],
  argument: Origins,
): string {
  const { verdict, words, complete, isTree, best, respelled, asText, sentence } = explanation;
  const origin = (id: RuleId | undefined) => id && ruleOrigin(id, argument);
  const place = ({ label, start, end }: { label: string; start: number; end: number }, parsed = words) => ({
    label,
    span: [start, end],
    text: parsed.slice(start, end).join(' '),
  });
  const missing = ({ rule, inferred }: MissingRule) => ({ missingRule: printSides(rule), inferred });
  const statement = (path: string, line: number) => ({ file: argument.showPath(path), line: line + 1 });
  const changeJson = (change: Change) => {
    if (change.kind === 'set')
      return { ...statement(change.path, change.line), [change.attribute]: change.value };
    if (change.kind === 'add-braces') return { ...statement(change.path, change.line), write: change.text };
    if (change.kind === 'add-values')
      return { ...statement(change.path, change.position.line), write: change.text };
    return { add: change.text };
  };
  const shortfallJson = (one: Shortfall) => ({
    ...place(one),
    wanted: one.wanted,
    gives: one.gives,
    ...missing(one.missing),
  });
  const disagreementJson = (one: Disagreement) => ({
    ...one,
    ...(one.kind === 'clash'
      ? {
          claims: one.claims.map((claim) =>
            claim.kind === 'start' ? claim : { ...claim, rule: origin(claim.rule) },
          ),
          tiedBy: one.tiedBy.map(origin),
        }
      : { rule: origin(one.rule) }),
    message: describeDisagreement(one),
  });
  let details = {};
  if (verdict === 'no-derivation') {
    const gaps = explanation.gaps.map((gap) => ({
      ...place(gap),
      smallest: gap.smallest.map((one) => place(one)),
      unknownWords: gap.unknownWords,
      wantedBy: origin(gap.wantedBy),
      coveredAs: gap.coveredAs,
      nearMatches: gap.nearMatches.map(({ rule, difference }) => ({
        ...origin(rule),
        ...difference,
        message: describeDifference(difference, isTree),
      })),
      ...missing(gap.missing),
    }));
    details = {
      gaps,
      disagreements: explanation.disagreements?.map(disagreementJson),
      shortfalls: explanation.shortfalls?.map(shortfallJson),
    };
  } else if (verdict === 'unreachable') {
    details = {
      shortfalls: explanation.shortfalls.map(shortfallJson),
      unproducedWords: explanation.unproducedWords,
      writtenAs: explanation.writtenAs,
      disagreements: explanation.disagreements?.map(disagreementJson),
    };
  } else if (verdict === 'outscored') {
    const stepsOf = ({ derivation, inputWords }: typeof best, steps: number[]) =>
      steps.map((at) => ({
        ...origin(derivation[at].rule),
        ...place(derivation[at], inputWords),
        score: derivation[at].score,
      }));
    const { margin, expected, onlyInBest, onlyInExpected } = explanation;
    details = {
      error: explanation.error,
      margin,
      onlyInBest: stepsOf(best, onlyInBest),
      onlyInExpected: stepsOf(expected, onlyInExpected),
      rivalTest: rival && {
        ...statement(rival.path, rival.test.range.start.line),
        input: rival.input,
        expected: rival.expected,
        wouldGet: rival.translation,
        inReverse: rival.inReverse,
      },
      suggestion: suggestion && {
        param: suggestion.param,
        verified: suggestion.verified,
        changes: suggestion.changes.map(changeJson),
      },
    };
  }
  const fixList = fixes.map(({ title, verified, changes }) => ({
    title,
    verified,
    changes: changes.map(changeJson),
  }));
  const json = withMember(
    JSON.stringify({ verdict, input, complete, ...details, respelled, asText, sentence, fixes: fixList }),
    'best',
    oneTranslationJson(best, argument),
  );
  return verdict === 'outscored'
    ? withMember(json, 'expected', oneTranslationJson(explanation.expected, argument))
    : json;
}
