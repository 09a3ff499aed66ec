import fc from 'fast-check';
import { runs } from './runs';

// XRS_SEED and XRS_RUNS search further than the quick, repeatable default.
fc.configureGlobal({
  seed: Number(process.env.XRS_SEED ?? 2006),
  numRuns: runs(),
});
