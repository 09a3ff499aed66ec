import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { temporaryFolder } from '../../scripts/support/folders.mjs';
import { LanguageClient } from '../support/language-client.mjs';
import { median } from './measure.mjs';

export const title =
  'Previews with 10,000 lemmas, six params and a table of a million forms, over the protocol';

const lemmaCount = 10_000;
const testCount = 80;
const openings = 5;
const edits = 21;

const params = {
  person: ['1', '2', '3'],
  num: ['sg', 'pl'],
  tense: ['prs', 'pst', 'fut', 'cond'],
  mood: ['ind', 'sbjv'],
  aspect: ['pfv', 'ipfv'],
  gen: ['masc', 'fem'],
};

const product = (lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((one) => [...row, one])), [[]]);
const syllables = product([[...'bcdfglmnprstvz'], [...'aeiouáéñ']]).map((letters) => letters.join(''));
const spell = (number, length) =>
  Array.from(
    { length },
    (_, at) => syllables[Math.floor(number / syllables.length ** at) % syllables.length],
  ).join('');

/** 96 finite forms and 4 participles, each with an ending of its own. */
const { person, num, tense, mood, aspect, gen } = params;
const cells = [...product([mood, tense, aspect, person, num]), ...product([['ptcp'], gen, num])];
const stemOf = (lemma) => spell(7919 * lemma, 3);
const formOf = (lemma, values) =>
  stemOf(lemma) +
  spell(
    cells.findIndex((cell) => cell.join() === values.join()),
    2,
  );

function generateTable() {
  const endings = cells.map((cell, at) => `${spell(at, 2)}\tV;${cell.join(';').toUpperCase()}\n`);
  const linesOf = (stem) => endings.map((ending) => `${stem}r\t${stem}${ending}`).join('');
  return Array.from({ length: lemmaCount }, (_, lemma) => linesOf(stemOf(lemma))).join('');
}

function generateLexicon() {
  const ruleOf = (lemma) => `V(verb${lemma}{english}) -> ${stemOf(lemma)}r{verbs}\n`;
  return Array.from({ length: lemmaCount }, (_, lemma) => ruleOf(lemma)).join('');
}

/** Every other test goes both ways. Each one's translation starts with the word that the edits change. */
function generateTests() {
  return Array.from({ length: testCount }, (_, at) => {
    const [lemma, isPlural, isPast] = [(at * 127) % lemmaCount, at % 3 === 0, at % 5 < 2];
    const s = isPlural ? 's' : '';
    const verb = `verb${lemma}${isPast ? 'ed' : isPlural ? '' : 's'}`;
    const form = formOf(lemma, ['ind', isPast ? 'pst' : 'prs', 'pfv', '3', isPlural ? 'pl' : 'sg']);
    const translation = `hoy la${s} gata${s} roja${s} ${form} los perros negros`;
    return `test today the red cat${s} ${verb} the black dogs ${at % 2 ? '<=>' : '=>'} ${translation}\n`;
  }).join('');
}

const rules = `ADV{ind pfv}(today) -> hoy
ADV{sbjv ipfv}(perhaps) -> quizás
${Object.entries(params)
  .map(([name, values]) => `param ${name}: ${values.join(' ')}`)
  .join('\n')}
paradigm verbs from "verbs.tsv"
paradigm english: ""{prs 1} ""{prs 2} ""{prs 3 pl} s{prs 3 sg} ed{pst}
paradigm s: ""{sg} s{pl}
paradigm adjective: o{masc sg} a{fem sg} os{masc pl} as{fem pl}
paradigm article: el{masc sg} la{fem sg} los{masc pl} las{fem pl}
start S
S{$tense $mood $aspect}(x1:ADV{$mood $aspect} x2:NP{$person $num $gen} x3:V{$person $num $gen $tense $mood $aspect} x4:NP) -> x1 x2 x3 x4
NP{3 $num $gen}(x1:DT{$num $gen} x2:JJ{$num $gen} x3:NN{$num $gen}) -> x1 x3 x2
DT(the) -> ""{article}
JJ(red) -> roj{adjective}
JJ(black) -> negr{adjective}
NN{fem}(cat{s}) -> gata{s}
NN{masc}(dog{s}) -> perro{s}
`;

const peakMebibytes = ({ pid }) =>
  Math.round(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024);

async function timed(action) {
  const started = performance.now();
  await action();
  return Math.round(performance.now() - started);
}

/** Each edit changes a word that all tests put out, and is timed until all previews are back and show it. */
async function timeEdits(client) {
  const times = [];
  for (let round = 0; round < edits; round++) {
    await sleep([60, 120, 180, 90, 400][round % 5]);
    const word = `edit${round}`;
    const showsEdit = (previews) => previews.every(({ inline }) => inline.includes(word));
    const edit = async () => {
      await client.change('g.xrs', word, [0, rules.indexOf('hoy'), 0, 999]);
      await client.previews('g.xrs', showsEdit);
    };
    times.push(await timed(edit));
  }
  return median(times);
}

/** Each opening is in a server that has just started, with an empty cache. */
async function measureOpenings(folder, grammar) {
  const runs = [];
  for (let round = 0; round < openings; round++) {
    const client = await LanguageClient.start(folder, { env: { XDG_CACHE_HOME: temporaryFolder('cache') } });
    try {
      const hasFirst = ({ previews }) => previews[0].status !== 'pending';
      const first = await timed(() =>
        client.open('g.xrs', grammar).then(() => client.notified('xrs/testPreviews', 'g.xrs', hasFirst)),
      );
      const all = first + (await timed(() => client.previews('g.xrs')));
      const memory = peakMebibytes(client.process);
      const previews = await client.previews('g.xrs');
      assert.deepEqual(
        previews.map(({ status }) => status),
        Array(testCount).fill('passed'),
      );
      await client.diagnostics('g.xrs', []);
      const edit = round === 0 ? await timeEdits(client) : undefined;
      runs.push({ first, all, memory, edit, memoryAfterEdits: peakMebibytes(client.process) });
    } finally {
      await client.stop();
    }
  }
  return {
    'first preview, ms (2,000)': median(runs.map(({ first }) => first)),
    'all 80, ms': median(runs.map(({ all }) => all)),
    'MiB (500)': median(runs.map(({ memory }) => memory)),
    'edit to 80 previews, ms (100)': runs[0].edit,
    'MiB after the edits': runs[0].memoryAfterEdits,
  };
}

export async function run() {
  const folder = temporaryFolder('bench');
  const [lexicon, tests] = [generateLexicon(), generateTests()];
  writeFileSync(join(folder, 'verbs.tsv'), generateTable());
  writeFileSync(join(folder, 'lexicon.xrs'), lexicon);
  console.table({
    'lexicon imported': await measureOpenings(folder, `${rules}import "lexicon.xrs"\n${tests}`),
    'lexicon in the edited file': await measureOpenings(folder, rules + lexicon + tests),
  });
  console.log('Medians. In brackets: the most that each should take.');
}
