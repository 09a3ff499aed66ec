import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root } from '../../scripts/support/paths.mjs';

const read = (path) => readFileSync(join(root, path), 'utf8');
const exists = (path) => existsSync(join(root, path));
const filesIn = (folder, ending) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);

const pages = ['README.md', 'CONTRIBUTING.md', ...filesIn('docs', '.md')];
const proseOf = (page) => read(page).replace(/^ *```[^]*?^ *```/gm, '');

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(page) {
  const headings = proseOf(page).match(/(?<=^#+ ).*/gm);
  return headings.map((title) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function relativeLinksOf(page) {
  const withoutCode = proseOf(page).replace(/`[^`]*`/g, '');
  return withoutCode.match(/(?<=\]\()(?!\w+:)[^)]+/g) ?? [];
}

function leadsSomewhere(page, link) {
  const [file, anchor] = link.split('#');
  const target = file ? join(dirname(page), file) : page;
  return exists(target) && (!anchor || anchorsOf(target).includes(anchor));
}

/** A source path is relative to one of these. */
const bases = ['.', 'server/src', 'test'];
const topFolders = bases.flatMap((base) => readdirSync(join(root, base)));
/** Made by the build or the tests, so absent from a fresh clone. */
const generated = /^(dist|\.cache|node_modules)\//;

function isSourcePath(text) {
  if (!/^[\w.-]+\/[\w./-]*$/.test(text) || generated.test(text)) return false;
  return /\.(ts|mjs)$/.test(text) || topFolders.includes(text.split('/')[0]);
}

/** Each path in backticks, with the name before it if it is written as "`name` in `path`". */
function sourceMentionsOf(page) {
  const mentions = [...proseOf(page).matchAll(/(?:`([\w.]+)`\s+in\s+)?`([^`]+)`/g)];
  return mentions.map(([, name, path]) => ({ name, path })).filter(({ path }) => isSourcePath(path));
}

function isInSource({ name, path }) {
  const file = bases.map((base) => join(base, path)).find(exists);
  if (!file || !name) return Boolean(file);
  return name.split('.').every((part) => new RegExp(`\\b${part}\\b`).test(read(file)));
}

describe.each(pages)('%s', (page) => {
  it('links to files and headings that exist', () => {
    expect(relativeLinksOf(page).filter((link) => !leadsSomewhere(page, link))).toEqual([]);
  });

  it('names source files that exist, and what they hold', () => {
    expect(sourceMentionsOf(page).filter((mention) => !isInSource(mention))).toEqual([]);
  });
});

describe('the manual', () => {
  it('has its links and source paths found by this test', () => {
    expect(relativeLinksOf('docs/papers.md').length).toBeGreaterThan(10);
    expect(sourceMentionsOf('docs/papers.md').length).toBeGreaterThan(50);
  });

  it('has every page listed in the README', () => {
    expect(relativeLinksOf('README.md')).toEqual(expect.arrayContaining(filesIn('docs', '.md')));
  });

  it("lists exactly the server's own requests and notifications", () => {
    const types = filesIn('server/src/lsp/protocol', '.ts').map(read).join('\n');
    const listed = read('docs/protocol.md').match(/(?<=^\| `)xrs\/\w+/gm);
    expect(listed.sort()).toEqual(types.match(/(?<=^ +')xrs\/\w+(?=':)/gm).sort());
  });
});
