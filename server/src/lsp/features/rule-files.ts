import { ProgressType } from 'vscode-languageserver';
import { severities } from '../../base/diagnostic';
import { throwIfAborted } from '../../base/pause';
import { fileReportJob } from '../../batch/file-report';
import { Thread } from '../../host/threads/thread';
import type { Session } from '../session';
import { pathOf, uriOf } from '../uris';

const fractionRead = new ProgressType<number>();

export function serveRuleFiles(session: Session): void {
  // Not a method of `LanguageService`: this is the batch work of `xrs lint`, on the file as it is on disk. It uses no
  // open document or loaded project.
  session.onRequest('xrs/lintFile', async ({ uri, progressToken }, signal) => {
    throwIfAborted(signal);
    const path = pathOf(uri);
    const thread = new Thread();
    signal.addEventListener('abort', () => thread.stop());
    let percent = -1;
    thread.onNotice = ({ fraction }) => {
      if (progressToken === undefined || percent === Math.floor(100 * fraction)) return;
      percent = Math.floor(100 * fraction);
      void session.connection.sendProgress(fractionRead, progressToken, fraction);
    };
    try {
      const report = await thread.perform(fileReportJob, {
        path,
        options: session.fileSettings.optionsFor(path),
      });
      const findings = report.findings.map(({ code, count, examples }) => ({
        code,
        severity: severities[code],
        count,
        examples: examples.map(({ path, range, message }) => ({ uri: uriOf(path), range, message })),
      }));
      return { ...report, findings };
    } finally {
      thread.stop();
    }
  });

  session.onRequest(
    'xrs/detect',
    async ({ uri, opening }) => session.service.detectFormat(pathOf(uri), opening) ?? null,
  );
}
