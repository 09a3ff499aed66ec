// Transitional.
export type { FileReport } from '../../batch/file-report';
