import { UserError } from '../base/errors';
import { ExitStatus, note } from './terminal';

/** The exit status of a command that goes on to its other files or tests after one has failed. */
export class RunStatus {
  worst: number = ExitStatus.fine;

  worsen(status: number): void {
    this.worst = Math.max(this.worst, status);
  }

  /** Runs `work`. A `UserError` is printed, after `place`, and sets the status; any other error is thrown on. */
  async attempt(work: () => Promise<void>, place = ''): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      note(`xrs: ${place}${error.message}`);
      this.worsen(ExitStatus.couldNotRun);
    }
  }
}
