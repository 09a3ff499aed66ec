import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

const [messy, tidy] = ['A( 犬 )  -> b\r\n', 'A(犬) -> b\r\n'];
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

it('lists unformatted files with --check, and formats them in their own encoding without', () => {
  const cwd = folderWith({ 'a.xrs': utf16(messy), 'b.xrs': tidy });
  expect(xrs(['fmt', '--check', 'a.xrs', 'b.xrs'], { cwd })).toMatchObject({ status: 1, lines: ['a.xrs'] });
  expect(readFileSync(join(cwd, 'a.xrs'))).toEqual(utf16(messy));
  expect(xrs(['fmt', 'a.xrs', 'b.xrs'], { cwd })).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(readFileSync(join(cwd, 'a.xrs'))).toEqual(utf16(tidy));
});

it('formats standard input, and names a statement that it leaves alone', () => {
  expect(xrs(['fmt', '-'], { input: `${messy}B( b\n` })).toMatchObject({
    status: 1,
    stdout: `${tidy}B( b\n`,
    stderr: expect.stringMatching(/^-:2: This statement cannot be read/),
  });
});

it('refuses what is not .xrs, and goes on to the other files', () => {
  const files = {
    'notes.md': '# Notes  \n',
    'table.xrs': 'A ( "a" ) ||| "b" ||| p=1\n',
    'latin.xrs': Buffer.from('A( é ) -> b\n', 'latin1'),
  };
  const cwd = folderWith({ ...files, 'a.xrs': messy });
  const { status, stderr } = xrs(['fmt', ...Object.keys(files), 'gone.xrs', 'a.xrs'], { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/not an .xrs file.*\n.*travatar format.*\n.*latin.xrs:1: .*UTF-8.\n.*no such file/);
  for (const [name, content] of Object.entries({ ...files, 'a.xrs': tidy }))
    expect(readFileSync(join(cwd, name))).toEqual(Buffer.from(content));
});

it('names the line of standard input that is not UTF-8', () => {
  const input = Buffer.from('A(a) -> b\nA( é ) -> b\n', 'latin1');
  expect(xrs(['fmt', '-'], { input })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/-:2: This line is not valid UTF-8/),
  });
});
