import { dirname, relative, resolve, sep } from 'node:path';
import { addTo } from '../base/collections';
import { formatCount } from '../base/wording';
import type { Note } from '../frontend/formats/format';
import type { GrammarFile } from '../frontend/formats/grammar-file';
import { standardInput } from '../host/io/byte-source';
import type { Pieces } from '../host/io/pieces';
import type { XrsOutput } from '../frontend/transform/xrs-output';
import { writeOutput } from './output';
import { note } from './terminal';

/** Where a command that makes a grammar puts it, and what it has to say about it. */
export class GrammarOutput {
  private readonly notes = new Map<string, number>();
  private readonly path: string | undefined;

  constructor(path: string | undefined) {
    this.path = path === standardInput ? undefined : path;
  }

  readonly note: Note = (what) => addTo(this.notes, what, 1);

  readonly modelPath: XrsOutput['modelPath'] = (from, name) => {
    const model = resolve(dirname(from.path), name);
    const path = this.path === undefined ? model : relative(dirname(resolve(this.path)), model);
    // Every system reads forward slashes, and only Windows reads its own.
    return path.split(sep).join('/');
  };

  /** For output that is written from the rules, and not copied from their lines. */
  noteUnread(files: readonly GrammarFile[]): void {
    for (const { unread, leftOut } of files) {
      for (const [part, lines] of unread) addTo(this.notes, `dropped: ${part}`, lines);
      if (leftOut > 0) addTo(this.notes, 'left out: statements with an error', leftOut);
    }
  }

  async write(pieces: Pieces): Promise<void> {
    await writeOutput(this.path, pieces);
    for (const [what, count] of this.notes) note(`xrs: ${what} (${formatCount(count)})`);
  }
}
