import { expect, it, vi } from 'vitest';
import { DiagnosticStore } from '../../../server/src/ide/diagnostic-store';
import { SourceDocument } from '../../../server/src/ide/document';
import { complete } from '../../../server/src/ide/editing/completion';
import { Workspace } from '../../../server/src/ide/workspace';
import { DiagnosticsPublisher } from '../../../server/src/lsp/diagnostics-publisher';
import { pathOf, uriOf } from '../../../server/src/lsp/uris';
import { readText } from '../../support/memory';

vi.mock('node:path', async (original) => (await original<typeof import('node:path')>()).win32);

// It looks at the platform once, as it loads.
vi.mock('vscode-uri', async (original) => {
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: 'win32' });
  return original().finally(() => Object.defineProperty(process, 'platform', { value: platform }));
});

/** `saved` are the files of a disk, and `open` the editor's texts by URI. */
function workspaceWith(saved, open, identityOf = (path) => path.toLowerCase()) {
  const texts = new Map(Object.entries(saved).map(([path, text]) => [identityOf(path), text]));
  const workspace = new Workspace({
    identify: async (path) => (texts.has(identityOf(path)) ? identityOf(path) : undefined),
    read: async (path) => readText(texts.get(identityOf(path)), 'xrs', path),
    isBulky: async () => false,
  });
  for (const [uri, text] of Object.entries(open))
    workspace.documents.set(pathOf(uri), new SourceDocument(pathOf(uri), text));
  return workspace;
}

it.each([
  ['file:///c%3A/my%20work/%E8%BE%9E.xrs', 'c:\\my work\\辞.xrs'],
  ['file:///C:/my%20work/辞.xrs', 'c:\\my work\\辞.xrs'],
  ['file:///C%3a/a%23b.xrs', 'c:\\a#b.xrs'],
  ['file://host/share/g.xrs', '\\\\host\\share\\g.xrs'],
  ['untitled:Untitled-1', 'untitled:Untitled-1'],
])('%s is %s, and back', (uri, path) => {
  expect(pathOf(uri)).toBe(path);
  expect(pathOf(uriOf(path))).toBe(path);
});

it.each([
  ['file:///c%3A/g', '語 彙/lex.xrs'],
  ['file:///C:/g', '..\\g\\語 彙\\lex.xrs'],
  ['file:///c%3A/g', 'C:\\g\\語 彙\\lex.xrs'],
  ['file:///c%3A/g', 'c:/g/語 彙/Lex.XRS'],
  ['file://host/share', '語 彙\\lex.xrs'],
  ['file://host/share', '\\\\HOST\\share\\語 彙\\lex.xrs'],
])('in %s, an import of %s finds the unsaved text', async (folder, name) => {
  const [main, lexicon] = [`${folder}/main.xrs`, `${folder}/語 彙/lex.xrs`];
  const workspace = workspaceWith(
    { [pathOf(lexicon)]: 'N(a) -> saved' },
    { [main]: `import ${JSON.stringify(name)}`, [lexicon]: 'N(a) -> unsaved\ntest a' },
  );
  const project = await workspace.projectFor(pathOf(lexicon));
  expect(project.files.map(({ path }) => path)).toEqual([lexicon, main].map(pathOf));
  expect(project.files[0].tests).toHaveLength(1);
});

it('completes a name after a backslash', async () => {
  const text = String.raw`import "sub\\le`;
  const list = async (folder) => (folder === 'c:\\g\\sub' ? [{ name: 'lex.xrs', isFolder: false }] : []);
  const document = new SourceDocument('c:\\g\\main.xrs', text);
  expect(await complete(document, { line: 0, character: text.length }, [], { list })).toMatchObject({
    range: { start: { character: text.length - 2 } },
    suggestions: [{ newText: 'lex.xrs"' }],
  });
});

it('keeps apart two files whose names differ in case, on a disk that does', async () => {
  const workspace = workspaceWith(
    { 'c:\\A.xrs': 'test a', 'c:\\a.xrs': '' },
    { 'file:///c:/a.xrs': '' },
    (path) => path,
  );
  expect((await workspace.read('c:\\A.xrs')).tests).toHaveLength(1);
});

it('keeps the diagnostics of a file that is opened under another spelling than it was imported by', () => {
  const shown = new Map();
  const connection = { sendDiagnostics: ({ uri, diagnostics }) => shown.set(uri, diagnostics.length) };
  const publisher = new DiagnosticsPublisher(connection, uriOf);
  const store = new DiagnosticStore(workspaceWith({}, {}), {
    diagnostics: (path, version, diagnostics) => publisher.publish(path, version, diagnostics),
    diagnosticsCleared: (path, version) => publisher.withdraw(path, version),
  });
  const start = { line: 0, character: 0 };
  for (const path of ['C:\\g.xrs', 'c:\\g.xrs']) {
    const statements = [{ path, range: { start, end: start }, code: 'missing-file', message: '' }];
    store.update(path, { statements });
    store.retain(new Set([path]));
  }
  expect([...shown]).toEqual([['file:///c%3A/g.xrs', 1]]);
});
