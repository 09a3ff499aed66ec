import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { main } from '../../scripts/support/main.mjs';

// npm run bench -- [NAME...] [--travatar BINARY] [--cdec BINARY] [--eflomal BINARY]
//   [--peer-rounds N] [--method NAME]...
await main(async () => {
  const { values, positionals } = parseArgs({
    options: {
      travatar: { type: 'string' },
      cdec: { type: 'string' },
      eflomal: { type: 'string' },
      method: { type: 'string', multiple: true },
      'peer-rounds': { type: 'string', default: '3' },
    },
    allowPositionals: true,
  });
  const { 'peer-rounds': rounds, method: methods, ...binaries } = values;
  const peers = Object.fromEntries(Object.entries(binaries).map(([name, path]) => [name, resolve(path)]));
  const all = readdirSync(import.meta.dirname).flatMap((file) => /^(.*)\.bench\.mjs$/.exec(file)?.[1] ?? []);
  for (const name of positionals.length > 0 ? positionals : all) {
    if (!all.includes(name)) throw new Error(`There is no benchmark ${name}; there are ${all.join(', ')}.`);
    const benchmark = await import(`./${name}.bench.mjs`);
    console.log(`\n${name}: ${benchmark.title}`);
    await benchmark.run({ peers, rounds: Number(rounds), methods });
  }
});
