// The comment at a rule's end that records a sentence pair which the rule came from:
//
//   # from: the dog => 犬       the pair
//   # from 7: the dog => 犬     the pair, and its number in this file
//   # from 7                    the pair of that number

export function printExample(pair: string): string {
  return pair === '' ? '' : `  # from: ${pair}`;
}

/** Prints each pair in full only the first time. */
export class ExampleNumbers {
  private readonly numbers = new Map<string, number>();

  print(pair: string): string {
    if (pair === '') return '';
    const known = this.numbers.get(pair);
    if (known !== undefined) return `  # from ${known}`;
    // A copy, since a slice of a larger string would keep all of that alive.
    this.numbers.set(structuredClone(pair), this.numbers.size + 1);
    return `  # from ${this.numbers.size}: ${pair}`;
  }
}

export interface Example {
  /** Where the comment starts, with the spaces before it. */
  start: number;
  number?: string;
  pair?: string;
}

/** The example that ends this text. */
export function exampleIn(text: string): Example | undefined {
  const found = /(?:^| {2})# from(?: (\d+)\s*$|(?: (\d+))?: (.*))/s.exec(text);
  return found ? { start: found.index, number: found[1] ?? found[2], pair: found[3] } : undefined;
}

/** The pair that one of these lines gives this number. */
export function numberedPair(lines: readonly string[], number: string): string | undefined {
  const mark = `# from ${number}: `;
  const line = lines.find((line) => line.includes(mark));
  return line?.slice(line.indexOf(mark) + mark.length);
}
