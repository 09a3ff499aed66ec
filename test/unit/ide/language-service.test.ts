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

const twoWays = 'S(a) -> x {count=3}\nS(b) -> x\nS(c) -> y\n';

it('says which direction of a two-way test fails', async () => {
  const { service, heard } = serviceWith();
  service.openDocument(path, `${twoWays}test a <=> x\ntest b <=> x\ntest a <=> y\ntest b => x\n`, 1);
  await vi.waitFor(
    () =>
      expect(heard.previews.map(({ status, inline }) => `${status} ${inline}`)).toEqual([
        'passed ✓ both ways, p = 0.6',
        'failed ✗ in reverse: a',
        'failed ✗ forward: x · in reverse: c',
        'passed ✓ p = 0.2',
      ]),
    generously,
  );
  expect(heard.diagnostics.filter((code) => code === 'test-failed')).toHaveLength(2);
  const { reports } = await service.runTests(path, { tests: [{ path, id: '0 b' }] }, signal);
  expect(reports).toMatchObject([
    { result: { translation: 'x' }, reverse: { translation: 'a', expected: 'b', passed: false } },
  ]);
  expect(heard.errors).toEqual([]);
});

it('counts a two-way test as changed once it fails in reverse', async () => {
  const { service, heard } = serviceWith();
  service.openDocument(path, `${twoWays}test a <=> x\n`, 1);
  await vi.waitFor(() => expect(heard.previews[0].status).toBe('passed'), generously);
  const end = { line: 1, character: 9 };
  service.changeDocument(path, [{ range: { start: end, end }, text: ' {count=9}' }], 2);
  await vi.waitFor(
    () => expect(heard.previews[0].change).toBe('was: x · now: x (in reverse: b)'),
    generously,
  );
});

it("works out a one-way test's round trip only for its hover", async () => {
  const jobs = [];
  const { service, heard } = serviceWith({
    run: (job, ...rest) => jobs.push(job.name) && directEngine.run(job, ...rest),
  });
  service.openDocument(path, `${twoWays}test b => x\n`, 1);
  await vi.waitFor(() => expect(heard.previews[0].status).toBe('passed'), generously);
  expect(jobs).not.toContain('roundTrip');
  const { markdown } = await service.hover(path, { line: 3, character: 5 }, signal);
  expect(markdown).toContain('**In reverse:** x ⇒ a · the input is\\: b');
});

it.each(['y', 'test c <=> y'])('translates and draws the selection %j in reverse', async (text) => {
  const { service } = serviceWith();
  service.openDocument(path, twoWays, 1);
  const selection = { grammar: path, path, text, reverse: true };
  expect(await service.translate(selection, signal)).toMatchObject({ inline: '⇐ c · p = 0.2' });
  const { candidates, rules } = await service.derivation(selection, signal);
  expect(candidates[0].source.map((node) => node.text)).toEqual(['S', 'y']);
  expect(rules[0].sides).toBe('S(c) -> y');
});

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
