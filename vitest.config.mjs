import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** The tests on real data take longest, so they start first and the others fill the gaps. */
class RealDataFirst extends BaseSequencer {
  async sort(files) {
    const usesData = ({ moduleId }) => Number(moduleId.includes('/conformance/'));
    return (await super.sort(files)).sort((a, b) => usesData(b) - usesData(a));
  }
}

/** Vitest itself only counts the tests that it skips. */
const namesSkipped = {
  onTestRunEnd(modules) {
    for (const { children, relativeModuleId } of modules)
      for (const { fullName } of children.allTests('skipped'))
        console.log(`Skipped: ${fullName} (${relativeModuleId})`);
  },
};
const picksTests = process.argv.some((word) => /^(-t|--testNamePattern)/.test(word));

// Files share their imports, which saves a minute; but those that mock a module need a world of their own.
const mocking = [
  'test/unit/ide/windows-paths.test.ts',
  'test/unit/host/io/windows.test.ts',
  'test/unit/lsp/cached-disk.test.ts',
  'test/unit/host/threads/worker-engine.test.ts',
];
const all = ['test/{unit,conformance,command,protocol,package}/**/*.test.ts'];

export default defineConfig({
  test: {
    setupFiles: ['test/support/seed.ts'],
    // Where this is set, Node spends longer on certificates than on starting the command, and no test needs them.
    env: { NODE_EXTRA_CA_CERTS: '' },
    sequence: { sequencer: RealDataFirst },
    reporters: picksTests ? ['default'] : ['default', namesSkipped],
    // Projects inherit this, and would then ignore the flag.
    maxWorkers: process.argv.some((word) => word.startsWith('--maxWorkers')) ? undefined : '100%',
    testTimeout: 600_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'shared', include: all, exclude: mocking, isolate: false } },
      { extends: true, test: { name: 'mocking', include: mocking } },
    ],
  },
});
