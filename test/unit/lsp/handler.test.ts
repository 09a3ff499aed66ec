import { expect, it, onTestFinished, vi } from 'vitest';
import { CancellationToken, ErrorCodes, LSPErrorCodes } from 'vscode-languageserver';
import { Cancelled, UserError } from '../../../server/src/base/errors';
import { handler } from '../../../server/src/lsp/handler';

async function failWith(error) {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const { code, message } = await handler(() => Promise.reject(error))({}, CancellationToken.None).catch(
    (response) => response,
  );
  return { code, message, logged: log.mock.calls.join('\n') };
}

it('marks a bug as ours, and logs its stack', async () => {
  const { code, message, logged } = await failWith(new TypeError('planted'));
  expect(code).toBe(ErrorCodes.InternalError);
  expect(message).toMatch(/a bug in xRs Workbench.*planted/);
  expect(logged).toMatch(/a bug in xRs Workbench.*\nTypeError: planted\n +at .*handler\.test\.ts/);
});

it("logs neither the user's error nor a cancellation", async () => {
  expect(await failWith(new UserError('No.'))).toEqual({
    code: LSPErrorCodes.RequestFailed,
    message: 'No.',
    logged: '',
  });
  expect(await failWith(new Cancelled())).toMatchObject({ code: LSPErrorCodes.ContentModified, logged: '' });
});
