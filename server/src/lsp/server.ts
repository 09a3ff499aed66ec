import {
  createConnection,
  MessageType,
  ShowMessageNotification,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { withoutLinks } from '../base/editor-text';
import { serveCodeActions } from './features/code-actions';
import { serveDerivation } from './features/derivation';
import { serveDocuments } from './features/documents';
import { serveEditing } from './features/editing';
import { serveExcerpts } from './features/excerpt';
import { serveExplanations } from './features/explain';
import { serveExtraction } from './features/extraction';
import { serveHover } from './features/hover';
import { serveRuleFiles } from './features/rule-files';
import { serveTesting } from './features/testing';
import { serveTranslate } from './features/translate';
import { lifecycle, serveRefusals } from './lifecycle';
import { readOptions } from './options';
import { Session } from './session';

/** Registers its handlers, and returns the capabilities that it adds. */
type Feature = (session: Session) => ServerCapabilities | void;

const features: Feature[] = [
  serveDocuments,
  serveHover,
  serveTranslate,
  serveExcerpts,
  serveCodeActions,
  serveEditing,
  serveDerivation,
  serveExplanations,
  serveRuleFiles,
  serveTesting,
  serveExtraction,
];

export function serve(): void {
  const connection = createConnection(process.stdin, process.stdout, { messageStrategy: lifecycle() });
  serveRefusals(connection);
  const session = new Session(connection);
  const capabilities: ServerCapabilities = Object.assign({}, ...features.map((feature) => feature(session)));

  connection.onInitialize((params) => {
    const { options, warnings } = readOptions(params.initializationOptions);
    session.client = { ...params, initializationOptions: options };
    for (const warning of [...warnings, ...session.fileSettings.configure(options)])
      void connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Warning,
        message: withoutLinks(warning),
      });
    session.background.start();
    return { serverInfo: { name: 'xrs', version }, capabilities };
  });
  connection.listen();
}
