import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { argumentsOf, methods, runOfPlan } from '../../client/src/training/methods';
import { FileSuggestions } from '../../client/src/training/suggest-files';
import { runTraining } from '../../client/src/training/training-process';
import { tinyCorpus } from '../editor/browser/tiny-corpus.mjs';
import { command, folderWith } from '../support/command';
import { electronEnvironment } from '../support/electron.mjs';
import { serverOn } from '../support/server';

it('extracts from the test at the cursor, knows imported rules, and refuses a file that it cannot edit', async () => {
  const server = await serverOn({ 'words.gz': gzipSync('NN(dog) -> inu\n') });
  await server.open('g.xrs', 'import "words.gz"\ntest (NP (DT the)\n  (NN dog)) => inu');
  const ask = (params, name = 'g.xrs') =>
    server.request('xrs/extractRules', { grammar: server.uri(name), ...params });

  expect((await ask({ selection: { text: '', line: 0 } })).fault.field).toBe('source');
  const { example, fault, sourceWords } = await ask({ selection: { text: '', line: 2 } });
  expect(example).toEqual({ source: '(NP (DT the) (NN dog))', target: 'inu', alignment: '' });
  expect([fault.field, sourceWords]).toEqual(['alignment', ['the', 'dog']]);

  expect(await ask({ example, checkOnly: true, proposeLinks: true })).toMatchObject({
    example: { alignment: '1-0' },
    links: [[1, 0]],
  });
  example.alignment = '1-0';
  expect(await ask({ example, checkOnly: true })).not.toHaveProperty('offer');
  const { offer } = await ask({ example });
  expect(offer.rules.map(({ isKnown }) => isKnown)).toEqual([false, true, false]);
  expect(offer).toMatchObject({ position: { line: 2 }, before: '\n' });
  await expect(ask({ checkOnly: true }, 'words.gz')).rejects.toThrow('words.gz is compressed');
});

it("shows a rule's pair and purity in the excerpt of a compressed file", async () => {
  const rules = 'X ::= a -> b  # from 1: a c => b d\nX ::= x1:X c -> x1 d  {purity1=0.5}  # from 1\n';
  const server = await serverOn({ 'rules.xrs.gz': gzipSync(rules) });
  const uri = server.uri('rules.xrs.gz');
  const excerpt = await server.request('xrs/excerpt', { uri, line: 1 });
  const { markdown } = await server.request('xrs/hoverInExcerpt', {
    uri,
    ...excerpt,
    position: { line: 1, character: 0 },
  });
  expect(markdown).toMatch(/a c {2}\n⇒ b d.*Rank.*Purity of x1 = \*\*0.5/s);
});

describe('the editor runs xrs train, under Electron', () => {
  beforeEach(() => {
    vi.stubEnv('NODE_OPTIONS', electronEnvironment.NODE_OPTIONS);
    return vi.unstubAllEnvs;
  });

  async function train(files, { cancels = false } = {}) {
    const corpus = folderWith(files);
    const paths = Object.keys(files).map((name) => join(corpus, name));
    const [method] = methods;
    const plan = {
      method,
      files: new FileSuggestions(paths, method).complete({}),
      folder: join(corpus, 'out'),
    };
    const [fractions, messages, controller] = [[], [], new AbortController()];
    const listener = {
      progress: (_, fraction) => fractions.push(fraction) && cancels && controller.abort(),
      message: (line) => messages.push(line),
    };
    const outcome = await runTraining(command, argumentsOf(runOfPlan(plan)), listener, controller.signal);
    return { outcome, fractions, messages, corpus, folder: plan.folder };
  }

  it('to its end, past a broken pair', async () => {
    const align = tinyCorpus['train.en-ja.align'].replace('1-0', '1-99');
    const { outcome, fractions, messages, folder } = await train({
      ...tinyCorpus,
      'train.en-ja.align': align,
    });
    expect(outcome).toMatchObject({ kind: 'done', grammar: join(folder, 'grammar.xrs'), skipped: 1 });
    expect(existsSync(outcome.grammar)).toBe(true);
    expect(fractions.length).toBeGreaterThan(2);
    expect(messages.join('\n')).toContain('train.en-ja.align:1: error: The link 1-99');
  });

  it('and gives the cause of a failure', async () => {
    const { outcome } = await train({
      ...tinyCorpus,
      'train.ja': tinyCorpus['train.ja'].replace(/.*\n/, ''),
    });
    expect(outcome).toEqual({ kind: 'failed', cause: expect.stringContaining('train.ja') });
  });

  it('and cancels it, which leaves nothing behind', async () => {
    const { outcome, corpus } = await train(tinyCorpus, { cancels: true });
    expect(outcome).toEqual({ kind: 'cancelled' });
    expect(
      readdirSync(corpus, { recursive: true })
        .filter((name) => name !== 'out')
        .sort(),
    ).toEqual(Object.keys(tinyCorpus).sort());
  });
});
