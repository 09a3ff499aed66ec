import { UserError } from '../base/errors';
import { listOf } from '../base/wording';
import { binarizations, defaultSettings, methodNames, type ExtractionSettings } from './extract/methods';
import { wellFormedTally } from './extract/pair-tallies';
import { parseTally, printTally, type ByteString, type Tally } from './extract/tally';
import type { OnProgress } from '../host/io/byte-source';
import { readTextBlocks } from '../host/io/inputs';
import { RunWriter } from './tally-runs';
import type { CountOptions } from './count-corpus';

// A shard is a header, the sorted tallies of a part of the corpus, and a last line that shows it to be whole.

const opening = 'xrs-shard ';
const version = 2;
const closing = 'end';

export interface ShardHeader extends Pick<CountOptions, 'share' | 'combine'> {
  settings: ExtractionSettings;
}

export function* shardLines(header: ShardHeader, tallies: Iterable<Tally>): Iterable<ByteString> {
  yield `${opening}${version} ${JSON.stringify(header)}`;
  let count = 0;
  for (const tally of tallies) {
    count++;
    yield printTally(tally);
  }
  yield `${closing} ${count}`;
}

/** Format 1 has no counts of sentence pairs. Only pruning reads them, so any valid numbers serve. */
const fromFormat1 = (line: string) => line.replace(/^\d+\t\d+\t/, (counts) => `${counts}1\t0\t`);

function parseHeader(line: string): (ShardHeader & { format: number }) | string {
  const [, stated, json] = new RegExp(`^${opening}(\\d+) (.*)`).exec(line) ?? [];
  if (stated === undefined) return "This is no shard. 'xrs extract --shard' writes one.";
  const format = Number(stated);
  if (format < 1 || format > version)
    return `This shard has format ${stated}; this version of xrs reads 1 to ${version}.`;
  try {
    const header = JSON.parse(json) as ShardHeader;
    const { settings, share = { number: 1, of: 1 } } = header;
    const isValid =
      methodNames.includes(settings.method) &&
      binarizations.includes(settings.binarize) &&
      [share.number, share.of].every(Number.isInteger);
    if (isValid) return { ...header, format };
  } catch {
    // Malformed JSON is reported like any other damage.
  }
  return "The shard's first line is damaged.";
}

interface ShardReading {
  /** Whether the rules will be pruned. */
  needsPairs: boolean;
  onProgress?: OnProgress;
}

/** Validates a shard, and copies its tallies into a sorted run. */
async function unpackShard(path: string, folder: string, { needsPairs, onProgress }: ShardReading) {
  const run = new RunWriter(folder);
  let header: (ShardHeader & { format: number }) | undefined;
  let [line, lastKey, hasEnded] = [0, '', false];
  const fail = (message: string) => new UserError(`${path}:${Math.max(1, line)}: ${message}`);
  for await (const block of readTextBlocks(path, { onProgress })) {
    for (const text of block.toString('latin1', 0, block.length - 1).split('\n')) {
      line++;
      if (text === '') continue;
      if (!header) {
        const parsed = parseHeader(text);
        if (typeof parsed === 'string') throw fail(parsed);
        if (needsPairs && parsed.format === 1)
          throw fail('This shard has format 1, which lacks the counts that --prune needs. Extract it again.');
        header = parsed;
      } else if (hasEnded) throw fail('The shard goes on after its end. Name each shard by itself.');
      else if (text.startsWith(`${closing} `)) {
        if (text !== `${closing} ${line - 2}`) throw fail('The shard has lost or gained lines.');
        hasEnded = true;
      } else {
        const tally = header.format === 1 ? fromFormat1(text) : text;
        const { key } = parseTally(tally);
        if (!wellFormedTally.test(tally) || key <= lastKey) throw fail('This line of the shard is damaged.');
        lastKey = key;
        run.write(tally);
      }
    }
  }
  if (!header || !hasEnded) throw fail('The shard is cut off.');
  return { path, header, run: run.close() };
}

export async function readShards(
  paths: readonly string[],
  folder: string,
  reading: ShardReading,
): Promise<{ settings: ExtractionSettings; runs: string[] }> {
  const shards = [];
  for (const path of paths) shards.push(await unpackShard(path, folder, reading));
  const [first] = shards;
  const mustAgree = ({ settings, combine, share }: ShardHeader): Record<string, unknown> => ({
    ...defaultSettings,
    ...settings,
    textStatement: settings.textStatement,
    combine,
    'the number of shards': share?.of,
  });
  const expected = mustAgree(first.header);
  const taken = new Map<number | string, string>();
  for (const { path, header } of shards) {
    const differing = Object.entries(mustAgree(header)).filter(([name, value]) => value !== expected[name]);
    if (differing.length > 0)
      throw new UserError(`${first.path} and ${path} differ in ${listOf(differing.map(([name]) => name))}.`);
    const part = header.share?.number ?? path;
    if (taken.has(part)) throw new UserError(`${taken.get(part)} and ${path} are the same shard.`);
    taken.set(part, path);
  }
  const all = first.header.share?.of ?? 0;
  for (let number = 1; number <= all; number++)
    if (!taken.has(number)) throw new UserError(`Shard ${number}/${all} is missing.`);
  return { settings: first.header.settings, runs: shards.map(({ run }) => run) };
}
