import { expect, onTestFinished } from 'vitest';
import { folderWith } from './command';
import { LanguageClient } from './language-client.mjs';

/** A language server on a folder with these files, for the length of one test. */
export async function serverOn(files = {}, options = {}) {
  const client = await LanguageClient.start(folderWith(files), options);
  onTestFinished(async () => expect(await client.stop()).toBe(0));
  return client;
}
