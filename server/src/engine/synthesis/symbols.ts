/** Features are made of symbols: hashes of words, tags and labels that are the same in every run. */
export function hashOf(text: string): number {
  let hash = 0x2545f491;
  for (let at = 0; at < text.length; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

const constants = new Map<number, string>();

export function constant(text: string): number {
  constants.set(hashOf(text), text);
  return hashOf(text);
}

/** Remembers one sentence's symbols, so that its features can be shown. */
export class Symbols {
  private readonly texts = new Map<number, string>();

  of(text: string): number {
    const symbol = hashOf(text);
    this.texts.set(symbol, text);
    return symbol;
  }

  textOf(symbol: number): string {
    return this.texts.get(symbol) ?? constants.get(symbol) ?? '?';
  }
}

export const nothing = constant('none');

const bins = Array.from({ length: 41 }, (_, size) =>
  constant(size <= 5 ? `${size}` : size <= 10 ? '6–10' : size <= 20 ? '11–20' : size < 40 ? '21–39' : '40+'),
);

/** The paper's NORM and LEN. */
export function binned(size: number): number {
  return bins[Math.min(size, bins.length - 1)];
}

const farthest = 6;
const offsets = Array.from({ length: 2 * farthest + 1 }, (_, at) =>
  constant(`${at < farthest ? '' : '+'}${at - farthest}${at % (2 * farthest) === 0 ? ' or more' : ''}`),
);

export function signed(offset: number): number {
  return offsets[farthest + Math.max(-farthest, Math.min(farthest, offset))];
}
