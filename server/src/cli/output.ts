import { dirname, relative, resolve } from 'node:path';
import { addTo } from '../base/collections';
import { formatCount } from '../base/wording';
import type { Note } from '../formats/format';
import { standardInput } from '../io/byte-source';
import { replaceFile } from '../io/replace-file';
import type { Project } from '../project/project';
import type { XrsOutput } from '../transform/xrs-output';
import { note, writeLines } from './terminal';

const linesPerWrite = 2000;

export function* inGroups(lines: Iterable<string>): Iterable<string[]> {
  let group: string[] = [];
  for (const line of lines) {
    if (group.push(line) < linesPerWrite) continue;
    yield group;
    group = [];
  }
  yield group;
}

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
    return this.path === undefined ? model : relative(dirname(resolve(this.path)), model);
  };

  /** For output that is written from the rules, and not copied from their lines. */
  noteUnread({ files }: Pick<Project, 'files'>): void {
    for (const { unread, leftOut } of files) {
      for (const [part, lines] of unread) addTo(this.notes, `dropped: ${part}`, lines);
      if (leftOut > 0) addTo(this.notes, 'left out: statements with an error', leftOut);
    }
  }

  async write(groups: Iterable<string[]> | AsyncIterable<string[]>): Promise<void> {
    async function* texts() {
      for await (const lines of groups) if (lines.length > 0) yield `${lines.join('\n')}\n`;
    }
    if (this.path !== undefined) await replaceFile(this.path, texts());
    else for await (const lines of groups) await writeLines(lines);
    for (const [what, count] of this.notes) note(`xrs: ${what} (${formatCount(count)})`);
  }
}
