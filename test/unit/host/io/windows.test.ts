import { createReadStream, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { beforeEach, expect, it, vi } from 'vitest';
import { engineFlags } from '../../../../client/src/engine-flags';
import { expandWildcards } from '../../../../server/src/cli/wildcards';
import { readGrammarFile } from '../../../../server/src/host/io/disk';
import { replaceFile } from '../../../../server/src/host/io/replace-file';
import { FileSettings } from '../../../../server/src/lsp/file-settings';
import { folderWith } from '../../../support/command';

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return { ...fs, renameSync: vi.fn(fs.renameSync), createReadStream: vi.fn(fs.createReadStream) };
});

beforeEach(() => {
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: 'win32' });
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  return () => {
    Object.defineProperty(process, 'platform', { value: platform });
    vi.resetAllMocks();
  };
});

const refusal = (code) => () => {
  throw Object.assign(new Error(code), { code, syscall: 'rename' });
};

it('replaces a file that another program holds open for a moment', async () => {
  const path = join(folderWith({ 'g.xrs': 'old' }), 'g.xrs');
  vi.mocked(renameSync).mockImplementationOnce(refusal('EPERM')).mockImplementationOnce(refusal('EBUSY'));
  await replaceFile(path, ['new']);
  expect(readFileSync(path, 'utf8')).toBe('new');
});

it('gives up on a file that stays open, and leaves it as it was', async () => {
  const folder = folderWith({ 'g.xrs': 'old' });
  vi.mocked(renameSync).mockImplementation(refusal('EBUSY'));
  await expect(replaceFile(join(folder, 'g.xrs'), ['new'])).rejects.toThrow('another program is using it');
  expect(readdirSync(folder)).toEqual(['g.xrs']);
  expect(readFileSync(join(folder, 'g.xrs'), 'utf8')).toBe('old');
});

it.each([
  ['an archive', Buffer.from('fd377a585a000004', 'hex')],
  ['no text', `${'X ::= a -> b\n'.repeat(20)}\0\0\n${'more\n'.repeat(100_000)}`],
])('has closed a file by the time it says that it is %s', async (_, content) => {
  const { diagnostics } = await readGrammarFile(join(folderWith({ file: content }), 'file'));
  expect(diagnostics.map(({ code }) => code)).toContain('unreadable-file');
  expect(vi.mocked(createReadStream).mock.results.map(({ value }) => value.closed)).toEqual([true]);
});

it("makes no file with a device's name", async () => {
  const folder = folderWith({});
  await replaceFile(join(folder, 'NUL'), ['text']);
  await expect(replaceFile(join(folder, 'aux'), ['text'])).rejects.toThrow('for a device');
  expect(readdirSync(folder)).toEqual([]);
});

it('expands wildcards in lists of files, and in no other argument', () => {
  const folder = folderWith({ 'b.XRS': '', 'a (1).xrs': '', '.draft.xrs': '', axrs: '' });
  const [all, none] = [join(folder, '*.xrs'), join(folder, '*.ini')];
  const action = vi.fn();
  new Command()
    .argument('<text>')
    .argument('<file...>')
    .hook('preAction', (_, command) => expandWildcards(command))
    .action((text, files) => action(text, files))
    .parse([all, all, none], { from: 'user' });
  expect(action).toHaveBeenCalledWith(all, [join(folder, 'a (1).xrs'), join(folder, 'b.XRS'), none]);
});

it('matches xrs.formats whatever the case of a path, or its Unicode form', () => {
  const settings = new FileSettings();
  settings.configure({ formats: { 'C:/Work/\u00e9*.gz': 'joshua' }, cache: false });
  expect(settings.formatOf('c:\\work\\e\u0301.gz')).toBe('joshua');
  expect(settings.formatOf('d:\\work\\e\u0301.gz')).toBeUndefined();
});

it("keeps each heap below Electron's limit for them all", () => {
  expect(engineFlags()).toEqual([]);
  Object.defineProperty(process.versions, 'electron', { value: '34.5.1', configurable: true });
  expect(engineFlags()).toEqual(['--max-old-space-size=3072']);
  delete process.versions.electron;
});
