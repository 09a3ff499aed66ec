import { fileReportJob } from './batch/file-report';
import { joinRowsJob, readFormTableJob, readGrammarJob, readModelJob } from './batch/read-jobs';
import { surveyBlockJob, surveyTotalsJob } from './batch/survey';
import { explainJob, roundTripJob, translateJob } from './engine/jobs';
import { withStoredGrammar } from './host/threads/grammar-store';
import { serveJobs } from './host/threads/serve-jobs';
import { deriveJob } from './ide/derivation/jobs';
import { proposeLinksJob } from './ide/extraction/propose-links';
import { generateJob, matchedRulesJob } from './ide/testing/jobs';
import { chainJob } from './training/align/chain';
import { countPairsJob, finishCountingJob } from './training/pair-counter';
import { candidatesJob, climbJob } from './training/tune/jobs';

// The entry point of every worker thread, and the one list of the jobs that a worker can do.

const grammarJobs = [
  translateJob,
  roundTripJob,
  explainJob,
  deriveJob,
  matchedRulesJob,
  generateJob,
  proposeLinksJob,
  candidatesJob,
  climbJob,
];

serveJobs([
  ...grammarJobs.map(withStoredGrammar),
  readGrammarJob,
  readModelJob,
  readFormTableJob,
  joinRowsJob,
  fileReportJob,
  surveyBlockJob,
  surveyTotalsJob,
  countPairsJob,
  finishCountingJob,
  chainJob,
]);
