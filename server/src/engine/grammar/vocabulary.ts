/** Numbers the words, labels and feature names of one table. */
export class Vocabulary {
  private readonly numbers = new Map<string, number>();

  constructor(readonly symbols: string[] = []) {
    symbols.forEach((symbol, number) => this.numbers.set(symbol, number));
  }

  /** -1 if the symbol is not there. */
  find(symbol: string): number {
    return this.numbers.get(symbol) ?? -1;
  }

  intern(symbol: string): number {
    let number = this.numbers.get(symbol);
    if (number === undefined) this.numbers.set(symbol, (number = this.symbols.push(symbol) - 1));
    return number;
  }
}
