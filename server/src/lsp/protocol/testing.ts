import type { Range } from '../../base/range';
import type * as ide from '../../ide/language-service';

export type CoverageKind = ide.CoverageKind;
export type GeneratedExamples = ide.GeneratedExamples;
export type ListedTest = ide.ListedTest;
export type TestChange = ide.TestChange;

export interface TestReport extends ide.TestReport {
  uri: string;
}

export interface CoveredFile extends Omit<ide.CoveredFile, 'path'> {
  uri: string;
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
    result: ide.AcceptedTranslations;
  };
  'xrs/forgetChanges': { params: Record<string, never>; result: null };
  'xrs/generateExamples': {
    params: { uri: string } & ide.ExamplesRequest;
    result: GeneratedExamples;
  };
}

export interface TestingNotifications {
  /** All the changed tests of one file, which is read as part of `grammar`. */
  'xrs/testChanges': { uri: string; grammar: string; changes: TestChange[] };
}
