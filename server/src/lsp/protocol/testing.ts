import type { Position, Range } from '../../base/range';
import type { TextEdit } from '../../ide/testing/accept';
import type { Change } from '../../ide/testing/baseline';
import type { CoverageKind } from '../../ide/testing/coverage';

export type { CoverageKind };

export interface ListedTest {
  /** Unique in its file. It stays the same for as long as the test's input does. */
  id: string;
  title: string;
  range: Range;
}

export interface TestReport {
  uri: string;
  id: string;
  /** Missing if the test could not run. */
  result?: { translation: string; complete: boolean; expected?: string; range: Range };
  error?: string;
}

export interface CoveredFile {
  uri: string;
  /** False for another system's table, and for rules that were extracted. */
  handWritten: boolean;
  counts: Record<CoverageKind, number>;
  /** Empty for a file that is compressed or too large for the editor. */
  rules: { line: number; kind: CoverageKind; tests: number }[];
}

export interface TestChange extends Change {
  title: string;
  range: Range;
}

export interface GeneratedExamples {
  label: string;
  /** The label that is taken when none is asked for. */
  topLabel: string;
  /** Each as the two halves of a `test` statement, with the best translation of its source if that is another. */
  examples: { input: string; expectation: string; best?: string }[];
}

export interface TestingRequests {
  /** The file need not be open. */
  'xrs/listTests': { params: { uri: string }; result: { tests: ListedTest[]; imports: string[] } };
  /** The tests may be in the grammar's own file, or in those that it imports. */
  'xrs/runTests': {
    params: { grammar: string; tests: { uri: string; id: string }[]; coverage?: boolean };
    result: { reports: TestReport[]; coverage?: CoveredFile[] };
  };
  /** For the tests on the lines of the ranges. Without `grammar`, the translations are those of the previews. */
  'xrs/acceptTranslations': {
    params: { uri: string; ranges: Range[]; grammar?: string };
    result: { tests: number; edits: TextEdit[] };
  };
  'xrs/forgetChanges': { params: Record<string, never>; result: null };
  'xrs/generateExamples': {
    params: { uri: string; seed: number; count: number; label?: string; position?: Position };
    result: GeneratedExamples;
  };
}

export interface TestingNotifications {
  /** All the changed tests of one file, which is read as part of `grammar`. */
  'xrs/testChanges': { uri: string; grammar: string; changes: TestChange[] };
}
