import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { temporaryFolder } from '../../scripts/support/folders.mjs';
import { examplesFolder } from '../../scripts/support/paths.mjs';
import { LanguageClient } from '../support/language-client.mjs';
import { median } from './measure.mjs';

export const title = 'Latency over the protocol, from the message sent to the answer read';

const rules = 100_000;
const rounds = 31;
const big = 'generated.xrs';
const example = 'english-japanese.xrs';

/** Seeded. Four rules in ten have variables; 40 labels, and up to 20,000 words a side. */
function generateGrammar() {
  let state = 2006;
  const below = (limit) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * limit);
  const label = () => `L${below(40)}`;
  const [source, target] = ['s', 't'].map((side) => () => side + below(20_000));
  const shapes = [
    () => `${label()}(${source()}) -> ${target()}`,
    () => `${label()}(${label()}(${source()}) ${label()}(${source()})) -> ${target()} ${target()}`,
    () => `${label()} ::= ${source()} ${source()} -> ${target()}`,
    () => `${label()}(x1:${label()} ${label()}(${source()})) -> ${target()} x1`,
    () => `${label()}(x1:${label()} ${label()}(${label()}(${source()}) x2:${label()})) -> x2 ${target()} x1`,
  ];
  const sides = new Set();
  while (sides.size < rules) sides.add(shapes[sides.size % shapes.length]());
  return [...sides].map((rule) => `${rule}  {count=${1 + below(9)} lex=-${below(900) / 100}}`);
}

/** `step` gets a function that times one action. Keys come at uneven intervals, as a typist's do. */
async function sample(step, count = rounds) {
  const times = [];
  for (let round = 0; round < count; round++) {
    await step(round, async (action) => {
      const start = performance.now();
      const result = await action();
      times.push(performance.now() - start);
      return result;
    });
    await sleep([60, 120, 180, 90, 400][round % 5]);
  }
  const tidy = (ms) => Number(ms.toFixed(1));
  const ninetieth = times.toSorted((a, b) => a - b)[Math.floor(0.9 * times.length)];
  return { 'median ms': tidy(median(times)), '90% ms': tidy(ninetieth), samples: times.length };
}

async function inLargeGrammar(client) {
  const lines = generateGrammar();
  const lineOf = (round) => 4 + 5 * ((round * 613) % (rules / 5));
  const hover = async (line) => (await client.at('hover', big, line, 0)).contents.value;
  const hoverWithFigures = async (line) => {
    while (!(await hover(line)).includes('P\\(rule')) await sleep(20);
  };
  await client.open(big, lines.join('\n'));
  await client.diagnostics(big, []);
  const figures = {};

  figures['hover, settled (20)'] = await sample(async (round, time) => {
    assert.match(await time(() => hover(lineOf(round))), /P\\\(rule/);
  });
  figures['edit to diagnostic (50)'] = await sample(async (round, time) => {
    const line = lineOf(round);
    await time(async () => {
      await client.change(big, 'L1(x1:L2 new) -> new\n', [line, 0]);
      await client.diagnostics(big, ['deleted-variable']);
    });
    await client.change(big, '', [line, 0, line + 1, 0]);
    await client.diagnostics(big, []);
  });

  // A rule is typed key by key, and every key that is part of a label or word asks for completion.
  const typed = 'L12(x1:L3 L25(s1234) x2:L17 L8(s77)) -> x2 t1999 x1 t42';
  const keys = [...typed.matchAll(/[\w:]/g)].map(({ index }) => index + 1);
  await client.change(big, '\n', [rules / 2, 0]);
  figures['edit, then completion (20)'] = await sample(async (round, time) => {
    const [from, to] = [keys[round - 1] ?? 0, keys[round]];
    const { items } = await time(async () => {
      await client.change(big, typed.slice(from, to), [rules / 2, from]);
      return client.at('completion', big, rules / 2, to);
    });
    assert.ok(items.length > 0, `No completion after ${typed.slice(0, to)}`);
  }, keys.length);

  const recount = (round) => {
    const line = lineOf(round % 16);
    const at = lines[line].indexOf('count=') + 'count='.length;
    return client.change(big, '1', [line, at]).then(() => line);
  };
  figures['edit, then hover (20)'] = await sample(
    (round, time) => time(async () => hover(await recount(round))),
    11,
  );
  figures['edit, then hover with new figures'] = await sample(
    (round, time) => time(async () => hoverWithFigures(await recount(round))),
    11,
  );
  await client.close(big);
  return figures;
}

/** Each edit changes a word that tests put out, and is timed until all previews are back and show it. */
async function inExample(client) {
  const text = readFileSync(resolve(examplesFolder, example), 'utf8');
  await client.open(example, text);
  const previews = await client.previews(example);
  const lines = text.split('\n');
  const wordRule = /^(.+\([^\s()]+\) +-> )(\S+)$/;
  const line = lines.findIndex((one) => {
    const word = wordRule.exec(one)?.[2];
    return word && previews.some(({ inline }) => inline.includes(word));
  });
  const start = wordRule.exec(lines[line])[1].length;
  const figures = await sample((round, time) =>
    time(async () => {
      await client.change(example, `edit${round}`, [line, start, line, 999]);
      await client.previews(example, (all) => all.some(({ inline }) => inline.includes(`edit${round}`)));
    }),
  );
  return { [`edit to ${previews.length} previews (100)`]: figures };
}

export async function run() {
  const figures = {};
  for (const measure of [inLargeGrammar, inExample]) {
    const client = await LanguageClient.start(temporaryFolder('bench'));
    try {
      Object.assign(figures, await measure(client));
    } finally {
      await client.stop();
    }
  }
  console.table(figures);
  console.log('In brackets: the most that the median should take, in ms.');
}
