import assert from 'node:assert/strict';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { LanguageClient } from './language-client.mjs';

const grammars = ['main.xrs', 'other one.xrs', '語彙/lex.xrs', '語彙/more.xrs', 'z.xrs'];
const [table, model] = ['table.rules', 'm.arpa'];
const labels = ['S', 'NP', 'VP', 'N', 'X'];
const words = ['a', 'b', 'c', '犬'];
const keys = [...'() {}"#:=x1\n', '\n  ', '\r\n', ' -> ', '😀'];
const diagnosticsMethod = 'textDocument/publishDiagnostics';
const failedAsExpected = { requestFailed: -32803, contentModified: -32801 };

/** A user who edits, opens, closes, saves and deletes a few grammars that import each other, at random. */
export class Soak {
  /** The text of each open file. */
  texts = new Map();
  edits = 0;
  #numbers = [];

  constructor(client, seed) {
    this.client = client;
    this.seed = seed;
  }

  async run(edits) {
    for (const end = this.edits + edits; this.edits < end;) {
      const name = this.#pick(grammars);
      const choice = this.#below(100);
      if (choice < 4) this.#write(this.#pick([name, name, table, model]));
      else if (choice < 6) await this.#remove(this.#pick([name, name, table, model]));
      else if (!this.texts.has(name)) await (choice < 15 && this.#open(name));
      else if (choice < 10) await this.#close(name);
      else if (choice < 12) this.#write(name, this.texts.get(name));
      else if (choice < 24) await this.#ask(name);
      else if (choice < 28) await this.client.previews(name);
      else
        await this.client.changeAll(
          name,
          Array.from({ length: 1 + this.#below(12) }, () => this.#edit(name)),
        );
    }
  }

  /** Fails unless the server comes to show what one shows that is started now. Returns that. */
  async compareWithFresh() {
    const fresh = await LanguageClient.start(this.client.folder);
    try {
      for (const [name, text] of this.texts) await fresh.open(name, text);
      // No message says that a server is done, so the two must agree for a while.
      for (let agreed = 0, tries = 0; ; await sleep(50)) {
        const [found, expected] = await Promise.all([this.client, fresh].map((one) => this.#shownBy(one)));
        try {
          assert.deepEqual(found, expected);
          if (++agreed === 3) return found;
        } catch (error) {
          agreed = 0;
          if (++tries === 200) throw error;
        }
      }
    } finally {
      await fresh.stop();
      assert.deepEqual([...this.client.errors, ...fresh.errors], []);
    }
  }

  async #shownBy(client) {
    const previews = {};
    // What a translation was before is the one thing that rightly depends on the past.
    for (const name of this.texts.keys())
      previews[name] = (await client.previews(name)).map(({ hover, ...preview }) => ({
        ...preview,
        change: undefined,
        hover: hover.replace(/^Changed\W+It was.*\n\n/, ''),
      }));
    const files = client.latest(diagnosticsMethod).filter(({ diagnostics }) => diagnostics.length > 0);
    return {
      previews,
      diagnostics: Object.fromEntries(files.map(({ uri, diagnostics }) => [uri, diagnostics])),
    };
  }

  #below(limit) {
    if (this.#numbers.length === 0)
      this.#numbers = fc.sample(fc.noBias(fc.nat()), { seed: (this.seed += 7919), numRuns: 1000 });
    return this.#numbers.pop() % limit;
  }

  #pick(items) {
    return items[this.#below(items.length)];
  }

  #statement(name) {
    const [label, word] = [() => this.#pick(labels), () => this.#pick(words)];
    const named = (other) => `"${posix.relative(posix.dirname(name), other)}"`;
    const lexical = () => `${label()}(${word()}) -> w${this.#below(1000)} {count=${1 + this.#below(9)}}`;
    return this.#pick([
      lexical,
      lexical,
      () => `import ${named(this.#pick(grammars))}`,
      () => `import ${named(this.#pick([...grammars, table, 'nowhere.xrs']))}`,
      () => `r${this.#below(9)}: ${label()}(x1:${label()} x2:${label()})\n  -> x2 x1`,
      () => `${label()} ::= ${word()} -> ${word()} {prob=0.${1 + this.#below(9)}}`,
      () => `${label()} ::= x1:${label()} -> x1`,
      () => `test ${word()} ${word()}${this.#pick(['', ' => a b'])}`,
      () => `test (${label()} (${label()} ${word()}) (${label()} ${word()}))`,
      () => this.#pick(['glue', `start ${label()}`, 'weights {words=0.5}', `lm ${named(model)}`, '# note']),
    ])();
  }

  #content(name) {
    const some = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join('');
    if (name === table)
      return some(
        3,
        () => `${this.#pick(labels)} ( "${this.#pick(words)}" ) ||| "t" ||| p=${this.#below(9)}`,
      );
    if (name !== model) return some(this.#below(16), () => this.#statement(name));
    const known = ['<s>', '</s>', '<unk>', ...words];
    const unigrams = some(known.length, (at) => `-${1 + this.#below(5)}\t${known[at]}`);
    return `\\data\\\nngram 1=${known.length}\n\n\\1-grams:\n${unigrams}\n\\end\\\n`;
  }

  #write(name, text = this.#content(name)) {
    const path = join(this.client.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }

  #remove(name) {
    rmSync(join(this.client.folder, name), { force: true });
    const changes = [{ uri: this.client.uri(name), type: 3 }];
    return this.client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
  }

  #open(name) {
    this.texts.set(name, this.#content(name));
    return this.client.open(name, this.texts.get(name));
  }

  #close(name) {
    this.texts.delete(name);
    return this.client.close(name);
  }

  #edit(name) {
    const lines = this.texts.get(name).split('\n');
    const line = this.#below(lines.length);
    const characters = [...lines[line]];
    const at = this.#below(characters.length + 1);
    const [from, to] = [at, at + this.#below(4)].map((count) => characters.slice(0, count).join('').length);
    const below = (count) => {
      const last = lines.length - 1;
      return line + count > last ? [last, lines[last].length] : [line + count, 0];
    };
    const [text, range] = this.#pick([
      () => [this.#pick(keys), [line, from, line, from]],
      () => ['', [line, from, line, to]],
      () => [`${this.#statement(name)}\n`, [line, 0, line, 0]],
      () => [`${this.#statement(name)}\n`, [line, 0, line, 0]],
      () => [`${this.#statement(name)}\n`, [line, 0, ...below(1)]],
      () => ['', [line, 0, ...below(1 + this.#below(Math.ceil(lines.length / 4)))]],
    ])();
    const offset = (row, column) => lines.slice(0, row).reduce((sum, { length }) => sum + length + 1, column);
    const old = this.texts.get(name);
    const edited = old.slice(0, offset(range[0], range[1])) + text + old.slice(offset(range[2], range[3]));
    this.texts.set(name, edited.replaceAll('\r\n', '\n'));
    this.edits++;
    return [text, range];
  }

  /** A request may be refused or overtaken, but must not crash. */
  async #ask(name) {
    const { client } = this;
    const [line, character] = [this.#below(this.texts.get(name).split('\n').length), this.#below(8)];
    const feature = this.#pick(['hover', 'completion', 'definition', 'documentSymbol', 'translate']);
    const selection = { grammar: client.uri(this.#pick(grammars)), text: 'a b' };
    try {
      await (feature === 'translate'
        ? client.request('xrs/translate', selection)
        : client.at(feature, name, line, character));
    } catch (error) {
      if (!Object.values(failedAsExpected).includes(error.code)) throw error;
    }
  }
}
