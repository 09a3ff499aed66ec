import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { temporaryFolder } from '../../scripts/support/folders.mjs';
import { LanguageClient } from '../support/language-client.mjs';
import { dataPath, hasData, measure, median, xrs } from './measure.mjs';

export const title =
  "The links that Extract Rules from Example proposes, against eflomal's on the Tanaka corpus";

/** Each is extracted from the first pairs of the corpus. The examples are its last. */
const grammars = [
  { method: 'ghkm', pairs: 200 },
  { method: 'ghkm', pairs: 2_000 },
];
const examples = 500;

const linesOf = (name) =>
  String(gunzipSync(readFileSync(dataPath(`tanaka/train.${name}.gz`))))
    .trimEnd()
    .split('\n');

async function evaluate(client, [sources, targets, alignments]) {
  let [right, proposed, wanted] = [0, 0, 0];
  const times = [];
  for (let at = sources.length - examples; at < sources.length; at++) {
    const example = { source: sources[at], target: targets[at], alignment: '' };
    const params = { grammar: client.uri('g.xrs'), example, checkOnly: true, proposeLinks: true };
    const start = performance.now();
    const { links } = await client.request('xrs/extractRules', params);
    times.push(performance.now() - start);
    const reference = alignments[at].split(' ');
    right += links.filter((link) => reference.includes(link.join('-'))).length;
    proposed += links.length;
    wanted += reference.length;
  }
  const percent = (whole) => `${Math.round((100 * right) / whole)}%`;
  return `${percent(proposed)} | ${percent(wanted)} | ${Math.round(median(times))} ms`;
}

export async function run() {
  if (!hasData) return console.log('Skipped, as ../shared/data is not there.');
  console.log('| Method | Pairs | Rules | Precision | Recall | Median time |\n|---|---|---|---|---|---|');
  for (const { method, pairs } of grammars) {
    const folder = temporaryFolder('links');
    const corpus = ['en.tree', 'ja', 'en-ja.align'].map(linesOf);
    const flags = ['source', 'target', 'align'].flatMap((name, side) => {
      writeFileSync(join(folder, name), corpus[side].slice(0, pairs).join('\n'));
      return [`--${name}`, join(folder, name)];
    });
    const rules = join(folder, 'rules.xrs');
    measure([...xrs, 'extract', method, ...flags, '--no-examples', '-o', rules]);
    const size = readFileSync(rules, 'latin1').match(/ -> /g).length;
    const client = await LanguageClient.start(folder);
    await client.open('g.xrs', 'import "rules.xrs"\n');
    console.log(`| \`${method}\` | ${pairs} | ${size} | ${await evaluate(client, corpus)} |`);
    await client.stop();
  }
}
