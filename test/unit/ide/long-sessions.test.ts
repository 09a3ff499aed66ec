import { expect, it } from 'vitest';
import { SourceDocument } from '../../../server/src/ide/document';
import { Baseline } from '../../../server/src/ide/testing/baseline';
import { Workspace } from '../../../server/src/ide/workspace';
import { accessTo, pathOf } from '../../support/memory';

it('a document lets go of the broken statements that edits replace', () => {
  const document = new SourceDocument('g.xrs', '');
  for (let key = 0; key < 20; key++) document.edit(document.wholeRange, `A(a${key}`);
  expect(document['withDiagnostics'].size).toBe(1);
});

it('a request outlasts the closing of another document that was never saved', async () => {
  const workspace = new Workspace(accessTo({}));
  const [kept, closed] = ['kept.xrs', 'closed.xrs'].map(pathOf);
  for (const path of [kept, closed]) workspace.documents.set(path, new SourceDocument(path, 'A(a) -> b'));
  const project = workspace.projectFor(kept);
  workspace.documents.delete(closed);
  workspace.invalidate();
  expect((await project).root.path).toBe(kept);
});

it('a baseline remembers a test that was just deleted, but not every one ever typed', () => {
  const baseline = new Baseline([], () => undefined);
  const changesOf = (input, translation) =>
    baseline.compare([{ written: { text: input } }], () => translation).size;
  for (let key = 0; key < 1_100; key++) changesOf(`a${key}`, 'old');
  expect([changesOf('a1000', 'new'), changesOf('a0', 'new')]).toEqual([1, 0]);
});
