import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { rawPairs } from '../browser/tiny-corpus.mjs';
import { codesIn, eventually, fileUri, inlineTextsIn, open, rangeOf, replace, select } from './support.js';

const { executeCommand } = vscode.commands;

async function hoverOn(document, text) {
  const [hover] = await executeCommand(
    'vscode.executeHoverProvider',
    document.uri,
    rangeOf(document, text).start,
  );
  return hover.contents[0].value;
}

describe('the main job', () => {
  it('shows a fault as it is typed', async () => {
    const { document } = await open('typed.xrs', 'NN(dog) -> gou\nNP(a x1:NN) -> yi x1\n');
    await replace(document, 'yi x1', 'yi');
    await eventually(() => assert.deepEqual(codesIn(document), ['deleted-variable']));
  });

  it('hovers a rule and a mapping', async () => {
    const passive = (await open('passive.xrs')).document;
    await eventually(async () => assert.match(await hoverOn(passive, 'r3:'), /\*\*0\.75\*\*/));
    const bus = (await open('bus.xrs')).document;
    await eventually(async () => assert.match(await hoverOn(bus, 'map θ1'), /Product = \*\*0\.00215\*\*/));
  });

  it('previews a test line, and follows an unsaved edit of an import', async () => {
    const lexicon = (await open('lexicon.xrs', 'NN(dog) -> gou\n')).document;
    const { document } = await open('importer.xrs', 'import "lexicon.xrs"\ntest dog\n');
    await eventually(() => assert.deepEqual(inlineTextsIn(document), ['1: ⇒ gou · p = 1']));
    await replace(lexicon, 'gou', 'quan');
    await eventually(() => assert.match(inlineTextsIn(document)[0], /^1: ⇒ quan · p = 1/));
  });

  it('translates a selection in a text file, and keeps it up to date', async () => {
    const grammar = (await open('chosen.xrs', 'NN(dog) -> gou\nNN(cat) -> mao\n')).document;
    await executeCommand('xrs.chooseGrammar', fileUri('chosen.xrs'));
    const editor = await open('notes.txt', 'first\nsee (NN dog) here\n');
    const { document } = editor;
    select(editor, '(NN dog)');
    await executeCommand('xrs.translateSelection');
    assert.deepEqual(inlineTextsIn(document), ['1: ⇒ gou · p = 0.5']);
    await replace(grammar, 'gou', 'quan');
    await replace(document, 'first', 'first\nsecond');
    await eventually(() => assert.deepEqual(inlineTextsIn(document), ['2: ⇒ quan · p = 0.5']));
    await replace(document, 'dog', 'cat');
    await eventually(() => assert.deepEqual(inlineTextsIn(document), ['2: ⇒ mao · p = 0.5']));
    await executeCommand('xrs.clearTranslations');
    assert.deepEqual(inlineTextsIn(document), []);
  });

  it('trains from a TSV file, and then translates ordinary text', async () => {
    await open('pairs.tsv', rawPairs);
    let isTrained = false;
    const training = executeCommand('xrs.trainGrammar').then(() => (isTrained = true));
    // The first answer to each question is right: the active file, and the languages guessed from its words.
    await eventually(async () => {
      await executeCommand('workbench.action.acceptSelectedQuickOpenItem');
      assert.ok(isTrained);
    });
    await training;
    const editor = await open('letter.txt', 'The cat sings.\n');
    select(editor, 'The cat sings.');
    await executeCommand('xrs.translateSelection');
    assert.match(inlineTextsIn(editor.document)[0], /^0: ⇒ Die Katze singt\. ·/);
  });

  it('knows a Travatar table by its first line', async () => {
    const { document } = await open(
      'rule-table',
      'NN ( "dog" ) ||| "inu" ||| egfp=-0.693147\nNP ( x0:NN ) ||| "a" ||| p=1\n',
    );
    await eventually(() => assert.deepEqual(codesIn(document), ['deleted-variable']));
    assert.match(await hoverOn(document, 'NN'), /as extracted/);
  });
});
