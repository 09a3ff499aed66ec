import { unwatchFile, watchFile } from 'node:fs';
import { stat } from 'node:fs/promises';
import { getOrCreate } from '../base/collections';
import { WorkStopped } from '../base/errors';
import {
  joinRowsJob,
  readFormTableJob,
  readGrammarJob,
  readModelJob,
  type FileToRead,
} from '../batch/read-jobs';
import type {
  Features,
  FormatName,
  FormTableData,
  GrammarFile,
  JoinData,
  ModelData,
  RowsToJoin,
  WatchedDisk,
} from '../ide/language-service';
import { isGzip } from '../host/io/byte-source';
import { identifyOnDisk, readGrammarFile } from '../host/io/disk';
import { whyNoFile } from '../host/io/file-kind';
import { readFormTable } from '../host/io/form-table-file';
import { readWeights } from '../host/io/inputs';
import { readModel } from '../host/io/model-file';
import { stampOf } from '../host/io/reading-cache';
import type { Job } from '../host/threads/job';
import { Thread } from '../host/threads/thread';
import type { FileSettings } from './file-settings';

const bulkyBytes = 1 << 20;
/** A reading whose worker died is tried again, but not at every key. */
const retryAfterMs = 30_000;

type Content = GrammarFile | ModelData | FormTableData;

/** How each kind of file is read: on this thread, and in a worker. */
const readers = {
  read: { here: readGrammarFile, job: readGrammarJob },
  model: { here: readModel, job: readModelJob },
  forms: { here: readFormTable, job: readFormTableJob },
};

interface ReadTask extends FileToRead {
  kind: keyof typeof readers;
}

export interface DiskEvents {
  changed(): void;
  /** Shows that a large file is being read. */
  reading(path: string): { report(fraction: number): void; done(): void };
}

/** Reads each file once for as long as it stays the same, large ones in a worker, and watches for changes. */
export class CachedDisk implements WatchedDisk {
  /** By path, and then by the way in which the file was read. */
  private readonly files = new Map<string, Map<string, { stamp: string; content: Promise<Content> }>>();
  private readonly watched = new Set<string>();
  private readonly missing = new Set<string>();

  constructor(
    private readonly settings: FileSettings,
    private readonly events: DiskEvents,
  ) {}

  /** Polling also covers files that do not exist yet, or lie outside the workspace, in any editor. */
  async identify(path: string): Promise<string | undefined> {
    if (!this.watched.has(path)) this.watch(path);
    const identity = await identifyOnDisk(path);
    // Polling would miss a file that comes, is read, and goes again between two looks.
    if (identity === undefined) this.missing.add(path);
    else if (this.missing.delete(path)) this.watch(path);
    return identity;
  }

  readonly whyNoFile = whyNoFile;

  private watch(path: string): void {
    if (path.includes('\0')) return;
    unwatchFile(path);
    this.watched.add(path);
    watchFile(path, { interval: 500, persistent: false }, () => this.events.changed());
  }

  async isBulky(path: string): Promise<boolean> {
    try {
      return (await stat(path)).size > bulkyBytes || (await isGzip(path));
    } catch {
      return false;
    }
  }

  async read(path: string, format?: FormatName): Promise<GrammarFile> {
    const options = this.settings.optionsFor(path);
    return (await this.cached({
      kind: 'read',
      path,
      options: { ...options, format: format ?? options.format },
    })) as GrammarFile;
  }

  async readModel(path: string): Promise<ModelData> {
    return (await this.cached({ kind: 'model', path, options: this.settings.optionsFor(path) })) as ModelData;
  }

  async readFormTable(path: string): Promise<FormTableData> {
    const options = this.settings.optionsFor(path);
    return (await this.cached({ kind: 'forms', path, options })) as FormTableData;
  }

  readWeights(path: string): Promise<Features> {
    return readWeights(path, this.settings.optionsFor(path).encoding);
  }

  private async cached(task: ReadTask): Promise<Content> {
    const stamp = await stampOf(task.path);
    const readings = getOrCreate(this.files, task.path, () => new Map());
    const way = `${task.kind} ${task.options.format}`;
    if (readings.get(way)?.stamp !== stamp) {
      const reading = { stamp, content: this.load(task) };
      readings.set(way, reading);
      reading.content.catch((error: unknown) => {
        if (error instanceof WorkStopped) setTimeout(() => (reading.stamp = ''), retryAfterMs).unref();
      });
    }
    return readings.get(way)!.content;
  }

  private async load(task: ReadTask): Promise<Content> {
    const { kind, path, options } = task;
    if (!(await this.isBulky(path))) return readers[kind].here(path, options);
    const job: Job<FileToRead, Content> = readers[kind].job;
    const read = () => this.inWorker(job, { path, options }, path);
    // Diagnostics are objects, which take as long to restore as to read.
    const isCompact = (content: Content) =>
      !('diagnostics' in content) || (!content.isIncomplete && content.diagnostics.length < 10_000);
    return this.settings.cache?.through(path, JSON.stringify([kind, options]), read, isCompact) ?? read();
  }

  async joinRows(parts: RowsToJoin): Promise<JoinData> {
    const largest = [...parts.rows, ...parts.maps].reduce((a, b) => (b.length > a.length ? b : a));
    return { ...parts, ...(await this.inWorker(joinRowsJob, parts, largest.path)) };
  }

  /** Shows meanwhile that the file at `path` is being read. */
  private async inWorker<Args, Result>(job: Job<Args, Result>, args: Args, path: string): Promise<Result> {
    const progress = this.events.reading(path);
    const thread = new Thread();
    thread.onNotice = ({ fraction }) => progress.report(fraction);
    try {
      return await thread.perform(job, args);
    } finally {
      thread.stop();
      progress.done();
    }
  }

  /**
   * Forgets the files that no project uses. The last one forgotten is kept, so that a slip in an `import`
   * line does not cost a whole new reading.
   */
  retain(paths: ReadonlySet<string>): void {
    for (const path of [...this.files.keys()].filter((path) => !paths.has(path)).slice(0, -1))
      this.files.delete(path);
    for (const path of this.watched) {
      if (paths.has(path)) continue;
      this.watched.delete(path);
      unwatchFile(path);
    }
    for (const path of this.missing) if (!paths.has(path)) this.missing.delete(path);
  }
}
