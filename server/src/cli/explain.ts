import { splitLines } from '../base/text';
import { Decoder } from '../engine/decode/decoder';
import { inputOptionsFor } from '../engine/decode/input-options';
import { explain as findExplanation } from '../engine/explain/explain';
import { Fixer } from '../ide/explanation/fixes';
import { reportOn } from '../ide/explanation/report';
import { asText } from '../ide/explanation/typeset';
import { directEngine } from '../engine/jobs';
import { packInput, readSentence, type ReadInput } from '../engine/input/input';
import type { InputChoices, InputOptions } from '../engine/input/input-options';
import { splitText } from '../engine/input/input-splitter';
import { watchMemory } from '../host/threads/memory-guard';
import { explanationJson } from './explanation-json';
import { GrammarArgument, type GrammarOptions } from './grammar-argument';
import { ExitStatus, note, printable, writeLines } from './terminal';

/** Reads the text as a single input. Several lines that are not one tree or CoNLL-U sentence are joined into one. */
function readOneInput(text: string, options: InputOptions): ReadInput {
  const asGiven = splitText(text, options);
  const isOne = asGiven.inputs.length === 1;
  const { inputs, warnings } = isOne ? asGiven : splitText(splitLines(text).join(' '), options);
  const read = inputs.at(0)?.read ?? readSentence('');
  if (!isOne && read.kind === 'input' && !read.input.tree)
    note('xrs: warning: The lines of the text are read as one sentence.');
  for (const { message } of warnings) note(`xrs: warning: ${message}`);
  return read;
}

export async function explain(
  grammarPath: string,
  text: string,
  options: GrammarOptions & InputChoices & { expect?: string; reverse?: boolean; json?: boolean },
): Promise<number> {
  const argument = await GrammarArgument.openToDecode(grammarPath, options, { needsRules: false });
  const read = readOneInput(text, inputOptionsFor(argument.project.grammar, options));
  if (read.kind !== 'input') {
    note(
      `xrs: ${read.kind === 'broken' ? read.message : 'This is a failed parse; there is nothing to explain.'}`,
    );
    return ExitStatus.foundErrors;
  }
  const { project } = argument;
  const { expect: expected, reverse } = options;
  const direction = reverse ? 'reverse' : 'forward';
  const explanation = findExplanation(
    new Decoder(project.grammar),
    read.input,
    expected,
    watchMemory,
    direction,
  );
  const fixer = new Fixer({ project, input: packInput(read.input), expected, direction }, directEngine);
  const [advice, fixes] = [await fixer.adviceOn(explanation), await fixer.fixesFor(explanation)];
  if (options.json) {
    await writeLines([explanationJson(text, explanation, advice, fixes, argument)]);
  } else {
    const { verdict, best } = explanation;
    const now =
      verdict === 'no-derivation' || verdict === 'unreachable' ? ['', `It now gives: ${best.text}`] : [];
    const offers = fixes.map(({ title }, at) => `${at === 0 ? '\nFix' : 'Or'}: ${title}`);
    await writeLines(
      [asText(reportOn(project, explanation, advice), project.root.path), ...now, ...offers].map(printable),
    );
  }
  return ExitStatus.fine;
}
