import { setTimeout } from 'node:timers/promises';
import type { Position, Range } from '../../base/range';
import { documentForRules, documentWithProject, type Context } from '../context';
import type { SourceDocument } from '../document';
import { codeBlock } from '../markdown';
import { TestResults } from '../testing/results';
import { complete, type Completion } from './completion';
import { inlayProbabilities } from './inlays';
import { inWordsOf, newRuleFromTree, selectedSubtree, type NewRule } from './new-rule';
import { withDefaults } from './snippets';
import type { Sources } from './sources';
import type { Suggestion } from './suggestion';

/** How long completion waits for a grammar that has only just been opened. */
const firstReadingMs = 1_000;

export interface CompletionItem extends Suggestion {
  /** For a snippet: its text with each placeholder's default filled in, bare and as a code block. */
  expanded?: { text: string; markdown: string };
}

export interface CompletionList extends Completion {
  suggestions: CompletionItem[];
}

export interface InlayHint {
  position: Position;
  label: string;
  tooltip?: string;
}

export interface InlayOptions {
  probabilities: boolean;
  translations: boolean;
  /** Waits for the tests that are not decoded yet, instead of showing them as pending. */
  waitsForTests: boolean;
}

function toItem(suggestion: Suggestion): CompletionItem {
  if (suggestion.kind !== 'snippet') return suggestion;
  const text = withDefaults(suggestion.newText);
  return { ...suggestion, expanded: { text, markdown: codeBlock(text, 'xrs') } };
}

export async function completionsAt(
  sources: Sources,
  document: SourceDocument,
  position: Position,
): Promise<CompletionList | undefined> {
  if (document.format !== 'xrs') return undefined;
  const { workspace } = sources;
  const project =
    workspace.lastProjectWith(document.path) ??
    (await Promise.race([
      workspace.projectFor(document.path),
      setTimeout(firstReadingMs, undefined, { ref: false }),
    ]));
  sources.requireUnchanged();
  const completion = await complete(
    document,
    position,
    project?.files ?? [],
    sources.folders,
    project?.grammar.morphology,
  );
  return completion && { ...completion, suggestions: completion.suggestions.map(toItem) };
}

export async function inlayHintsIn(
  context: Context,
  path: string,
  { start, end }: Range,
  options: InlayOptions,
  signal: AbortSignal,
): Promise<InlayHint[] | undefined> {
  const opened = await documentWithProject(context, path);
  if (!opened) return undefined;
  const { project, document } = opened;
  const hints: InlayHint[] = options.probabilities
    ? inlayProbabilities(project, document, start.line, end.line)
    : [];
  const tests = options.translations
    ? project
        .file(path)!
        .tests.filter(({ range }) => start.line <= range.end.line && range.end.line <= end.line)
    : [];
  if (options.waitsForTests)
    for (const test of tests) await TestResults.of(project).run(test, context.background, signal);
  const translations = tests.map((test) => ({
    position: test.range.end,
    label: context.liveTests.previewOf(project, path, test).inline,
  }));
  return [...hints, ...translations].sort((a, b) => a.position.line - b.position.line);
}

export async function newRuleFor(
  context: Context,
  path: string,
  text: string,
  cursor: number | undefined,
  signal: AbortSignal,
): Promise<NewRule> {
  const subtree = selectedSubtree(text, cursor);
  const { grammar } = await context.workspace.projectFor(path);
  const document = await documentForRules(context, path, signal);
  const shape = grammar.hasTreeRules() || grammar.tables.length === 0 ? 'tree' : 'string';
  return newRuleFromTree(document, inWordsOf(grammar, subtree), shape);
}
