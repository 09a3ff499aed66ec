import type { Command } from 'commander';
import { listOf, plural } from '../../base/wording';
import { arpaLines } from '../../frontend/formats/arpa-writer';
import { mostOrder } from '../../engine/grammar/model-data';
import type { InputChoices } from '../../engine/input/input-options';
import { inPieces } from '../../host/io/pieces';
import { defaultOrder, estimateLanguageModel } from '../../training/language-model';
import { encodingOption, exitWith, inputOption, treebankOption, wholeNumber } from '../options';
import { checkOutput, writeOutput } from '../output';
import { withProgress } from '../progress';
import { ExitStatus, note } from '../terminal';

interface Options extends InputChoices {
  order: number;
  output: string;
  encoding?: string;
}

async function lm(text: string, { output, ...options }: Options): Promise<number> {
  await checkOutput(output, [text]);
  const { model, summary } = await withProgress((onProgress) =>
    estimateLanguageModel(text, { ...options, onProgress, note }),
  );
  await writeOutput(output, inPieces(arpaLines(model)));
  const ngrams = listOf(summary.ngrams.map((count, at) => plural(count, `${at + 1}-gram`)));
  note(`xrs: wrote ${ngrams} from ${plural(summary.sentences, 'sentence')}.`);
  return summary.leftOut > 0 ? ExitStatus.foundErrors : ExitStatus.fine;
}

export function defineLm(program: Command): void {
  program
    .command('lm')
    .description('make an n-gram language model, with modified Kneser-Ney smoothing')
    .argument('<text>', 'sentences, trees or CoNLL-U; - is standard input')
    .option('--order <n>', 'the most words in an n-gram', wholeNumber(mostOrder), defaultOrder)
    .requiredOption(
      '-o, --output <file>',
      'the ARPA file to write, compressed if its name ends in .gz; - is standard output',
    )
    .addOption(inputOption('the text'))
    .addOption(treebankOption())
    .addOption(encodingOption())
    .action(exitWith(lm));
}
