import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { extensionReadme } from '../../scripts/support/extension-readme.mjs';
import { root } from '../../scripts/support/paths.mjs';

const read = (path: string) => readFileSync(join(root, path), 'utf8');

describe('what is published', () => {
  it('has the licence of every package in a bundle', () => {
    const notices = read('dist/THIRD-PARTY-NOTICES.txt');
    const bundles = readdirSync(join(root, 'dist')).filter((name) => name.endsWith('.js'));
    // esbuild heads each module with its path.
    const heading = /(?<=^ *\/\/ .*node_modules\/)(?!.*node_modules)(@[^/\n]+\/)?[^/\n]+/gm;
    const headings = bundles.flatMap(
      (name) => read(`dist/${name}`).match(/^ *\/\/ node_modules\/.*/gm) ?? [],
    );
    const packages = new Set(headings.join('\n').match(heading));
    expect(packages).toContain('chevrotain');
    for (const name of packages) expect(notices).toContain(`=\n${name} `);
    expect(notices).toContain('Apache License');
  });

  it('has a command in ASCII, since one other character doubles the memory of its text', () => {
    expect(read('dist/xrs.js').match(/.{0,60}[^\p{ASCII}]/u)?.[0]).toBeUndefined();
  });

  it('has a README whose images and links need no repository', () => {
    const targets = extensionReadme().match(/(?<=\]\()[^)]+/g);
    const embedded = targets.filter((target) => target.startsWith('data:image/png;base64,iVBOR'));
    expect(embedded).toHaveLength(read('README.md').match(/!\[/g).length);
    expect(targets.filter((target) => !/^(data:|https:|#)/.test(target))).toEqual([]);
  });
});
