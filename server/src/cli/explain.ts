import { neverCancelled } from '../base/errors';
import { Decoder } from '../decode/decoder';
import type { RuleId } from '../decode/translation';
import { explain as findExplanation } from '../explain/explain';
import type { Explanation, MissingRule } from '../explain/explanation';
import { Fixer, type Fix } from '../ide/explanation/fixes';
import { describeDifference, reportOn } from '../ide/explanation/report';
import { asText } from '../ide/explanation/typeset';
import { directEngine } from '../ide/jobs';
import { packInput, readInput } from '../input/input';
import type { ReadOptions } from '../io/disk';
import { printSides } from '../language/print';
import { GrammarArgument } from './grammar-argument';
import { ExitStatus, note, printable, writeLines } from './terminal';
import { oneTranslationJson, ruleOrigin, withMember } from './translation-json';

export async function explain(
  grammarPath: string,
  text: string,
  options: ReadOptions & { expect?: string; json?: boolean },
): Promise<number> {
  const argument = await GrammarArgument.openToDecode(grammarPath, options);
  const read = readInput(text);
  if (read.kind !== 'input') {
    note(
      `xrs: ${read.kind === 'broken' ? read.message : 'This is a failed parse; there is nothing to explain.'}`,
    );
    return ExitStatus.faults;
  }
  const { project } = argument;
  const explanation = findExplanation(
    new Decoder(project.grammar),
    read.input,
    options.expect,
    neverCancelled,
  );
  const fixes = await new Fixer(
    { project, input: packInput(read.input), expected: options.expect },
    directEngine,
  ).fixesFor(explanation);
  if (options.json) {
    await writeLines([toJson(text, explanation, fixes, argument)]);
  } else {
    const { verdict, best } = explanation;
    const now =
      verdict === 'no-derivation' || verdict === 'unreachable' ? ['', `It now gives: ${best.text}`] : [];
    const advice = fixes.map(({ title }, at) => `${at === 0 ? '\nFix' : 'Or'}: ${title}`);
    await writeLines(
      [asText(reportOn(project, explanation), project.root.path), ...now, ...advice].map(printable),
    );
  }
  return ExitStatus.fine;
}

function toJson(input: string, explanation: Explanation, fixes: Fix[], argument: GrammarArgument): string {
  const { verdict, words, complete, isTree, best } = explanation;
  const origin = (id: RuleId | undefined) => id && ruleOrigin(id, argument);
  const place = ({ label, start, end }: { label: string; start: number; end: number }) => ({
    label,
    span: [start, end],
    text: words.slice(start, end).join(' '),
  });
  const missing = ({ rule, inferred }: MissingRule) => ({ missingRule: printSides(rule), inferred });
  let details = {};
  if (verdict === 'no-derivation') {
    const gaps = explanation.gaps.map((gap) => ({
      ...place(gap),
      smallest: gap.smallest.map(place),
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
    details = { shortfalls, unproducedWords: explanation.unproducedWords };
  } else if (verdict === 'outscored') {
    const stepsOf = ({ derivation }: typeof best, steps: number[]) =>
      steps.map((at) => ({
        ...origin(derivation[at].rule),
        ...place(derivation[at]),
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
    JSON.stringify({ verdict, input, complete, ...details, fixes: fixList }),
    'best',
    oneTranslationJson(best, argument),
  );
  return verdict === 'outscored'
    ? withMember(json, 'expected', oneTranslationJson(explanation.expected, argument))
    : json;
}
