import picomatch from 'picomatch';
import { UserError } from '../base/errors';
import { formatNames } from '../formats/formats';
import type { FormatName } from '../formats/grammar-file';
import type { ReadOptions } from '../io/disk';
import { defaultCacheFolder, ReadingCache } from '../io/reading-cache';
import { checkEncoding } from '../io/text-blocks';
import type { InitializationOptions } from './protocol';

/** How the user wants files read: the settings `xrs.formats`, `xrs.encoding` and `xrs.cache`. */
export class FileSettings {
  cache: ReadingCache | undefined;
  private overrides: [matches: (path: string) => boolean, format: FormatName][] = [];
  private encoding: string | undefined;

  /** Returns what is wrong with the settings. */
  configure({ formats = {}, encoding, cache = true }: InitializationOptions): string[] {
    this.cache = cache ? new ReadingCache(defaultCacheFolder()) : undefined;
    const faults: string[] = [];
    for (const [glob, format] of Object.entries(formats)) {
      if (!formatNames.includes(format) || glob === '')
        faults.push(`xrs.formats: '${format}' is not one of ${formatNames.join(', ')}.`);
      else
        this.overrides.push([
          picomatch(/^(\*\*)?\//.test(glob) ? glob : `**/${glob}`, { dot: true }),
          format,
        ]);
    }
    try {
      this.encoding = encoding ? checkEncoding(encoding) : undefined;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      faults.push(`xrs.encoding: ${error.message}`);
    }
    return faults;
  }

  formatOf(path: string): FormatName | undefined {
    return this.overrides.findLast(([matches]) => matches(path.replaceAll('\\', '/')))?.[1];
  }

  optionsFor(path: string): ReadOptions {
    return { format: this.formatOf(path), encoding: this.encoding };
  }
}
