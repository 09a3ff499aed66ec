// A packed rule is a run of integer tokens: a symbol's number above three bits of kind.
//
//   tree rule     Open(root) ...source... Close ...target...
//   string rule   Flat(root) ...source... Close ...target...
//
// On the target side a Variable token holds the variable's position in place of a symbol.

export const Word = 0;
export const Variable = 1;
export const Open = 2;
export const Flat = 3;
export const Close = 4;

export const closeToken = Close;

/** Symbol -1, "not in this vocabulary", gives a token that no rule holds. */
export function token(kind: number, symbol: number): number {
  return (symbol << 3) | kind;
}

export function kindOf(token: number): number {
  return token & 7;
}

export function symbolOf(token: number): number {
  return token >> 3;
}
