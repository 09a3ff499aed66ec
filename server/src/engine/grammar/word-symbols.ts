import type { OpenClass } from './rule';

// In a packed rule, a stem and an open class are words whose symbols hold a line break. No input word holds one, so
// they match only where a search asks for them by these names.

export function stemSymbol(stem: string, paradigm: string): string {
  return `${stem}\n${paradigm}`;
}

export function openClassSymbol(openClass: OpenClass): string {
  return `\n\n${openClass}`;
}

/** False for the symbol of a stem or an open class. */
export function isPlainWord(symbol: string): boolean {
  return !symbol.includes('\n');
}

/** The word as a `Rule` has it: a plain word itself, a stem without its paradigm, and '' for an open class. */
export function stemOf(symbol: string): string {
  const end = symbol.indexOf('\n');
  return end < 0 ? symbol : symbol.slice(0, end);
}

/** Undefined unless the symbol is that of a stem. */
export function paradigmOf(symbol: string): string | undefined {
  return isPlainWord(symbol) || openClassOf(symbol) ? undefined : symbol.slice(symbol.indexOf('\n') + 1);
}

export function openClassOf(symbol: string): OpenClass | undefined {
  return symbol.startsWith('\n\n') ? (symbol.slice(2) as OpenClass) : undefined;
}
