import { addTo } from '../../../base/collections';
import { cite } from '../../../base/wording';
import type { Marked } from '../grammar-file';

/** A line of `[feature]`: its kind, then arguments as `key=value`. */
export interface FeatureLine {
  kind: Marked;
  /** As the weights call it: the argument `name`, or else the kind with a running number. */
  name: string;
  arguments: Map<string, { key: Marked; value: Marked }>;
}

function part({ text, range: { start } }: Marked, from: number, to: number): Marked {
  const at = (offset: number) => ({ line: start.line, character: start.character + offset });
  return { text: text.slice(from, to), range: { start: at(from), end: at(to) } };
}

export function featureLines(
  lines: Marked[][],
  onError: (at: Marked, message: string) => void,
): FeatureLine[] {
  const unnamed = new Map<string, number>();
  return lines.map(([kind, ...fields]) => {
    const found: FeatureLine['arguments'] = new Map();
    for (const field of fields) {
      const equals = field.text.indexOf('=');
      const key = part(field, 0, equals);
      if (equals < 1 || equals === field.text.length - 1)
        onError(field, `Expected key=value, but found ${cite(field.text)}.`);
      else if (found.has(key.text)) onError(key, `${cite(key.text)} is given twice.`);
      else found.set(key.text, { key, value: part(field, equals + 1, field.text.length) });
    }
    const name = found.get('name')?.value.text ?? kind.text + (unnamed.get(kind.text) ?? 0);
    if (!found.has('name')) addTo(unnamed, kind.text, 1);
    return { kind, name, arguments: found };
  });
}

/** Moses weighs a feature's scores by their place. We number them from 0, unless it is no table and has only one. */
export function scoreNames(feature: string, count: number, isTable: boolean): string[] {
  return count === 1 && !isTable ? [feature] : Array.from({ length: count }, (_, at) => `${feature}_${at}`);
}
