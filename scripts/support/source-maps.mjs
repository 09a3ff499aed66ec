import { decode, encode } from '@jridgewell/sourcemap-codec';

/** Cuts a source map down to what a bug report needs: the files and lines of our own code, without columns. */
export function linesOnly(json) {
  const { version, sources, mappings } = JSON.parse(json);
  const ours = sources.filter((path) => !path.includes('node_modules/'));
  const numberAmongOurs = sources.map((path) => ours.indexOf(path));
  const lines = decode(mappings).map((segments) =>
    segments
      .map(([column, source, line]) => [column, numberAmongOurs[source], line, 0])
      .filter(([, source]) => source >= 0)
      .filter(([, source, line], at, all) => source !== all[at - 1]?.[1] || line !== all[at - 1][2]),
  );
  return JSON.stringify({ version, sources: ours, names: [], mappings: encode(lines) });
}
