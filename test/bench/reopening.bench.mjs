import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { temporaryFolder } from '../../scripts/support/folders.mjs';
import { LanguageClient } from '../support/language-client.mjs';
import { dataPath, hasData, median } from './measure.mjs';

export const title = 'Previews with a table of 579,005 rules, over the protocol';

const linesOf = (name) => readFileSync(dataPath(name), 'utf8').split('\n');

async function timed(action) {
  const started = performance.now();
  await action();
  return Math.round(performance.now() - started);
}

/** Prints how long a grammar takes to open, first without the cache and then with it. Returns a way to open it again. */
export async function timeOpenings(grammar) {
  const [folder, cache] = [temporaryFolder('bench'), temporaryFolder('cache')];

  /** From opening the grammar in a server that has just started, to its first preview. */
  async function open(then) {
    const client = await LanguageClient.start(folder, { env: { XDG_CACHE_HOME: cache } });
    try {
      const time = await timed(() => client.open('g.xrs', grammar).then(() => client.previews('g.xrs')));
      await then?.(client);
      return time;
    } finally {
      await client.stop();
    }
  }

  const isCached = () => readdirSync(cache, { recursive: true }).some((name) => name.endsWith('.snapshot'));
  const first = await open(async () => {
    for (let waited = 0; !isCached() && waited < 600; waited++) await sleep(100);
  });
  console.log(`First opening: ${first} ms`);
  const again = [];
  for (let round = 0; round < 5; round++) again.push(await open());
  console.log(`Reopening: median ${median(again)} ms of ${again.join(', ')}`);
  return open;
}

export async function run() {
  if (!hasData) return console.log('Skipped, as ../shared/data is not there.');
  const grammar = `import "${dataPath('travatar/t2s.rules.gz')}"\ntest ${linesOf('tanaka/dev.en.tree')[0]}\n`;
  const words = linesOf('tanaka/dev.en').join(' ').split(' ');
  const open = await timeOpenings(grammar);
  await open(async (client) => {
    const times = [];
    for (let at = 0; at < 11; at++) {
      const selection = { grammar: client.uri('g.xrs'), text: words.slice(25 * at, 25 * at + 25).join(' ') };
      times.push(await timed(() => client.request('xrs/translate', selection)));
    }
    console.log(
      `25 words without a tree: the first ${times[0]} ms, then median ${median(times.slice(1))} ms, at most ${Math.max(...times.slice(1))} ms`,
    );
  });
}
