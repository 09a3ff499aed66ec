import type { Diagnostic } from '../base/diagnostic';
import type { Range } from '../base/range';
import type { Engine } from '../engine/jobs';
import type { FormatName } from '../frontend/formats/grammar-file';
import type { Folders } from './editing/sources';
import type { LinkTo } from './markdown';
import type { Preview } from './preview/preview';
import type { Change } from './testing/baseline';
import type { Disk } from './workspace';

/** All that a `LanguageService` needs from outside, since it does no I/O and starts no thread itself. */
export interface Environment {
  disk: WatchedDisk;
  files: Files;
  folders: Folders;
  /** Runs the jobs that the user waits for. */
  foreground: Engine;
  /** Runs the tests, so that the user's requests never wait behind them. */
  background: Engine;
  /** For links in Markdown. */
  linkTo: LinkTo;
  /** For the derivation view, which hands these addresses back to the editor. */
  uriFor(path: string): string;
  listener: Listener;
}

/** Reads grammars and models, and keeps and watches each file that it has read. */
export interface WatchedDisk extends Disk {
  /** Stops keeping and watching all other files. */
  retain(paths: ReadonlySet<string>): void;
}

/** Looks at files on disk without keeping or watching them. */
export interface Files {
  /** The same string for every path of one file; undefined if there is no such file. */
  identify(path: string): Promise<string | undefined>;
  /** The format that the user's settings give the file, if any. */
  statedFormat(path: string): FormatName | undefined;
  detectFormat(path: string): Promise<FormatName>;
  fitsInEditor(path: string): Promise<boolean>;
  isQuickToLoad(path: string): Promise<boolean>;
  /** All lines, in batches. */
  readLines(path: string): AsyncIterable<string[]>;
  /** The lines from `from` up to, but not including, `to`. */
  linesBetween(path: string, from: number, to: number, signal: AbortSignal): Promise<string[]>;
}

export interface TestPreview extends Preview {
  range: Range;
  /** Says what the translation was, if an edit has changed it. */
  change?: string;
}

export interface TestChange extends Change {
  title: string;
  range: Range;
}

/** Receives what the service works out by itself after a change. A file that is not open has no `version`. */
export interface Listener {
  /** Some grammar has changed, so earlier translations may be stale. */
  grammarChanged(): void;
  /** All the diagnostics of a file. They may be the same as last time. */
  diagnostics(path: string, version: number | undefined, diagnostics: Diagnostic[]): void;
  /** The file is no longer part of an open grammar. */
  diagnosticsCleared(path: string, version: number | undefined): void;
  /** The whole-grammar checks have caught up with the edits. */
  checked(): void;
  /** All the changed tests of a file, which is read as part of the grammar `root`. */
  testChanges(path: string, root: string, changes: TestChange[]): void;
  testPreviews(path: string, version: number, previews: TestPreview[]): void;
  /** Work that no request waits for has thrown. Anything but a `UserError` is a bug of ours. */
  analysisFailed(error: unknown): void;
}
