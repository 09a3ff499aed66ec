import { getOrCreate } from '../../base/collections';
import { commonEnds } from '../../base/common-ends';
import { shorten } from '../../base/wording';
import type { TestCase } from '../../frontend/formats/grammar-file';
import { testsById } from './identity';

export interface Change {
  was: string;
  now: string;
}

interface Seen {
  translation: string;
  /** What the test expected when it was last looked at. */
  expected: string | undefined;
}

/** Deleted tests are kept for undo and paste, up to a limit, since each keystroke in an input deletes one too. */
const deletedTestsKept = 1_000;

type TranslationOf = (test: TestCase) => string | undefined;

/**
 * The translation that each test of one file had when the grammar was opened or, for a later test, when it was
 * written. Edits and saves do not move this baseline, so the states passed while typing leave no trace.
 */
export class Baseline {
  private readonly seen = new Map<string, Seen>();
  private readonly original: Map<string, TestCase>;

  constructor(
    originalTests: readonly TestCase[],
    private readonly originalTranslationOf: TranslationOf,
  ) {
    this.original = testsById(originalTests);
  }

  /** The original version of each test that had not been translated yet when the grammar was edited. */
  overtaken(tests: readonly TestCase[]): TestCase[] {
    return [...testsById(tests).keys()].flatMap((id) =>
      this.seen.has(id) ? [] : (this.original.get(id) ?? []),
    );
  }

  /** The tests whose translation has changed. A change is forgotten once the test expects the new translation. */
  compare(tests: readonly TestCase[], translationOf: TranslationOf): Map<TestCase, Change> {
    const changes = new Map<TestCase, Change>();
    const present = testsById(tests);
    for (const [id, test] of present) {
      const now = translationOf(test);
      const original = this.original.get(id);
      const first = original ? this.originalTranslationOf(original) : now;
      if (now === undefined || first === undefined) continue;
      const expected = test.expected?.text;
      const seen = getOrCreate(this.seen, id, () => ({
        translation: first,
        expected: (original ?? test).expected?.text,
      }));
      if (expected !== seen.expected && expected === now) seen.translation = now;
      seen.expected = expected;
      if (seen.translation !== now) changes.set(test, { was: seen.translation, now });
    }
    const deleted = [...this.seen.keys()].filter((id) => !present.has(id) && !this.original.has(id));
    for (const id of deleted.slice(0, -deletedTestsKept)) this.seen.delete(id);
    return changes;
  }
}

/** Only the words from the first difference to the last, since the end of a line has little room. */
export function describeChange({ was, now }: Change): string {
  const [old, fresh] = [was, now].map((text) => (text === '' ? [] : text.split(' ')));
  let [head, tail] = commonEnds(old, fresh);
  // Words that were only added or dropped need a neighbour to show where.
  if (head + tail === Math.min(old.length, fresh.length))
    [head, tail] = head > 0 ? [head - 1, tail] : [head, Math.max(0, tail - 1)];
  const middle = (words: string[]) =>
    shorten(words.slice(head, words.length - tail).join(' ')) || '(nothing)';
  return `was: ${middle(old)} · now: ${middle(fresh)}`;
}
