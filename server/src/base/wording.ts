import { distance } from 'fastest-levenshtein';

export function formatCount(count: number): string {
  // The first call of `toLocaleString` costs a twentieth of a short run.
  if (Number.isInteger(count) && count > 0 && count < 1000) return String(count);
  return count.toLocaleString('en-US', { maximumFractionDigits: 4 });
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

/** Four significant digits, with an exponent where zeros would pile up. */
export function formatNumber(value: number): string {
  const rounded = Number(value.toPrecision(4));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

/** Works from the logarithm, since a long derivation's probability is too small for a double. */
export function formatLogProbability(logProbability: number): string {
  if (logProbability > -700 || logProbability === -Infinity) return formatNumber(Math.exp(logProbability));
  const exponent = Math.floor(logProbability / Math.LN10);
  return `${formatNumber(Math.exp(logProbability - exponent * Math.LN10))}e${exponent}`;
}

export function shorten(text: string, most = 60): string {
  return text.length <= most ? text : `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** A user's text as it stands in a message. */
export function cite(text: string): string {
  return `'${shorten(text)}'`;
}

export function listOf(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** The candidate that `name` is most likely a slip for. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const folded = name.toLowerCase();
  const letters = [...folded].sort().join('');
  const allowed = name.length < 2 ? 0 : name.length < 5 ? 1 : 2;
  let nearest: string | undefined;
  let least = allowed + 0.5;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > 2) continue;
    const other = candidate.toLowerCase();
    let edits = distance(folded, other);
    const swapped = edits === 2 && [...other].sort().join('') === letters;
    const suffixed = edits === 2 && (other.startsWith(`${folded}-`) || folded.startsWith(`${other}-`));
    if (swapped || suffixed) edits = 1;
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}

export function didYouMean(nearest: string | undefined): string {
  return nearest === undefined ? '' : ` Did you mean ${cite(nearest)}?`;
}

export function fileName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}
