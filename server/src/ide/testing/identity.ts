import type { TestCase } from '../../frontend/formats/grammar-file';

/** A test's input on one line. */
export function titleOf({ written }: TestCase): string {
  return written.text.replace(/\n#.*/g, '').replace(/\s+/g, ' ');
}

/** Names the tests of a file by their input, so that a name outlasts a move and a new expectation. */
export function testsById(tests: readonly TestCase[]): Map<string, TestCase> {
  const seen = new Map<string, number>();
  return new Map(
    tests.map((test) => {
      const title = titleOf(test);
      const repeats = seen.get(title) ?? 0;
      seen.set(title, repeats + 1);
      // VS Code reserves the NUL character for joining ids.
      return [`${repeats} ${title.replaceAll('\0', '\t')}`, test];
    }),
  );
}
