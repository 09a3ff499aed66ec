import { basename, dirname, join } from 'node:path';
import * as vscode from 'vscode';
import { withoutIcons } from '../../../server/src/base/editor-text';
import { shorten } from '../../../server/src/base/wording';
import { commonLanguages, languageName, undetermined } from '../../../server/src/engine/text/languages';
import { back, pick } from '../dialogue';
import { sampleCorpus, type CorpusSide } from './corpus-sample';
import { findCorpora, isCorpusFileName, type CorpusPaths } from './find-corpora';
import { homeFolder } from './home-folder';
import type { Run } from './methods';
import { askMethodAndFiles, filesBeside, mayWriteTo, mostFiles, shown, title } from './method-steps';

// The three questions of Train Grammar: the corpus, and its two languages.

type Chosen = CorpusSide & { language: string };

/** Only so many `.txt` files are opened to see whether they hold pairs. */
const mostSampled = 30;
const separator = (label: string) => ({ label, kind: vscode.QuickPickItemKind.Separator });
const quoted = ({ sentence }: CorpusSide) =>
  `“${withoutIcons(shorten(sentence.replace(/\s+/g, ' ').trim(), 50))}”`;
const stepOf = (step: number, name: string) => ({
  title: `${title}: ${name}`,
  step,
  totalSteps: 3,
  canGoBack: step > 1,
});

async function holdsPairs(path: string, encoding?: string): Promise<boolean> {
  return isCorpusFileName(path) || (await sampleCorpus([path], encoding)).length >= 2;
}

async function corporaAround(inWorkspace: string[], encoding?: string): Promise<CorpusPaths[]> {
  const document = vscode.window.activeTextEditor?.document;
  const active = document?.uri.scheme === 'file' ? document.uri.fsPath : undefined;
  const paths = [...inWorkspace, ...(await filesBeside({ source: active }))];
  const unsure = [
    ...(active !== undefined && document?.languageId === 'plaintext' ? [active] : []),
    ...paths.filter((path) => /\.txt(\.gz)?$/i.test(path)).slice(0, mostSampled),
  ];
  const verdicts = await Promise.all(unsure.map((path) => holdsPairs(path, encoding)));
  return findCorpora(
    paths,
    unsure.filter((_, at) => verdicts[at]),
    active,
  );
}

async function browse(encoding?: string): Promise<CorpusPaths | undefined> {
  const [first, second] =
    (await vscode.window.showOpenDialog({
      title: 'A TSV, CSV or TMX file, or two parallel files',
      canSelectMany: true,
    })) ?? [];
  if (!first) return undefined;
  if (!second && (await holdsPairs(first.fsPath, encoding))) return [first.fsPath];
  const dialog = {
    title: `The translations of ${basename(first.fsPath)}, line for line`,
    defaultUri: vscode.Uri.file(dirname(first.fsPath)),
  };
  const other = second ?? (await vscode.window.showOpenDialog(dialog))?.[0];
  return other && [first.fsPath, other.fsPath];
}

async function askCorpus(
  corpora: CorpusPaths[],
  encoding?: string,
): Promise<CorpusPaths | 'other' | undefined> {
  const items: (vscode.QuickPickItem & { answer?: CorpusPaths | 'other' })[] = [
    ...corpora.map((paths) => ({
      label: `$(${paths.length === 1 ? 'table' : 'files'}) ${paths.map((path) => withoutIcons(basename(path))).join(' + ')}`,
      description: shown(paths[0]) === basename(paths[0]) ? undefined : dirname(shown(paths[0])),
      answer: paths,
    })),
    { label: '$(folder-opened) Browse…', alwaysShow: true },
    separator(''),
    {
      label: '$(settings-gear) Other methods…',
      description: 'for trees, alignments and tuning sets of your own',
      answer: 'other',
    },
  ];
  const picked = await pick(
    stepOf(1, 'Corpus'),
    'Sentence pairs: a TSV, CSV or TMX file, or two parallel files',
    items,
  );
  return picked === back ? undefined : (picked.answer ?? browse(encoding));
}

/** Offers each side under the language guessed for it, and any other language for the first. */
async function askSide(step: 2 | 3, sides: CorpusSide[]): Promise<Chosen | typeof back> {
  const [first, second] = sides;
  const itemOf = (side: CorpusSide, language: string) => ({
    label: languageName(language) ?? (language === undetermined ? 'Unnamed language' : language),
    description: language,
    chosen: { ...side, language },
  });
  const items: (vscode.QuickPickItem & { chosen?: Chosen })[] = [
    ...sides
      .filter((side) => side === first || side.language)
      .map((side) => ({
        ...itemOf(side, side.language ?? undetermined),
        detail: side.sentence ? quoted(side) : undefined,
      })),
    ...(step === 2
      ? [{ label: '$(arrow-swap) Translate the other way', description: `from ${quoted(second)}` }]
      : []),
    separator('other languages'),
    ...[...commonLanguages().keys()]
      .filter((tag) => !sides.some(({ language }) => language === tag))
      .map((tag) => itemOf(first, tag))
      .sort((a, b) => a.label.localeCompare(b.label)),
  ];
  const picked = await (step === 2
    ? pick(stepOf(step, 'Source language'), 'The language to translate from', items)
    : pick(
        stepOf(step, 'Target language'),
        'The language to translate into. Enter starts the training.',
        items,
      ));
  return picked === back ? back : (picked.chosen ?? askSide(step, sides.toReversed()));
}

function runOf(paths: CorpusPaths, source: Chosen, target: Chosen): Run {
  const columns = `${source.name},${target.name}`;
  // A file that could not be sampled is left to training to judge.
  const isDefault = columns === '1,2' && source.sentence === '';
  const corpus =
    paths.length === 2
      ? ['--source', source.name, '--target', target.name]
      : ['--corpus', paths[0], ...(isDefault ? [] : ['--columns', columns])];
  const name = `${source.language}-${target.language}`;
  return {
    name,
    args: ['hiero', ...corpus, '--text', `${source.language}:${target.language}`],
    folder: join(homeFolder(paths[0]) ?? dirname(paths[0]), `trained-${name}`),
  };
}

async function askLanguages(paths: CorpusPaths, encoding?: string): Promise<Run | typeof back> {
  const sampled = await sampleCorpus(paths, encoding);
  // A file that cannot be sampled goes on to training, which says what is wrong with it.
  const sides = sampled.length >= 2 ? sampled : ['1', '2'].map((name) => ({ name, sentence: '' }));
  for (;;) {
    const source = await askSide(2, sides);
    if (source === back) return back;
    const target = await askSide(
      3,
      sides.filter(({ name }) => name !== source.name),
    );
    if (target === back) continue;
    const run = runOf(paths, source, target);
    if (await mayWriteTo(run.folder)) return run;
  }
}

/** Asks what to train. Rejects with `Cancelled` if the user gives up. */
export async function askRun(storage: vscode.Memento, encoding?: string): Promise<Run> {
  const found = await vscode.workspace.findFiles('**/*', '**/{node_modules,.*}/**', mostFiles);
  const inWorkspace = found.map(({ fsPath }) => fsPath);
  const corpora = await corporaAround(inWorkspace, encoding);
  for (;;) {
    const corpus = await askCorpus(corpora, encoding);
    if (corpus === undefined) continue;
    const run = await (corpus === 'other'
      ? askMethodAndFiles(storage, inWorkspace)
      : askLanguages(corpus, encoding));
    if (run !== back) return run;
  }
}
