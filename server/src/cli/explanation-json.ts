import type { RuleId } from '../engine/decode/translation';
import type { Explanation, MissingRule } from '../engine/explain/explanation';
import type { Fix } from '../ide/explanation/fixes';
import { describeDifference } from '../ide/explanation/report';
import { printSides } from '../frontend/xrs/print';
import { oneTranslationJson, ruleOrigin, withMember, type Origins } from '../batch/translation-json';

export function explanationJson(
  input: string,
  explanation: Explanation,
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
    details = { gaps };
  } else if (verdict === 'unreachable') {
    const shortfalls = explanation.shortfalls.map((one) => ({
      ...place(one),
      wanted: one.wanted,
      gives: one.gives,
      ...missing(one.missing),
    }));
    details = { shortfalls, unproducedWords: explanation.unproducedWords, writtenAs: explanation.writtenAs };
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
    };
  }
  const fixList = fixes.map(({ title, verified, changes }) => ({
    title,
    verified,
    changes: changes.map((change) =>
      change.kind === 'set'
        ? { file: argument.showPath(change.path), line: change.line + 1, [change.attribute]: change.value }
        : { add: change.text },
    ),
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
