import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root } from '../../scripts/support/paths.mjs';

const read = (...path: string[]) => readFileSync(join(root, ...path), 'utf8');
const page = read('docs/papers.md');

function anchorsOf(text: string): string[] {
  const headings = text.match(/(?<=^#+ ).*/gm);
  return headings.map((title) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

describe('the page on the papers', () => {
  it('names files that exist, and what they hold', () => {
    const mentions = [...page.matchAll(/(?:`(\w+)` in )?`([\w/-]+\.ts)`/g)];
    expect(mentions.length).toBeGreaterThan(50);
    const isFound = ([, name = '', file]: string[]) =>
      existsSync(join(root, 'server/src', file)) && read('server/src', file).includes(name);
    expect(mentions.filter((mention) => !isFound(mention)).map(([text]) => text)).toEqual([]);
  });

  it('links to sections that exist', () => {
    const links = [...page.matchAll(/\]\(([\w-]+\.md)#([^)]+)\)/g)];
    expect(links.length).toBeGreaterThan(10);
    for (const [, file, anchor] of links) expect(anchorsOf(read('docs', file))).toContain(anchor);
  });
});
