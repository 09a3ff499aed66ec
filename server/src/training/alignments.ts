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
  /** The line on which the entry begins, from 0. */
  line: number;
  /** The links, or a message that says why they cannot be read. */
  links: Link[] | GizaPair | string;
}

/** One entry for each line of `i-j` links, or for each three lines of a GIZA++ A3 file. */
async function* readEntries(path: string, encoding: string | undefined): AsyncIterable<Entry[]> {
  let isGiza: boolean | undefined;
  let line = -1;
  const gizaLines: string[] = [];
  const takeGizaPair = (end: number): Entry => ({
    line: end - gizaLines.length,
    links: parseGizaPair(gizaLines.splice(0)),
  });
  for await (const lines of readParallelLines(path, { encoding })) {
    isGiza ??= isGizaHeader(lines.find((text) => text.trim() !== '') ?? '');
    const entries: Entry[] = [];
    for (const text of lines) {
      line++;
      if (!isGiza) entries.push({ line, links: parseLinks(text) });
      else if (gizaLines.length > 0 || text.trim() !== '') {
        // A header always starts a new pair, so that a pair with a missing line does not damage the next.
        if (gizaLines.length > 0 && isGizaHeader(text)) entries.push(takeGizaPair(line));
        gizaLines.push(text);
        if (gizaLines.length === 3) entries.push(takeGizaPair(line + 1));
      }
    }
    yield entries;
  }
  if (gizaLines.length > 0) yield [takeGizaPair(line + 1)];
}

/** Reads an alignment file, and detects one whose links are all target first, or counted from 1. */
export class Alignments extends ItemReader<Entry> {
  /** The line of the entry that was read last, from 0. */
  line = 0;
  private isGizaSwapped = false;
  // Counts of pairs, from which `check` judges the file as a whole.
  private fitOnlyAsGiven = 0;
  private fitOnlyReversed = 0;
  private outsideWithoutIndexZero = 0;
  private withIndexZero = 0;

  constructor(path: string, encoding: string | undefined) {
    super(path, Alignments.checked(path, readEntries(path, encoding)), 'line');
  }

  /**
   * Throws if most of the first batch is unreadable. A file in another notation then gets one message, not one per
   * line.
   */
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

  /** The fewest words that the next pair's source (0) or target (1) must have for its links to fit. */
  wordsNeeded(side: number): number {
    const { links } = this.peek();
    return Array.isArray(links) ? links.reduce((most, link) => Math.max(most, link[side] + 1), 0) : 0;
  }

  next(source: Input | BadPair, target: Input | BadPair): Link[] | BadPair {
    const { line, links } = this.take();
    this.line = line;
    if (typeof links === 'string') return new BadPair(this.path, line, links);
    if (source instanceof BadPair || target instanceof BadPair) return [];
    const result = Array.isArray(links)
      ? this.checkBounds(links, source, target)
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

  private checkBounds(links: Link[], source: Input, target: Input): Link[] | string {
    const [sourceWords, targetWords] = [source.words.length, target.words.length];
    const outside = links.find(([from, to]) => from >= sourceWords || to >= targetWords);
    const fitsReversed = links.every(([from, to]) => to < sourceWords && from < targetWords);
    if (outside && fitsReversed) this.fitOnlyReversed++;
    if (!outside && !fitsReversed) this.fitOnlyAsGiven++;
    if (links.some((link) => link.includes(0))) this.withIndexZero++;
    else if (outside) this.outsideWithoutIndexZero++;
    if (!outside) return links;
    return `The link ${outside.join('-')} points outside a pair of ${sourceWords} and ${plural(targetWords, 'word')}.`;
  }

  /** Throws if the pairs read so far show that the whole file numbers its links in another way. */
  check(): void {
    const { path, count, fitOnlyReversed, outsideWithoutIndexZero } = this;
    const many = count / 10;
    if (fitOnlyReversed > Math.max(this.fitOnlyAsGiven, many))
      throw new UserError(
        `The alignments in ${path} look reversed: ${formatCount(fitOnlyReversed)} of the first ${plural(count, 'line')} fit only with the target first. Write the source index first, or swap --source and --target.`,
      );
    if (this.withIndexZero === 0 && outsideWithoutIndexZero > many)
      throw new UserError(`The alignments in ${path} seem to count words from 1. Count them from 0.`);
  }
}
