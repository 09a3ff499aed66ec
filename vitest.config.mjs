import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** The tests on real data take longest, so they start first and the others fill the gaps. */
class RealDataFirst extends BaseSequencer {
  async sort(files) {
    const usesData = ({ moduleId }) => Number(moduleId.includes('/conformance/'));
    return (await super.sort(files)).sort((a, b) => usesData(b) - usesData(a));
  }
}

export default defineConfig({
  test: {
    include: ['test/{unit,conformance,command,protocol,package}/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    sequence: { sequencer: RealDataFirst },
    maxWorkers: '100%',
    isolate: false,
    testTimeout: 300_000,
    hookTimeout: 120_000,
  },
});
