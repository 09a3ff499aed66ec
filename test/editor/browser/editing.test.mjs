import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from './eventually.mjs';
import { openWorkbench } from './workbench.mjs';

const files = {
  'g.xrs': 'NN(dog) -> inu\nNN(cat) -> neko  {count=3}\nDT(the) ->\n',
  'trees.txt': '(S (NP (DT the) (NN dog)) (VP (VBZ barks)))\n',
};

test('a rule is made from a tree in another file, completed and given its probability', async (t) => {
  const editor = await openWorkbench({ files, settings: { 'xrs.inlayProbabilities': true } });
  t.after(editor.close);
  const shows = (selector, expected) =>
    eventually(async () => {
      const texts = await editor.page.locator(selector).allInnerTexts();
      assert.match(texts.join('\n').replaceAll('\u00a0', ' '), expected);
    });
  await editor.openFile('g.xrs');
  await shows('.view-line', /\{count=3\}\s*p = 0.75/);

  await editor.openFile('trees.txt');
  await editor.select('(NP (DT the) (NN dog))');
  await editor.runCommand('New Rule from Tree');
  await editor.pick('g.xrs');
  await editor.pick('NP(x1:DT x2:NN)');
  await shows('.view-line', /NP\(x1:DT x2:NN\) -> x1 x2/);

  await editor.type('x1 x');
  await editor.press('Control+Space');
  await shows('.suggest-widget .monaco-list-row', /^x2\s+NN/);
  await editor.press('Tab');
  await shows('.view-line', /NP\(x1:DT x2:NN\) -> x1 x2\s*p = 1/);
});
