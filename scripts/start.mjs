import { join } from 'node:path';
import { main } from './support/main.mjs';
import { examplesFolder, root } from './support/paths.mjs';
import { findOnPath, hasDisplay, isExecutable, run, runNode } from './support/programs.mjs';

const grammar = 'examples/passive.xrs';
const sentence = 'The gunman was killed by the police.';
const macLauncher = '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';

function showCommand(args, input) {
  const pipe = input ? `echo "${input}" | ` : '';
  console.log(`\n$ ${pipe}node dist/xrs.js ${args.join(' ')}`);
  runNode(['dist/xrs.js', ...args], { input: input && `${input}\n` });
}

function findDesktopVSCode() {
  if (!hasDisplay()) return undefined;
  return findOnPath('code', 'code-insiders', 'codium') ?? [macLauncher].find(isExecutable);
}

await main(() => {
  runNode(['scripts/setup.mjs']);
  runNode(['scripts/build.mjs']);
  showCommand(['lint', grammar]);
  showCommand(['translate', grammar], sentence);

  const vscode = findDesktopVSCode();
  if (vscode) {
    console.log(`\nOpening ${grammar} in VS Code.`);
    run(vscode, [`--extensionDevelopmentPath=${root}`, examplesFolder, join(root, grammar)]);
  } else {
    console.log('\nFound no desktop VS Code. `npm run browser` serves the same in a browser, on loopback.');
  }
});
