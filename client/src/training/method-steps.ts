import { existsSync, statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import * as vscode from 'vscode';
import { withoutIcons } from '../../../server/src/base/editor-text';
import { ask, back, pick } from '../dialogue';
import { homeFolder } from './home-folder';
import {
  contentOf,
  isNeeded,
  methods,
  roles,
  runOfPlan,
  type Files,
  type Method,
  type Plan,
  type Role,
  type Run,
} from './methods';
import { FileSuggestions } from './suggest-files';

// "Other methods…" of Train Grammar: any method, on files that the user has prepared.

/** The plans that were run, the latest first and one for each method. */
type Remembered = { method: string; files: Files; folder: string }[];

const storageKey = 'training';
export const mostFiles = 5000;
export const title = 'Train Grammar';

const roleNames: Record<Role, string> = {
  source: 'Source',
  target: 'Target',
  align: 'Alignment',
  'reverse-align': 'Reverse alignment',
  'dev-source': 'Tuning source',
  'dev-target': 'Tuning target',
};
/** What it means to have no file for a role. The others need one. */
const withoutFile: Partial<Record<Role, string>> = {
  align: 'none: the words are aligned for you',
  'reverse-align': 'none (optional)',
  'dev-source': 'none: pairs are held back',
  'dev-target': 'none: pairs are held back',
};
const contentNames: Record<ReturnType<typeof contentOf>, string> = {
  sentences: 'a sentence on each line',
  trees: 'Penn trees',
  conllu: 'CoNLL-U',
  links: 'links i-j, source first, from 0',
};

export const shown = (path: string) => withoutIcons(vscode.workspace.asRelativePath(path));
const holdsGrammar = (folder: string) => existsSync(join(folder, 'grammar.xrs'));

/** The files last used with this method, or else those of the last run that suit it too. */
function filesFor(method: Method, remembered: Remembered): Files {
  const last = remembered.find((plan) => plan.method === method.id) ?? remembered.at(0);
  const lastMethod = methods.find(({ id }) => id === last?.method);
  if (!last || !lastMethod) return {};
  const suits = (role: Role) =>
    contentOf(method, role) === 'links'
      ? method.wantsBothDirections === lastMethod.wantsBothDirections
      : contentOf(method, role) === contentOf(lastMethod, role);
  const isThere = (path?: string) => path === '' || (path !== undefined && existsSync(path));
  return Object.fromEntries(
    roles.filter((role) => suits(role) && isThere(last.files[role])).map((role) => [role, last.files[role]]),
  );
}

/** The other files in the chosen files' folders, since a corpus often lies outside the workspace. */
export async function filesBeside(files: Files): Promise<string[]> {
  const folders = new Set(Object.values(files).flatMap((path) => (path ? dirname(path) : [])));
  const lists = [...folders].map(async (folder) => {
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    return entries
      .filter((entry) => !entry.isDirectory())
      .slice(0, mostFiles)
      .map(({ name }) => join(folder, name));
  });
  return (await Promise.all(lists)).flat();
}

async function askFile(method: Method, role: Role, files: Files, suggestions: FileSuggestions) {
  const items: (vscode.QuickPickItem & { path?: string })[] = [
    ...(withoutFile[role] ? [{ label: '$(circle-slash) None', path: '' }] : []),
    { label: '$(folder-opened) Browse…', alwaysShow: true },
  ];
  const ranked = suggestions.ranked(role, files);
  const itemOf = ({ path }: { path: string }) => {
    const label = withoutIcons(basename(path));
    return { label, description: shown(path) === label ? undefined : shown(path), path };
  };
  items.unshift(...ranked.filter(({ fits }) => fits).map(itemOf));
  items.push(...ranked.filter(({ fits }) => !fits).map(itemOf));
  const step = { title: `${title}: ${roleNames[role]}`, canGoBack: true };
  const picked = await pick(step, `A file with ${contentNames[contentOf(method, role)]}`, items);
  if (picked === back) return undefined;
  const near = files[role] || Object.values(files).find(Boolean);
  const dialog = { title: step.title, defaultUri: near ? vscode.Uri.file(dirname(near)) : undefined };
  return picked.path ?? (await vscode.window.showOpenDialog(dialog))?.[0].fsPath;
}

async function askFolder(folder: string, base: string): Promise<string | undefined> {
  const box = vscode.window.createInputBox();
  box.value = folder;
  box.valueSelection = [folder.length - basename(folder).length, folder.length];
  box.prompt = 'The folder for grammar.xrs and its files. It is made if it is not there.';
  box.onDidChangeValue(() => (box.validationMessage = undefined));
  const answer = await ask(box, { title: `${title}: Output folder`, canGoBack: true }, () => {
    const path = resolve(base, box.value.trim());
    if (box.value.trim() === '') box.validationMessage = 'Give a folder.';
    else if (existsSync(path) && !statSync(path).isDirectory()) box.validationMessage = 'This is a file.';
    else return path;
    return undefined;
  });
  return answer === back ? undefined : answer;
}

/** Shows the whole plan, in which any line can be changed, until it is complete and accepted. */
async function askPlanFor(
  method: Method,
  remembered: Remembered,
  inWorkspace: string[],
): Promise<Plan | typeof back> {
  const chosen = filesFor(method, remembered);
  let chosenFolder = remembered.find((plan) => plan.method === method.id)?.folder;
  for (;;) {
    const suggestions = new FileSuggestions([...inWorkspace, ...(await filesBeside(chosen))], method);
    const files = suggestions.complete(chosen);
    const base = homeFolder(files.source) ?? (files.source ? dirname(files.source) : homedir());
    const folder = chosenFolder ?? join(base, `trained-${method.id}`);
    const missing = roles.find((role) => isNeeded(role, files) && !files[role]);

    const items: (vscode.QuickPickItem & { action: Role | 'train' | 'folder' })[] = [
      ...(missing ? [] : [{ label: '$(play) Train', action: 'train' as const }]),
      ...roles.map((role) => ({
        label: `$(${files[role] ? 'file' : isNeeded(role, files) ? 'warning' : 'circle-slash'}) ${roleNames[role]}`,
        description: files[role]
          ? shown(files[role])
          : isNeeded(role, files)
            ? `choose a file with ${contentNames[contentOf(method, role)]}`
            : withoutFile[role],
        action: role,
      })),
      {
        label: '$(folder) Output folder',
        description: shown(folder) + (holdsGrammar(folder) ? ' (holds a grammar already)' : ''),
        action: 'folder',
      },
    ];
    const picked = await pick(
      { title: `${title}: ${method.title}`, step: 2, totalSteps: 2, canGoBack: true },
      missing ? 'Choose the missing files.' : 'Press Enter to train, or choose a line to change it.',
      items,
      items.find(({ action }) => action === missing),
    );
    if (picked === back) return back;
    const { action } = picked;
    if (action === 'folder') chosenFolder = (await askFolder(folder, base)) ?? chosenFolder;
    else if (action !== 'train')
      chosen[action] = (await askFile(method, action, files, suggestions)) ?? chosen[action];
    else if (await mayWriteTo(folder)) return { method, files, folder };
  }
}

/** Asks before training into a folder that has a grammar, since the user may have edited its rules. */
export async function mayWriteTo(folder: string): Promise<boolean> {
  if (!holdsGrammar(folder)) return true;
  const question = `Replace the trained files in ${vscode.workspace.asRelativePath(folder)}?`;
  const options = {
    modal: true,
    detail: 'Your changes to grammar.xrs stay. Those to the trained rules and weights will be lost.',
  };
  return (await vscode.window.showWarningMessage(question, options, 'Replace')) !== undefined;
}

/** Asks for a method and its files, and remembers them. */
export async function askMethodAndFiles(
  storage: vscode.Memento,
  inWorkspace: string[],
): Promise<Run | typeof back> {
  const remembered = storage.get<Remembered>(storageKey, []);
  const items = methods.map((method) => ({
    label: method.title,
    description: method.args.join(' '),
    detail: method.detail,
    method,
  }));
  for (let active = items.find(({ method }) => method.id === remembered.at(0)?.method); ;) {
    const picked = await pick(
      { title, step: 1, totalSteps: 2, canGoBack: true },
      'Which kind of grammar?',
      items,
      active,
    );
    if (picked === back) return back;
    active = picked;
    const { method } = picked;
    const plan = await askPlanFor(method, remembered, inWorkspace);
    if (plan === back) continue;
    const others = remembered.filter((other) => other.method !== method.id);
    await storage.update(storageKey, [{ ...plan, method: method.id }, ...others] satisfies Remembered);
    return runOfPlan(plan);
  }
}
