import { join } from 'node:path';
import { startCodeServer, workbenchUrl } from './code-server/serve.mjs';
import { main } from './support/main.mjs';
import { examplesFolder, packagedExtension } from './support/paths.mjs';
import { run } from './support/programs.mjs';

await main(async () => {
  run('npm', ['run', 'package']);

  const server = await startCodeServer({ vsix: packagedExtension });
  const url = workbenchUrl(server.url, examplesFolder, { openFile: join(examplesFolder, 'passive.xrs') });
  console.log(`\nOpen      ${url}\nPassword  ${server.password}\n\nCtrl+C stops the server.`);
  await server.exited;
  throw new Error('code-server stopped unexpectedly.');
});
