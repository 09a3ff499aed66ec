import picomatch from 'picomatch';
import { UserError } from '../base/errors';
import { nfc } from '../base/text';
import type { ReadOptions } from '../host/io/disk';
import { defaultCacheFolder, ReadingCache } from '../host/io/reading-cache';
import { checkEncoding } from '../host/io/text-blocks';
import { LanguageService, type FormatName } from '../ide/language-service';
import type { InitializationOptions } from './protocol';

function matcherFor(glob: string): (path: string) => boolean {
  // Editors and users spell Windows' drives and folders in either case.
  const options = { dot: true, nocase: process.platform === 'win32' };
  const matches = picomatch(nfc(/^(\*\*|[a-z]:)?\//i.test(glob) ? glob : `**/${glob}`), options);
  return (path) => matches(nfc(path).replaceAll('\\', '/'));
}

/** How the user wants files read: the settings `xrs.formats`, `xrs.encoding` and `xrs.cache`. */
export class FileSettings {
  cache: ReadingCache | undefined;
  private overrides: [matches: (path: string) => boolean, format: FormatName][] = [];
  private encoding: string | undefined;

  /** Returns a warning for each setting that is wrong. */
  configure({ formats = {}, encoding, cache = true }: InitializationOptions): string[] {
    this.cache = cache ? new ReadingCache(defaultCacheFolder()) : undefined;
    const { formatNames } = LanguageService;
    const warnings: string[] = [];
    for (const [glob, format] of Object.entries(formats)) {
      if (glob === '') warnings.push('xrs.formats: a pattern is empty.');
      else if (formatNames.includes(format)) this.overrides.push([matcherFor(glob), format]);
      else {
        const named = typeof format === 'string' ? `'${format}'` : JSON.stringify(format);
        warnings.push(`xrs.formats: ${named} is not one of ${formatNames.join(', ')}.`);
      }
    }
    try {
      this.encoding = encoding ? checkEncoding(encoding) : undefined;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      warnings.push(`xrs.encoding: ${error.message}`);
    }
    return warnings;
  }

  formatOf(path: string): FormatName | undefined {
    return this.overrides.findLast(([matches]) => matches(path))?.[1];
  }

  optionsFor(path: string): ReadOptions {
    return { format: this.formatOf(path), encoding: this.encoding };
  }
}
