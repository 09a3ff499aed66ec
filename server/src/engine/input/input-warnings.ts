import { plural } from '../../base/wording';

/** Said once for a file, however many of its inputs it is true of. */
export interface InputWarning {
  message: string;
  /** Of the first such input, from 0. */
  line: number;
  count: number;
}

export class InputWarnings {
  private readonly byKind = new Map<string, InputWarning>();

  /** Warnings of one `kind` are counted together, under the first one's message. */
  add(line: number, message: string, kind = message): void {
    const warning = this.byKind.get(kind);
    if (warning) warning.count++;
    else this.byKind.set(kind, { message, line, count: 1 });
  }

  get all(): InputWarning[] {
    return [...this.byKind.values()];
  }
}

export function describeWarning(path: string, { message, line, count }: InputWarning): string {
  const others = count > 1 ? ` (${plural(count, 'input')} in all)` : '';
  return `${path}:${line + 1}: warning: ${message}${others}`;
}
