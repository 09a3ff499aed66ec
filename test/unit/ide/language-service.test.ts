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
    foreground: engine,
    background: engine,
    linkTo: () => undefined,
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
