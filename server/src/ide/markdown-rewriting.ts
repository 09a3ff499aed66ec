import { code } from './markdown';

// Rewrites the Markdown that markdown.ts makes, for editors that do not render it. It reads no other Markdown.

const codeBlock = /(`{3,})\w*\n([^]*?)\n\1(?=\n|$)/.source;
/** A code block, with its fence and its content as groups, or else a line. Either has its line end as a group. */
const blockOrLine = new RegExp(`(?:${codeBlock}|[^\\n]+)(\\n?)`, 'g');
const tableRow = /^\| (.*) \|$/;
const tableRule = /^\|( :-- \|)+$/;

const codeSpan = /(`+)(.*?[^`])\1(?!`)/.source;
const link = /\[((?:\\.|[^\\\]])*)\](\([^)]*\))/.source;
const word = /(?:\\.|[^\s\\`*[])+/.source;
/** Its groups are a code span's fence and content, and a link's title and address. */
const inlinePiece = new RegExp(`${codeSpan}|${link}|${word}|\\*\\*`, 'g');

/** What could start emphasis, code, a link, a tag or an entity. `_` does not within a word, nor `<` before `=`. */
const inlineMarkup = /[\\`*~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|<(?!=|$)|&[#\w]+;|\][([:]|:\/\/|www\./u;
/** What could start a heading, a quotation, a list or a rule. */
const blockMarkup = /^(?:>|#+$|\+$|[-=:|]+$)/;

const unescaped = (text: string) => text.replace(/\\(.)/g, '$1');

export function asPlainText(markdown: string): string {
  return markdown.replace(blockOrLine, (written, fence, content, end) => {
    if (fence) return content + end;
    const line = written.trimEnd();
    if (tableRule.test(line)) return '';
    return line.replace(tableRow, '$1').replace(inlinePiece, plainPiece) + end;
  });
}

function plainPiece(written: string, fence?: string, content = '', title?: string): string {
  if (fence) return fence.length > 1 ? content.slice(1, -1) : content;
  return written === '**' ? '' : unescaped(title ?? written);
}

/** Markdown that reads the same, and is as inert, with hardly a backslash: a word that needs one is set as code. */
export function withoutEscapes(markdown: string): string {
  return markdown.replace(blockOrLine, (written, fence) => (fence ? written : lineWithoutEscapes(written)));
}

function lineWithoutEscapes(line: string): string {
  const isRow = tableRow.test(line.trimEnd());
  return line.replace(inlinePiece, (written, fence, _, title, address, at: number) => {
    if (fence || !written.includes('\\')) return written;
    const text = unescaped(title ?? written);
    const [before, after] = [line.slice(0, at), line.slice(at + written.length)];
    // A table is cut into cells before code is recognised.
    if (isRow && text.includes('|')) return written;
    if (address) return inlineMarkup.test(text) || /[[\]]/.test(text) ? written : `[${text}]${address}`;
    const touchesMarkup = before.endsWith('`') || /^[`[]/.test(after);
    const startsBlock = /^\s*(?:- |\d+\\?[.)] )*$/.test(before) && blockMarkup.test(text);
    if (touchesMarkup) return /^[\\.,:;()]+$/.test(written) && !text.includes('\\') ? text : written;
    return startsBlock || inlineMarkup.test(text) ? code(text) : text;
  });
}
