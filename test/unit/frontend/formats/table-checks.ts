import fc from 'fast-check';
import { expect } from 'vitest';
import { isError } from '../../../../server/src/base/diagnostic';
import { formats } from '../../../../server/src/frontend/formats/formats';
import { RuleTable } from '../../../../server/src/engine/grammar/rule-table';
import { readText } from '../../../support/memory';
import { mutated } from '../../../support/mutations';
import '../../../support/seed';

export function rulesOf(text, format?) {
  const table = new RuleTable(readText(text, format).table);
  return Array.from({ length: table.size }, (_, rule) => table.read(rule));
}

/** Each diagnostic as its code and the text that it underlines. */
export function diagnosticsIn(text, format) {
  const lines = text.split('\n');
  return readText(text, format).diagnostics.map(
    ({ code, range: { start, end } }) => `${code} ${lines[start.line].slice(start.character, end.character)}`,
  );
}

export function write(rules, format) {
  const writer = formats[format].writer;
  const notes = new Set<string>();
  const shapes = new Set(rules.map(({ shape }) => shape));
  const lines = rules.flatMap((rule) => writer.line(rule, (note) => notes.add(note), shapes) ?? []);
  return { text: [writer.header ?? [], lines].flat().join('\n'), notes: [...notes] };
}

export function throughXrs(text, format) {
  return write(rulesOf(write(rulesOf(text, format), 'xrs').text, 'xrs'), format);
}

/** Damaged lines get diagnostics within the line, and whatever is still a rule survives conversion. */
export function fuzz(format, lines, before = '') {
  fc.assert(
    fc.property(mutated(lines), (line) => {
      const text = before + line;
      formats[format].recognises(line);
      const { diagnostics, params } = readText(text, format);
      for (const { range } of diagnostics) {
        expect(range.start.character).toBeGreaterThanOrEqual(0);
        expect(range.end.character).toBeGreaterThanOrEqual(range.start.character);
        expect(range.end.character).toBeLessThanOrEqual(text.split('\n')[range.start.line].length);
      }
      // `throughXrs` takes rules one by one. States need the whole grammar, and are tested with `convert`.
      if (params.length > 0) return;
      const back = throughXrs(text, format);
      if (diagnostics.some(isError) || back.notes.some((note) => !note.startsWith('kept'))) return;
      const [found, expected] = [back.text, text].map((each) => JSON.stringify(rulesOf(each, format)));
      expect(found).toBe(expected);
    }),
  );
}
