import {
  ErrorCodes,
  Message,
  ResponseError,
  type Connection,
  type MessageStrategy,
} from 'vscode-languageserver';

type Stage = 'starting' | 'running' | 'shut down';

/** Only a handler can answer a request, so one that is refused is handed to this method with its error. */
const refusal = '$/xrs/refuse';

function errorFor(method: string, stage: Stage): { code: number; message: string } | undefined {
  if (stage === 'shut down')
    return { code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.' };
  if (stage === 'starting' && method !== 'initialize')
    return { code: ErrorCodes.ServerNotInitialized, message: 'The server has not been initialised.' };
  if (stage === 'running' && method === 'initialize')
    return { code: ErrorCodes.InvalidRequest, message: 'The server has been initialised already.' };
  return undefined;
}

/** Before `initialize` and after `shutdown`, requests are refused, and notifications other than `exit` are dropped. */
export function lifecycle(): MessageStrategy {
  let stage: Stage = 'starting';
  return {
    handleMessage(message, next) {
      if (Message.isNotification(message) && stage !== 'running' && message.method !== 'exit') return;
      if (!Message.isRequest(message)) return next(message);
      const error = errorFor(message.method, stage);
      if (error) return next({ ...message, method: refusal, params: error } as Message);
      if (message.method === 'initialize') stage = 'running';
      if (message.method === 'shutdown') stage = 'shut down';
      return next(message);
    },
  };
}

export function serveRefusals(connection: Connection): void {
  connection.onRequest(refusal, ({ code, message }) => new ResponseError(code, message));
}
