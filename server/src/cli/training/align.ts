import { availableParallelism } from 'node:os';
import { Option, type Command } from 'commander';
import { UserError } from '../../base/errors';
import { formatCount, plural } from '../../base/wording';
import type { Link } from '../../engine/grammar/rule';
import { printLinks } from '../../frontend/formats/writing';
import { inPieces } from '../../host/io/pieces';
import { alignCorpus, type CorpusLinks } from '../../training/align/align-corpus';
import { NumberedCorpus } from '../../training/align/numbered-corpus';
import { BadPair } from '../../training/bad-pair';
import { corpusPaths, readCorpus } from '../../training/corpus';
import { pathOfSide, type SentenceFiles } from '../../training/corpus-sides';
import { combinations, combine } from '../../training/extract/alignment';
import {
  encodingOption,
  exitWith,
  inputOption,
  jobsOption,
  outputOption,
  seedNumber,
  treebankOption,
} from '../options';
import { checkOutput, writeOutput } from '../output';
import { withProgress } from '../progress';
import { ExitStatus, note } from '../terminal';
import { addCorpusFileOptions, requireSentenceFiles } from './corpus-options';

const linkChoices = [...combinations, 'forward', 'reverse'] as const;

interface Options extends SentenceFiles {
  combine: (typeof linkChoices)[number];
  seed: number;
  jobs?: number;
  output?: string;
}

/** A pair that cannot be aligned keeps its place in the corpus, so that line N of the output belongs to pair N. */
async function readPairs(files: SentenceFiles): Promise<{ corpus: NumberedCorpus; skipped: number }> {
  const corpus = new NumberedCorpus();
  let skipped = 0;
  const adviceOnRawText =
    "It is split only at spaces. 'xrs train --text' tokenises and aligns ordinary text.";
  for await (const batch of readCorpus(
    { ...files, adviceOnRawText },
    { needsTrees: [], combination: 'union' },
  )) {
    for (const pair of batch) {
      if (pair instanceof BadPair) {
        note(`${pair.path}:${pair.line + 1}: warning: ${pair.message} The pair gets an empty line.`);
        corpus.add([], []);
        skipped++;
      } else corpus.add(pair.source.words, pair.target.words);
    }
  }
  if (corpus.pairs === 0) throw new UserError(`${pathOfSide(files, 'source')} is empty.`);
  return { corpus, skipped };
}

function linksOf(links: CorpusLinks, pair: number, how: Options['combine']): Link[] {
  if (how === 'forward' || how === 'reverse') return links[how](pair);
  return combine(links.forward(pair), links.reverse(pair), how);
}

function* linkLines(links: CorpusLinks, pairs: number, how: Options['combine']): Iterable<string> {
  for (let pair = 0; pair < pairs; pair++) yield printLinks(linksOf(links, pair, how));
}

async function align(options: Options): Promise<number> {
  const { output, seed, jobs = availableParallelism() } = options;
  requireSentenceFiles(options);
  await checkOutput(output, corpusPaths(options));
  const { corpus, skipped } = await withProgress((onProgress) => readPairs({ ...options, onProgress, note }));
  const links = await withProgress((onProgress) =>
    alignCorpus(corpus, { seed, jobs, onProgress: (fraction) => onProgress?.('aligning words', fraction) }),
  );
  await writeOutput(output, inPieces(linkLines(links, corpus.pairs, options.combine)));
  const aligned = plural(corpus.pairs - skipped, 'pair');
  note(`xrs: aligned ${aligned}${skipped > 0 ? `; ${formatCount(skipped)} skipped` : ''}.`);
  return ExitStatus.fine;
}

export function defineAlign(program: Command): void {
  const command = program
    .command('align')
    .description('align the words of sentence pairs, and print links i-j, one line for each pair')
    .option('--source <file>', 'the source side: sentences with spaces between words, trees or CoNLL-U')
    .option('--target <file>', 'the target side, in the same order');
  addCorpusFileOptions(command)
    .addOption(
      new Option('--combine <how>', 'how to combine the two directions, or which one to print')
        .choices(linkChoices)
        .default('grow-diag-final-and'),
    )
    .option('--seed <n>', 'the random seed; the same seed gives the same links', seedNumber, 1)
    .addOption(jobsOption())
    .addOption(outputOption())
    .addOption(inputOption('the source'))
    .addOption(inputOption('the target', '--target-input'))
    .addOption(treebankOption())
    .addOption(encodingOption())
    .action(exitWith(align));
}
