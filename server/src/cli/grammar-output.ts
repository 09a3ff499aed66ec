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

/** Writes the grammar that `convert` or `filter` makes, and then reports what was changed or dropped, with counts. */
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
    // Forward slashes work on every system.
    return path.split(sep).join('/');
  };

  /**
   * Counts the parts of the files that were not loaded, and so are missing from output that is printed from the
   * rules.
   */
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
