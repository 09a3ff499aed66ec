import { expect, it, vi } from 'vitest';
import { directEngine } from '../../../server/src/engine/jobs';
import { LanguageService } from '../../../server/src/ide/language-service';

const path = '/g.xrs';
const grammar = 'S(a) -> x\nS(b) -> y\ntest a => x\ntest b => y\n';
const { signal } = new AbortController();
const generously = { timeout: 30_000 };

/** A service with no disk, no workers and no connection, and the last thing of each kind that it said. */
function serviceWith(engine = directEngine) {
  const heard = { diagnostics: undefined, previews: [], errors: [] };
  const service = new LanguageService({
    disk: { identify: async () => undefined, isBulky: async () => false, retain() {} },
    files: { statedFormat: () => undefined },
    folders: { isWritable: async () => true },
    foreground: engine,
    background: engine,
    linkTo: () => undefined,
    uriFor: (path) => path,
    listener: {
      grammarChanged() {},
      checked() {},
      testChanges() {},
      diagnostics: (_path, _version, found) => (heard.diagnostics = found.map(({ code }) => code)),
      diagnosticsCleared: () => (heard.diagnostics = undefined),
      testPreviews: (_path, _version, previews) => (heard.previews = previews),
      analysisFailed: (error) => heard.errors.push(error),
    },
  });
  return { service, heard };
}

it('follows a document from its opening, through an edit, to its closing', async () => {
  const { service, heard } = serviceWith();
  const translations = () => heard.previews.map(({ translation }) => translation);
  service.openDocument(path, grammar, 1);
  await vi.waitFor(() => expect(translations()).toEqual(['x', 'y']), generously);
  expect(heard.diagnostics).toEqual([]);

  const range = { start: { line: 0, character: 8 }, end: { line: 0, character: 9 } };
  service.changeDocument(path, [{ range, text: 'z' }], 2);
  await vi.waitFor(() => expect(translations()).toEqual(['z', 'y']), generously);
  expect(heard.diagnostics).toEqual(['test-failed']);
  expect(await service.translate({ grammar: path, text: 'a' }, signal)).toMatchObject({ translation: 'z' });

  service.closeDocument(path);
  await vi.waitFor(() => expect(heard.diagnostics).toBeUndefined(), generously);
  expect(service.outline(path)).toBeUndefined();
  expect(heard.errors).toEqual([]);
});

it('reports a bug in the decoding of one test, and goes on to the next', async () => {
  const bug = new TypeError('oops');
  const run = vi.fn(directEngine.run).mockRejectedValueOnce(bug);
  const { service, heard } = serviceWith({ run });
  service.openDocument(path, grammar, 1);
  await vi.waitFor(() => expect(heard.previews[1]?.translation).toBe('y'), generously);
  expect(heard.previews[0].inline).toContain('a bug in xRs Workbench');
  expect(heard.errors).toEqual([bug]);
});

it('takes ordinary text once the fix has added the statement', async () => {
  const { service, heard } = serviceWith();
  const rules = 'S(the x1:N .) -> der x1 .\nN(dog) -> Hund\nN("(" dog ")") -> "(" Hund ")"\n';
  service.openDocument(path, `${rules}test The dog. => Der Hund.\ntest The (dog). => x\n`, 1);
  await vi.waitFor(() => expect(heard.diagnostics?.sort()).toEqual(['syntax', 'test-failed']), generously);
  const { hover } = await service.translate({ grammar: path, text: 'The dog.' }, signal);
  expect(hover).toContain('`text en -> de`');

  const [{ edits }] = await service.fixesForTest(path, { line: 3, character: 0 }, signal);
  service.changeDocument(path, [{ range: edits[0].range, text: edits[0].newText }], 2);
  const translations = () => heard.previews.map(({ translation }) => translation);
  await vi.waitFor(() => expect(translations()).toEqual(['Der Hund.', 'Der (Hund).']), generously);
  expect(heard.diagnostics).toEqual(['test-failed']);

  const position = { line: 5, character: 0 };
  expect((await service.listTests(path)).tests.map(({ title }) => title)).toEqual(['The dog.', 'The (dog).']);
  expect(service.questionAt(path, position)).toEqual({ text: 'The (dog).', expected: 'x' });
  expect(await service.acceptTranslationAt(path, position, signal)).toMatchObject([
    { newText: 'Der (Hund).' },
  ]);
  const { text } = service.derivationSubject(path, 5).test;
  const picture = await service.derivation({ grammar: path, path, text }, signal);
  expect([picture.words.join(' '), picture.candidates[0].text]).toEqual(['the ( dog ) .', 'Der (Hund).']);
  const twice = await service.derivation({ grammar: path, text: 'The dog. The dog.' }, signal);
  expect(twice.candidates[0].tops).toHaveLength(2);

  const tokens = service.semanticTokens(path).filter(({ line }) => line === 5);
  expect(tokens.map(({ length }) => length)).toEqual([4, 3, 6, 2, 1]);

  const tag = { line: 0, character: 6 };
  expect((await service.hover(path, tag, signal)).markdown).toContain('from English to German');
  const { suggestions } = await service.completions(path, tag, signal);
  expect(suggestions).toContainEqual(expect.objectContaining({ newText: 'es', detail: 'Spanish' }));
  expect(heard.errors).toEqual([]);
});
