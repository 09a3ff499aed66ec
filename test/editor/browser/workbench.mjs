import assert from 'node:assert/strict';
import { cpSync, mkdirSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { after } from 'node:test';
import { workbenchUrl } from '../../../scripts/code-server/serve.mjs';
import { temporaryFolder, writeFiles } from '../../../scripts/support/folders.mjs';
import { packagedExtension } from '../../../scripts/support/paths.mjs';
import { startBrowserEditor } from './browser-editor.mjs';
import { locateText, readInlineTexts } from './editor-dom.mjs';
import { attemptMs, eventually, patienceMs } from './eventually.mjs';

const themes = {
  light: { name: 'Default Light Modern', className: 'vs' },
  dark: { name: 'Default Dark Modern', className: 'vs-dark' },
  'high-contrast': { name: 'Default High Contrast', className: 'hc-black' },
};

// Typed text must arrive as typed, and a screenshot must not depend on the moment.
const steadySettings = {
  // A recent command would come before another whose title it begins with.
  'workbench.commandPalette.history': 0,
  'editor.acceptSuggestionOnEnter': 'off',
  'editor.acceptSuggestionOnCommitCharacter': false,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'security.workspace.trust.enabled': false,
  'workbench.tips.enabled': false,
};

// Starting one takes longer than most tests, so the tests of a process share it.
let sharedEditor;
after(async () => (await sharedEditor)?.close());

/**
 * Opens VS Code in a browser, with the packaged extension installed, on a temporary workspace:
 * a copy of the folder `copyOf`, plus `files` as `{ name: content }`. `workspace` names a
 * `.code-workspace` file among them, to open in place of the folder.
 */
export async function openWorkbench({
  copyOf,
  files = {},
  workspace = '',
  settings = {},
  theme = 'light',
  viewport = { width: 1280, height: 800 },
} = {}) {
  assert.ok(theme in themes, `The theme must be one of ${Object.keys(themes).join(', ')}.`);
  const folder = resolve(temporaryFolder('workspace'), copyOf ? basename(copyOf) : 'workspace');
  mkdirSync(folder);
  if (copyOf) cpSync(copyOf, folder, { recursive: true });
  writeFiles(folder, files);

  const { newPage, url } = await (sharedEditor ??= startBrowserEditor({ vsix: packagedExtension }));
  const page = await newPage({
    viewport,
    settings: { ...steadySettings, 'workbench.colorTheme': themes[theme].name, ...settings },
  });
  page.setDefaultTimeout(patienceMs);
  // Leaving the page ends its extension host, which merely closing it would leave waiting for a return.
  page.on('dialog', (dialog) => dialog.accept());
  const close = () => page.goto('about:blank').finally(() => page.close());
  try {
    await page.goto(workbenchUrl(url, resolve(folder, workspace)));
    await page.locator(`.monaco-workbench.${themes[theme].className}`).waitFor();
    await page.locator('.explorer-folders-view').waitFor();
    return new Workbench(page, folder, close);
  } catch (error) {
    await close();
    throw error;
  }
}

/**
 * What a user can do and see. An `expected` is a substring or a regular expression, and is waited for.
 * A `where` picks among repeats of a text: `{ inLine: 'r3:', occurrence: 2 }`.
 */
class Workbench {
  constructor(page, folder, close) {
    this.page = page;
    this.folder = folder;
    this.close = close;
  }

  async openFile(name) {
    await this.#quickAccess(name, basename(name));
    await this.page
      .locator(`.editor-group-container.active .monaco-editor.focused[data-uri$="/${encodeURI(name)}"]`)
      .waitFor();
    await this.#lines.first().waitFor();
  }

  /** Lines and columns count from 1. */
  async goTo(line, column = 1) {
    await this.#quickAccess(`:${line}:${column}`, `Go to line ${line}`);
  }

  async runCommand(title) {
    await this.#quickAccess(`>${title}`, title);
  }

  /** Chooses from the list that a command has opened. */
  async pick(label) {
    await this.#choices(label).first().click();
  }

  async type(text) {
    await this.page.keyboard.type(text);
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async select(text, where) {
    const { first, last } = await this.#locate(text, where);
    await this.page.mouse.move(first.left + 1, first.y);
    await this.page.mouse.down();
    await this.page.mouse.move(last.right - 1, last.y, { steps: 3 });
    await this.page.mouse.up();
  }

  /** Rests the mouse on the start of a text and returns what its hover says. The hover stays open. */
  hover(text, { expected, ...where } = {}) {
    return this.#hoverAt(expected, async () => {
      const { first } = await this.#locate(text, where);
      return { x: (first.left + first.right) / 2, y: first.y };
    });
  }

  hoverInlineText(inlineText, { expected } = {}) {
    return this.#hoverAt(expected, () => this.#inlineText(inlineText));
  }

  async clickHoverLink(text) {
    await this.#hover.locator('a', { hasText: text }).first().click();
  }

  /** The previews and other added texts as they are now, top to bottom. */
  async inlineTexts() {
    return (await this.#lines.evaluateAll(readInlineTexts)).map(({ text }) => text);
  }

  async waitForInlineText(expected) {
    return (await this.#inlineText(expected)).text;
  }

  /** Checks the previews on the screen, in all editors, once none is pending. Returns their texts. */
  assertNothingClipped() {
    return eventually(async () => {
      const shown = await this.page
        .locator('.editor-instance .view-lines > .view-line')
        .evaluateAll(readInlineTexts);
      assert.deepEqual(
        shown.filter(({ text, isClipped }) => isClipped || text.startsWith('…')),
        [],
      );
      return shown.map(({ text }) => text);
    });
  }

  /** `severity` is error, warning or info. */
  async waitForUnderlines(severity, count) {
    const underlines = this.#editor.locator(`.squiggly-${severity}`);
    await eventually(async () => assert.equal(await underlines.count(), count, `${severity} underlines`));
  }

  waitForStatusBar(expected) {
    return eventually(async () =>
      requireMatch(await this.page.locator('.part.statusbar').innerText(), expected),
    );
  }

  async colourOf(text, where) {
    return (await this.#locate(text, where)).first.colour;
  }

  async screenshot(path, options) {
    await this.page.screenshot({ path, animations: 'disabled', ...options });
  }

  get #editor() {
    return this.page.locator('.editor-group-container.active .editor-instance');
  }

  get #lines() {
    return this.#editor.locator('.view-lines > .view-line');
  }

  get #hover() {
    return this.#editor.locator('.monaco-hover:visible');
  }

  #choices(label) {
    return this.page.locator('.quick-input-list .monaco-list-row:visible').filter({
      has: this.page.locator('.label-name', { hasText: label }),
    });
  }

  #locate(text, { inLine = '', occurrence = 1 } = {}) {
    return eventually(() => this.#lines.evaluateAll(locateText, { text, inLine, occurrence }));
  }

  #inlineText(expected) {
    return eventually(async () => {
      const shown = await this.#lines.evaluateAll(readInlineTexts);
      const found = shown.find(({ text }) => matches(text, expected));
      assert.ok(
        found,
        `No inline text matches ${expected}: ${JSON.stringify(shown.map(({ text }) => text))}`,
      );
      return found;
    });
  }

  // A list is filled once, so it is opened afresh until the extension has added the entry.
  #quickAccess(query, label) {
    return eventually(async () => {
      const timeout = attemptMs;
      if (await this.page.locator('.quick-input-widget').isVisible()) await this.press('Escape');
      await this.press('F1');
      await this.page.locator('.quick-input-box input').fill(query, { timeout });
      await this.#choices(label).first().click({ timeout });
    });
  }

  // A hover is computed once, so the mouse leaves and returns until the server has the answer.
  #hoverAt(expected, findPoint) {
    return eventually(async () => {
      const timeout = attemptMs;
      await this.page.mouse.move(0, 0, { steps: 2 });
      await this.#hover.waitFor({ state: 'hidden', timeout });
      const { x, y } = await findPoint();
      await this.page.mouse.move(x - 1, y);
      await this.page.mouse.move(x, y);
      const loaded = this.#hover.filter({ hasText: /\S/, hasNotText: 'Loading...' });
      return requireMatch(await loaded.innerText({ timeout }), expected);
    });
  }
}

function matches(text, expected = '') {
  return typeof expected === 'string' ? text.includes(expected) : expected.test(text);
}

function requireMatch(shown, expected) {
  const text = shown.replaceAll('\u00a0', ' ');
  assert.ok(matches(text, expected), `Expected ${expected} in:\n${text}`);
  return text;
}
