import { formats } from '../frontend/formats/formats';
import type { FormatName } from '../frontend/formats/grammar-file';
import type { ReadOptions } from '../host/io/disk';
import { inPieces } from '../host/io/pieces';
import { ranksByProbability, tableLines } from '../frontend/transform/convert';
import { xrsLines } from '../frontend/transform/xrs-output';
import { GrammarArgument } from './grammar-argument';
import { GrammarOutput } from './grammar-output';
import { ExitStatus, note } from './terminal';

interface Options extends ReadOptions {
  to: FormatName;
  output?: string;
  logprob?: boolean;
}

export async function convert(file: string, options: Options): Promise<number> {
  const argument = await GrammarArgument.open(file, options);
  const errors = argument.reportErrors();
  const { project } = argument;
  const output = new GrammarOutput(options.output);
  output.noteUnread(project.files);
  const withLogprob = options.logprob ?? ranksByProbability(project.grammar);
  const lines =
    options.to === 'xrs'
      ? xrsLines(project, output)
      : tableLines(project, formats[options.to].writer!, withLogprob, output.note);
  await output.write(inPieces(lines));
  if (project.grammar.tables.every(({ size }) => size === 0)) note(`xrs: ${file} holds no rule.`);
  return errors > 0 ? ExitStatus.foundErrors : ExitStatus.fine;
}
