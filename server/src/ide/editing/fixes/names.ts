import { basename, dirname, resolve } from 'node:path';
import { cite, nearestName } from '../../../base/wording';
import type { Side } from '../../../engine/grammar/rule';
import { nameTexts } from '../../../frontend/formats/name-list';
import { removeStatement, replace } from '../edits';
import { mentionsOf, spell, type Mention } from '../mentions';
import { PrefixMatches } from '../vocabulary';
import type { Fix, FixContext, Fixer } from './fix';

function mentionOf({ document, statement, span }: FixContext): Mention | undefined {
  return mentionsOf(document, statement).find(({ start }) => start === span.start);
}

function changeTo(context: FixContext, mention: Mention, text: string | undefined): Fix[] {
  if (text === undefined) return [];
  const edits = [replace(context, mention, spell(text, mention))];
  return [{ title: `Change to ${cite(text)}`, edits, isPreferred: true }];
}

export const fixLabel: Fixer = async (context) => {
  const label = mentionOf(context);
  if (label?.role !== 'label') return [];
  const roots = new PrefixMatches((await context.project()).files, '').roots(label.side);
  // The diagnostic's own suggestion comes first, should two labels be equally near.
  const suggested = [...roots.keys()].find((root) => context.diagnostic.message.endsWith(` ${cite(root)}?`));
  return changeTo(context, label, suggested ?? nearestName(label.text, roots.keys()));
};

export const fixRow: Fixer = async (context) => {
  const { syntax } = context.statement.parsed;
  const name = mentionOf(context);
  if (!name || syntax.kind !== 'map') return [];
  const { rows } = (await context.project()).treeTables;
  const namesOf = (side: Side) => rows.onSide(side).map((row) => rows.name(row));
  const { source, target } = syntax;
  if (namesOf('target').includes(source.text) && namesOf('source').includes(target.text)) {
    const edits = [
      replace(context, source, spell(target.text, name)),
      replace(context, target, spell(source.text, name)),
    ];
    return [{ title: 'Swap the two rows', edits, isPreferred: true }];
  }
  return changeTo(context, name, nearestName(name.text, namesOf(name.side)));
};

export const fixDuplicateName: Fixer = async (context) => {
  const name = mentionOf(context);
  if (!name) return [];
  const taken = new Set((await context.project()).files.flatMap(({ names }) => nameTexts(names)));
  const [, stem, digits] = /^(.*?)(\d{0,9})$/s.exec(name.text)!;
  let number = Number(digits || 1) + 1;
  while (taken.has(stem + number)) number++;
  return changeTo(context, name, stem + number);
};

export const fixFile: Fixer = async (context) => {
  const file = mentionOf(context);
  if (!file) return [];
  const name = basename(file.text);
  const { path } = context.document;
  const folder = resolve(dirname(path), dirname(file.text));
  const entries = await context.sources.folders.list(folder);
  const names = entries.flatMap(({ name, isFolder }) =>
    isFolder || resolve(folder, name) === path ? [] : name,
  );
  const meant = names.find((other) => other.startsWith(`${name}.`)) ?? nearestName(name, names);
  return changeTo(context, file, meant && file.text.slice(0, file.text.lastIndexOf(name)) + meant);
};

export const removeUnmappedRow: Fixer = (context) => [
  { title: 'Remove this row', edits: [removeStatement(context)] },
];
