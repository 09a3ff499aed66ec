import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { derivationPage } from '../../../client/src/derivation/page';
import { staticPage } from '../../../client/src/static-page';

function filesIn(folder, ending) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending));
  return names.sort().map((name) => ({ name, text: readFileSync(join(folder, name), 'utf8') }));
}

const matching = (files, pattern) => files.filter(({ text }) => pattern.test(text)).map(({ name }) => name);

it('no bundle loads a module of the network, or calls what a browser has for it', () => {
  const bundles = filesIn('dist', '.js');
  expect(matching(bundles, /require\("(node:)?fs"\)/)).toContain('extension.js');
  expect(matching(bundles, /(require|import)\("(node:)?(https?|http2|tls|dns|dgram|inspector)\b/)).toEqual(
    [],
  );
  expect(
    matching(bundles, /(?<![\w.])fetch\(|\.fetch\b|\b(XMLHttpRequest|WebSocket|EventSource|sendBeacon)\b/),
  ).toEqual([]);
});

it("only the protocol's library has sockets, and the server is reached without them", () => {
  const sources = [...filesIn('client/src', '.ts'), ...filesIn('server/src', '.ts')];
  expect(matching(sources, /'(node:)?net'|TransportKind\.(socket|pipe)|openExternal/)).toEqual([]);
  expect(matching(sources, /TransportKind\.stdio/)).toEqual(['server.ts']);
  expect(matching(filesIn('dist', '.js'), /require\("(node:)?net"\)/)).toEqual(['extension.js', 'server.js']);
});

it("every webview's policy allows only the extension's own files", () => {
  expect(matching(filesIn('client/src', '.ts'), /<html/)).toEqual([
    join('derivation', 'page.ts'),
    'static-page.ts',
  ]);
  for (const page of [staticPage('', ''), derivationPage('OWN', (path) => path)]) {
    const [first, ...others] = /"Content-Security-Policy" content="(.*?)"/.exec(page)[1].split('; ');
    expect(first).toBe("default-src 'none'");
    for (const directive of others) expect(directive).toMatch(/^(style|script)-src (OWN|'nonce-[\w-]+')$/);
  }
  expect(matching(filesIn('media', '.css'), /url\(|@import/)).toEqual([]);
});
