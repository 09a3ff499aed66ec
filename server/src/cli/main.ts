#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError, Option } from 'commander';
import { version } from '../../../package.json';
import { UserError } from '../base/errors';
import { limits } from '../base/limits';
import { defaultBeam, defaultRescoredList } from '../engine/decode/search';
import { formatNames, formats } from '../frontend/formats/formats';
import { describeBug } from '../host/io/bug-report';
import { isOutOfMemory } from '../host/threads/memory-guard';
import { convert } from './convert';
import { explain } from './explain';
import { filter } from './filter';
import { fmt } from './fmt';
import { lint } from './lint';
import {
  encodingOption,
  exitWith,
  formatOption,
  fraction,
  inputOption,
  jobsOption,
  modelOption,
  outputOption,
  positiveNumber,
  searchOption,
  textOption,
  treebankOption,
  wholeNumber,
} from './options';
import { outOfMemoryLine, reportOutOfMemory } from './out-of-memory';
import { stats } from './stats';
import { ExitStatus, note } from './terminal';
import { test } from './test';
import { defineAlign } from './training/align';
import { defineExtract } from './training/extract';
import { defineLm } from './training/lm';
import { defineScore } from './training/score';
import { defineTrain } from './training/train';
import { defineTune } from './training/tune';
import { translate } from './translate';
import { expandWildcards } from './wildcards';

const program = new Command('xrs')
  .description(
    'Check, run and train machine-translation transfer grammars. xRs stands for extended (x) left-hand sides, root-to-frontier (R), string (s) output: the tree-to-string transducers whose rules these grammars hold.',
  )
  .version(version)
  .exitOverride();

const anyGrammar = 'a grammar, a rule table or a decoder configuration';

function grammarCommand(name: string): Command {
  return program.command(name).addOption(formatOption()).addOption(encodingOption());
}

grammarCommand('lint')
  .description('report diagnostics (errors and warnings) for grammars and rule tables')
  .argument('<file...>', 'grammars, rule tables or decoder configurations; - is standard input')
  .option('--json', 'print one JSON object per diagnostic')
  .action(exitWith(lint));

grammarCommand('translate')
  .description('translate sentences or trees')
  .argument('<grammar>', anyGrammar)
  .argument('[input]', 'a file of sentences, trees or CoNLL-U; - is standard input', '-')
  .addOption(inputOption('the input'))
  .addOption(treebankOption())
  .addOption(textOption())
  .addOption(
    new Option('--reverse', "parse by the rules' target sides, and put out their source words").conflicts(
      'lm',
    ),
  )
  .option('-k <n>', 'list the n best distinct translations', wholeNumber(limits.kBest))
  .option('--weights <file>', "weights that replace the grammar's own of the same name")
  .addOption(modelOption())
  .addOption(searchOption())
  .option(
    '--beam <n>',
    `hypotheses per node (default: ${defaultBeam}); with --search rescore, how many translations are rescored (default: ${defaultRescoredList})`,
    wholeNumber(1e9),
  )
  .option('--table-limit <n>', 'the most rules tried at a node', wholeNumber(1e9))
  .option('--table-threshold <p>', 'try only rules with at least this P(target | source)', fraction)
  .option('--stack-limit <n>', 'the most hypotheses kept at a node', wholeNumber(1e9))
  .option(
    '--stack-threshold <p>',
    'keep only hypotheses at least p times as probable as the best at their node',
    fraction,
  )
  .addOption(jobsOption())
  .option('--forest', "report the size of each input's forest")
  .option('--json', 'print one JSON object per input')
  .action(exitWith(translate));

grammarCommand('explain')
  .description('say why an input gets no complete translation, or not the expected one')
  .argument('<grammar>', anyGrammar)
  .argument('<text>', 'a sentence or a tree')
  .addOption(inputOption('the text'))
  .addOption(treebankOption())
  .addOption(textOption())
  .option('--expect <text>', 'the translation that the text should get')
  .option('--reverse', 'the text is of the target language, and is translated in reverse')
  .option('--json', 'print one JSON object')
  .action(exitWith(explain));

grammarCommand('test')
  .description("run a grammar's test statements")
  .argument('<grammar...>', '.xrs files with test statements')
  .addOption(textOption())
  .option('--update', 'replace the expected translations that differ')
  .option('--coverage', 'report which rules the tests use, only match, or never match')
  .option('--json', 'print one JSON object per test')
  .action(exitWith(test));

program
  .command('fmt')
  .description('format .xrs files in place')
  .argument('<file...>', '.xrs files; - formats standard input to standard output')
  .option('--check', 'change nothing; list the files that are not formatted')
  .action(exitWith(fmt));

grammarCommand('stats')
  .description("count a grammar's words, features, and rules by root, rank, height and probability")
  .argument('<file>', anyGrammar)
  .option('--json', 'print one JSON object')
  .action(exitWith(stats));

grammarCommand('convert')
  .description('write a grammar in another format, and report what that format cannot express')
  .argument('<file>', anyGrammar)
  .addOption(
    new Option('--to <format>', 'the format to write')
      .choices(formatNames.filter((name) => formats[name].writer))
      .makeOptionMandatory(),
  )
  .addOption(outputOption())
  .option(
    '--logprob',
    'write ln P(rule | root) as a feature (default: yes, unless the rules have features of their own)',
  )
  .option('--no-logprob', 'leave out the ln P(rule | root) feature')
  .action(exitWith(convert));

grammarCommand('filter')
  .description('make a grammar smaller, by keeping only some of its rules')
  .argument('<grammar>', anyGrammar)
  .option('--for <input>', 'keep the rules that can apply to the sentences or trees in this file')
  .addOption(inputOption('the file given to --for'))
  .addOption(treebankOption())
  .addOption(textOption())
  .option('--top <n>', 'keep the n best rules of each source side', wholeNumber(1e9))
  .option('--min-count <n>', 'keep the rules with at least this count', positiveNumber)
  .option(
    '--min-purity <p>',
    "keep the rules whose variables have at least this purity (Zhou's prior)",
    fraction,
  )
  .option('--weights <file>', 'the weights by which --top ranks rules')
  .addOption(outputOption())
  .action(exitWith(filter));

for (const define of [defineAlign, defineExtract, defineLm, defineTune, defineScore, defineTrain])
  define(program);

program
  .command('lsp')
  .description('run the language server on standard input and output')
  .addOption(new Option('--stdio').hideHelp())
  .addOption(new Option('--clientProcessId <id>').hideHelp())
  .action(() => {
    // A bundle of its own, so that the other commands start sooner.
    const server: typeof import('../lsp/server') = createRequire(__filename)('./server.js');
    server.serve();
  });

// `xrs ... | head` is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') note(`xrs: cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? undefined : ExitStatus.couldNotRun);
});

process.on('uncaughtException', (error) => {
  note(isOutOfMemory(error) ? outOfMemoryLine() : `xrs: ${describeBug(error)}`);
  process.exit(ExitStatus.couldNotRun);
});

program.hook('preSubcommand', (_, command) => reportOutOfMemory(command.name()));
program.hook('preAction', (_, command) => expandWildcards(command));

// Without `from`, commander would take desktop VS Code's Electron for a packaged app, and misread the arguments.
program.parseAsync(process.argv, { from: 'node' }).catch((error: unknown) => {
  const askedForHelp = error instanceof CommanderError && error.exitCode === 0;
  process.exitCode = askedForHelp ? ExitStatus.fine : ExitStatus.couldNotRun;
  if (error instanceof CommanderError) return;
  if (isOutOfMemory(error)) return note(outOfMemoryLine());
  note(`xrs: ${error instanceof UserError ? error.message : describeBug(error)}`);
});
