import { UserError } from '../base/errors';
import { Decoder } from '../decode/decoder';
import { inputOptionsFor } from '../decode/input-options';
import { explain as findExplanation } from '../explain/explain';
import { Fixer } from '../ide/explanation/fixes';
import { reportOn } from '../ide/explanation/report';
import { asText } from '../ide/explanation/typeset';
import { directEngine } from '../ide/jobs';
import { packInput } from '../input/input';
import type { InputChoices } from '../input/input-options';
import { splitText } from '../input/input-splitter';
import type { ReadOptions } from '../io/disk';
import { watchMemory } from '../threads/memory-guard';
import { explanationJson } from './explanation-json';
import { GrammarArgument } from './grammar-argument';
import { ExitStatus, note, printable, writeLines } from './terminal';

export async function explain(
  grammarPath: string,
  text: string,
  options: ReadOptions & InputChoices & { expect?: string; json?: boolean },
): Promise<number> {
  const argument = await GrammarArgument.openToDecode(grammarPath, options, { needsRules: false });
  const { inputs, warnings } = splitText(text, inputOptionsFor(argument.project.grammar, options));
  if (inputs.length !== 1)
    throw new UserError(`Give one sentence or tree to explain; the text holds ${inputs.length}.`);
  for (const { message } of warnings) note(`xrs: warning: ${message}`);
  const [{ read }] = inputs;
  if (read.kind !== 'input') {
    note(
      `xrs: ${read.kind === 'broken' ? read.message : 'This is a failed parse; there is nothing to explain.'}`,
    );
    return ExitStatus.faults;
  }
  const { project } = argument;
  const explanation = findExplanation(new Decoder(project.grammar), read.input, options.expect, watchMemory);
  const fixes = await new Fixer(
    { project, input: packInput(read.input), expected: options.expect },
    directEngine,
  ).fixesFor(explanation);
  if (options.json) {
    await writeLines([explanationJson(text, explanation, fixes, argument)]);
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
