import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { sep } from 'node:path';
import { getOrCreate } from '../../base/collections';

function sourceMapOf(bundle: string): SourceMap | undefined {
  try {
    return new SourceMap(JSON.parse(readFileSync(`${bundle}.map`, 'utf8')));
  } catch {
    // The report is still of use with the bundle's own line numbers.
    return undefined;
  }
}

/** Node's --enable-source-maps would do this too, but it loads the maps at every start. */
function withSourcePlaces(stack: string, folder: string): string {
  const maps = new Map<string, SourceMap | undefined>();
  const escapedFolder = (folder + sep).replace(/[^\w ]/g, '\\$&');
  const placeInBundle = new RegExp(`(${escapedFolder}\\w+\\.js):(\\d+):(\\d+)`, 'g');
  return stack.replace(placeInBundle, (place, bundle: string, line: string, column: string) => {
    const entry = getOrCreate(maps, bundle, () => sourceMapOf(bundle))?.findEntry(+line - 1, +column - 1);
    // The maps leave out libraries, for which the nearest entry lies on an earlier line.
    if (!entry || !('originalSource' in entry) || entry.generatedLine !== +line - 1) return place;
    return `${entry.originalSource.replace('../', '')}:${entry.originalLine + 1}`;
  });
}

/** What to log for an error that is not the user's. `folder` holds the bundles and their source maps. */
export function describeBug(error: unknown, folder = __dirname): string {
  const stack = (error instanceof Error && error.stack) || String(error);
  return `internal error. This is a bug in xRs Workbench; please report it with these lines:\n${withSourcePlaces(stack, folder)}`;
}
