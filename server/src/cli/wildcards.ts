import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Command } from 'commander';

/** The files that a name with `*` or `?` stands for, or the name itself if there are none. */
function filesMatching(argument: string): string[] {
  const name = basename(argument);
  if (!/[*?]/.test(name)) return [argument];
  const source = name
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replace(/[*?]/g, (sign) => (sign === '*' ? '.*' : '.'));
  const pattern = new RegExp(`^(?!\\.)${source}$`, 'iu');
  try {
    const matching = readdirSync(dirname(argument)).filter((entry) => pattern.test(entry));
    return matching.length > 0 ? matching.sort().map((entry) => join(dirname(argument), entry)) : [argument];
  } catch {
    return [argument];
  }
}

/** Windows' shells leave `*.xrs` to the program. This expands the arguments that are lists of files. */
export function expandWildcards(command: Command): void {
  if (process.platform !== 'win32') return;
  command.processedArgs = command.processedArgs.map((value: unknown) =>
    Array.isArray(value) ? value.flatMap(filesMatching) : value,
  );
}
