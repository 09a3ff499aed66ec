import type { Command } from 'commander';
import { version } from '../../../../package.json';
import { formatCount, formatNumber, plural } from '../../base/wording';
import { scoresOf, type Scores } from '../../training/evaluate/scores';
import { defaultSamples } from '../../training/evaluate/significance';
import { tokenisationWarnings } from '../../training/evaluate/tokenisation';
import { requireOneStandardInput } from '../../host/io/inputs';
import { bySentence, readReferenceFiles, readSentences } from '../../training/references';
import { exitWith, inputOption, wholeNumber } from '../options';
import { ExitStatus, note, printable, writeLines } from '../terminal';
import { tokenisationOf, withScoringOptions, type ScoringOptions } from './scoring-options';

interface Options extends ScoringOptions {
  against?: string;
  samples: number;
  chrfLowercase?: boolean;
  json?: boolean;
}

/** The settings that the scores depend on, under sacreBLEU's names where it has them. */
function signatureOf(options: Options): string {
  const tokenisation = tokenisationOf(options);
  const settings = {
    nrefs: options.reference.length,
    case: options.lowercase ? 'lc' : 'mixed',
    tok: tokenisation?.tokenize ?? (options.characters ? 'char' : 'none'),
    smooth: tokenisation ? 'exp' : 'none',
    order: options.order,
    'chrf-case': options.chrfLowercase ? 'lc' : 'mixed',
    bs: options.samples,
    seed: options.seed,
    version: `xrs-${version}`,
  };
  return Object.entries(settings)
    .map((setting) => setting.join(':'))
    .join('|');
}

function* report(scores: Scores, options: Options): Iterable<string> {
  const row = (name: string, key: keyof Scores['intervals'], digits: number) => {
    const [score, low, high] = [scores[key], ...scores.intervals[key]].map((value) => value.toFixed(digits));
    return `${name} ${score} (95% interval ${low} to ${high})`;
  };
  const { against, precisions, outputLength, referenceLength } = scores;
  yield row('BLEU', 'bleu', 2);
  yield row('NIST', 'nist', 4);
  yield row('mWER', 'mwer', 2);
  yield row('chrF', 'chrf', 2);
  yield `Precisions ${precisions.map((value) => value.toFixed(1)).join(' / ')}, brevity penalty ${scores.brevityPenalty.toFixed(3)}`;
  yield `${plural(scores.sentences, 'sentence')}, ${plural(outputLength, options.characters || options.tokenize === 'char' ? 'character' : 'word')} for the references' ${formatCount(referenceLength)}`;
  yield `Signature ${signatureOf(options)}`;
  if (!against) return;
  const [better, worse, same] = [against.better, against.worse, against.same].map(formatCount);
  yield `Against ${printable(options.against!)} (BLEU ${against.bleu.toFixed(2)}): ${better} better, ${worse} worse, ${same} the same; sign test p = ${formatNumber(against.p)}`;
}

async function score(path: string, options: Options): Promise<number> {
  requireOneStandardInput([path, options.against, ...options.reference]);
  const tokenisation = tokenisationOf(options);
  const reading = { ...options, tokenisation, note };
  const outputs = await readSentences(path, reading);
  const like = { path, count: outputs.length };
  const referenceFiles = await readReferenceFiles(options.reference, like, reading);
  const against =
    options.against === undefined ? undefined : await readSentences(options.against, reading, like);
  const systems = [{ path, sentences: outputs }];
  if (against) systems.push({ path: options.against!, sentences: against });
  if (tokenisation || !options.characters) {
    const settings = tokenisation ?? { tokenize: 'none', lowercase: false };
    for (const warning of tokenisationWarnings(systems, referenceFiles, settings))
      note(`xrs: warning: ${warning}`);
  }
  const isSacreBleu = tokenisation !== undefined;
  const references = bySentence(referenceFiles, isSacreBleu);
  const scores = scoresOf(outputs, references, { ...options, smooth: isSacreBleu, against });
  await writeLines(
    options.json ? [JSON.stringify({ ...scores, signature: signatureOf(options) })] : report(scores, options),
  );
  return ExitStatus.fine;
}

export function defineScore(program: Command): void {
  withScoringOptions(program.command('score'))
    .description('measure translations against references: BLEU, NIST, mWER and chrF')
    .argument('<output>', 'the translations to score, one on each line; - is standard input')
    .option('--chrf-lowercase', 'ignore case in chrF, which --lowercase leaves alone')
    .option('--against <file>', "a baseline's output, to compare with by the sign test")
    .option(
      '--samples <n>',
      'bootstrap samples for the confidence intervals',
      wholeNumber(1e6),
      defaultSamples,
    )
    .addOption(inputOption('all the files'))
    .option('--json', 'print one JSON object')
    .action(exitWith(score));
}
