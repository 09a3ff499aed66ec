import { UserError } from '../base/errors';
import { formatCount, plural } from '../base/wording';
import { parseLinks } from './extract/alignment';
import { isGizaHeader, orientGizaPair, parseGizaPair, type GizaPair } from './extract/giza';
import type { Link } from '../engine/grammar/rule';
import type { Input } from '../engine/input/input';
import { readParallelLines } from '../host/io/inputs';
import { BadPair } from './bad-pair';
import { ItemReader } from './parallel-files';

/** What a file says about one pair. */
interface Entry {
  /** From 0. */
  line: number;
  /** A string is the reason why they cannot be read. */
  links: Link[] | GizaPair | string;
}

/** One entry for each line of `i-j` links, or for each three lines of a GIZA++ A3 file. */
async function* readEntries(path: string, encoding: string | undefined): AsyncIterable<Entry[]> {
  let isGiza: boolean | undefined;
  let line = -1;
  const held: string[] = [];
  const release = (end: number): Entry => ({ line: end - held.length, links: parseGizaPair(held.splice(0)) });
  for await (const lines of readParallelLines(path, { encoding })) {
    isGiza ??= isGizaHeader(lines.find((text) => text.trim() !== '') ?? '');
    const entries: Entry[] = [];
    for (const text of lines) {
      line++;
      if (!isGiza) entries.push({ line, links: parseLinks(text) });
      else if (held.length > 0 || text.trim() !== '') {
        // A pair that has lost a line must not take the next pair's.
        if (held.length > 0 && isGizaHeader(text)) entries.push(release(line));
        if (held.push(text) === 3) entries.push(release(line + 1));
      }
    }
    yield entries;
  }
  if (held.length > 0) yield [release(line + 1)];
}

/** A file of links. It notices when they all count in another way than ours. */
export class Alignments extends ItemReader<Entry> {
  /** Of the entry that was taken last, from 0. */
  line = 0;
  private isGizaSwapped = false;
  private fitOnlyAsGiven = 0;
  private fitOnlyReversed = 0;
  private withoutZero = 0;
  private withZero = 0;

  constructor(path: string, encoding: string | undefined) {
    super(path, Alignments.checked(path, readEntries(path, encoding)), 'line');
  }

  /** A file in another notation gets one message, before its length is compared with the corpus's. */
  private static async *checked(path: string, batches: AsyncIterable<Entry[]>): AsyncIterable<Entry[]> {
    let isFirst = true;
    for await (const batch of batches) {
      const unreadable = isFirst ? batch.filter(({ links }) => typeof links === 'string') : [];
      if (unreadable.length > Math.max(1, batch.length / 2))
        throw new UserError(`${path}:${unreadable[0].line + 1}: ${unreadable[0].links as string}`);
      isFirst = false;
      yield batch;
    }
  }

  isBlank({ links }: Entry): boolean {
    return Array.isArray(links) && links.length === 0;
  }

  /** How many words the next pair's links take its source (0) or its target (1) to have, at least. */
  wordsNeeded(side: number): number {
    const { links } = this.peek();
    return Array.isArray(links) ? links.reduce((most, link) => Math.max(most, link[side] + 1), 0) : 0;
  }

  next(source: Input | BadPair, target: Input | BadPair): Link[] | BadPair {
    const { line, links } = this.take();
    this.line = line;
    let result = typeof links === 'string' ? links : ([] as Link[]);
    if (typeof links !== 'string' && !(source instanceof BadPair || target instanceof BadPair))
      result = Array.isArray(links)
        ? this.within(links, source, target)
        : this.oriented(links, source, target);
    return typeof result === 'string' ? new BadPair(this.path, line, result) : result;
  }

  private oriented(pair: GizaPair, source: Input, target: Input): Link[] | string {
    this.unit = 'pair';
    const result = orientGizaPair(pair, source.words, target.words, this.isGizaSwapped);
    if (typeof result === 'string') return result;
    this.isGizaSwapped = result.isSwapped;
    return result.links;
  }

  private within(links: Link[], source: Input, target: Input): Link[] | string {
    const [sourceWords, targetWords] = [source.words.length, target.words.length];
    const outside = links.find(([from, to]) => from >= sourceWords || to >= targetWords);
    const fitsReversed = links.every(([from, to]) => to < sourceWords && from < targetWords);
    if (outside && fitsReversed) this.fitOnlyReversed++;
    if (!outside && !fitsReversed) this.fitOnlyAsGiven++;
    if (links.some((link) => link.includes(0))) this.withZero++;
    else if (outside) this.withoutZero++;
    if (!outside) return links;
    return `The link ${outside.join('-')} points outside a pair of ${sourceWords} and ${plural(targetWords, 'word')}.`;
  }

  check(): void {
    const { path, count, fitOnlyReversed, withoutZero } = this;
    const many = count / 10;
    if (fitOnlyReversed > Math.max(this.fitOnlyAsGiven, many))
      throw new UserError(
        `The alignments in ${path} look reversed: ${formatCount(fitOnlyReversed)} of the first ${plural(count, 'line')} fit only with the target first. Write the source index first, or swap --source and --target.`,
      );
    if (this.withZero === 0 && withoutZero > many)
      throw new UserError(`The alignments in ${path} seem to count words from 1. Count them from 0.`);
  }
}
