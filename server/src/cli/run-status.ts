import { UserError } from '../base/errors';
import { ExitStatus, note } from './terminal';

/** The exit status of a command that goes on to its other files or tests after one has failed. */
export class RunStatus {
  worst: number = ExitStatus.fine;

  worsen(status: number): void {
    this.worst = Math.max(this.worst, status);
  }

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
