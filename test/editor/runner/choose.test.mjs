import assert from 'node:assert/strict';
import { mock, test } from 'node:test';
import { chooseRunner } from './choose.mjs';

const online = () => mock.fn(async () => 'downloads/code');
const offline = () => mock.fn(() => Promise.reject(new Error('no network')));

test('prefers desktop VS Code', async () => {
  const runner = await chooseRunner({ display: true, downloadVSCode: online() });
  assert.equal(runner.name, 'electron');
  assert.equal(runner.executable, 'downloads/code');
});

test('falls back after one failed download, and says why', async () => {
  const downloadVSCode = offline();
  const runner = await chooseRunner({ display: true, downloadVSCode });
  assert.equal(runner.name, 'code-server');
  assert.match(runner.reason, /no network/);
  assert.equal(downloadVSCode.mock.callCount(), 1);
});

test('downloads nothing without a display, or when code-server is forced', async () => {
  const downloadVSCode = online();
  for (const situation of [{ display: false }, { display: true, forced: 'code-server' }]) {
    assert.equal((await chooseRunner({ ...situation, downloadVSCode })).name, 'code-server');
  }
  assert.equal(downloadVSCode.mock.callCount(), 0);
});

test('picks none if code-server cannot run either, and gives both reasons', async () => {
  const whyNoCodeServer = () => 'this is Windows';
  const runner = await chooseRunner({ display: true, downloadVSCode: offline(), whyNoCodeServer });
  assert.equal(runner.name, undefined);
  assert.match(runner.reason, /no network.*this is Windows/);
});

test('fails when desktop VS Code is forced and cannot be had', async () => {
  await assert.rejects(chooseRunner({ forced: 'electron', downloadVSCode: offline() }), /no network/);
});

test('refuses an unknown runner', async () => {
  await assert.rejects(chooseRunner({ forced: 'none', downloadVSCode: online() }), /not none/);
});
