import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

export function linesIn(path) {
  const bytes = readFileSync(path);
  return (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString().split('\n').slice(0, -1);
}
