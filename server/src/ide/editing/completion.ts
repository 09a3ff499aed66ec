import { dirname, resolve, sep } from 'node:path';
import { firstWhere } from '../../base/collections';
import { limits } from '../../base/limits';
import { rangeOnLine, type Position, type Range } from '../../base/range';
import type { Morphology } from '../../engine/grammar/morphology/morphology';
import type { GrammarFile } from '../../frontend/formats/grammar-file';
import { keywordOf, scanMentions } from '../../frontend/xrs/mentions';
import { quote } from '../../frontend/xrs/print';
import type { SourceDocument } from '../document';
import type { Folders } from './sources';
import type { Suggestion } from './suggestion';
import { Suggester } from './suggestions';

export interface Completion {
  /** What a suggestion replaces. */
  range: Range;
  /** The best first. */
  suggestions: Suggestion[];
  /** The text in `range` starts with a quote. */
  isQuoted: boolean;
}

/** Stands at the cursor, so that the scanner says what part a word would play there. */
const probe = '_';

/** `files` and `morphology` may be a few keystrokes old: only the statement at the cursor has to be current. */
export async function complete(
  document: SourceDocument,
  position: Position,
  files: readonly GrammarFile[],
  folders: Pick<Folders, 'list'>,
  morphology?: Morphology,
): Promise<Completion | undefined> {
  const around = textAround(document, position);
  if (!around) return undefined;
  const [before, after] = around;
  const upToCursor = scanMentions(before + probe);
  const at = upToCursor.at(-1);
  if (!at || at.end !== before.length + probe.length || at.role === 'comment') return undefined;

  // Nothing may be glued to a closing quote.
  if (before[at.start - 1] === '"' && at.place !== 'penn') return undefined;

  const typed = before.slice(at.start);
  const isQuoted = typed.startsWith('"') && at.place !== 'penn';
  const end = position.character + (isQuoted ? (/^[^"\n]*"/.exec(after)?.[0].length ?? 0) : 0);
  const prefix = at.text.slice(0, -probe.length);
  const range = rangeOnLine(position.line, position.character - typed.length, end);
  // A second word after `import` can only be `as`.
  if (at.role === 'file' && !(keywordOf(upToCursor) === 'import' && upToCursor.length > 2)) {
    const usual = keywordOf(upToCursor) === 'paradigm' ? '.tsv' : '.xrs';
    const suggestions = await paths(document, prefix, folders, usual);
    if (!isQuoted) return { range, isQuoted, suggestions: suggestions.map(inQuotes) };
    // Between the quotes only the last name is replaced, so that the cursor stays there after a folder.
    const name = typed.slice(Math.max(startOfName(typed), 1));
    const rest = /^[^"\n]*(?=")/.exec(after)?.[0];
    const nameRange = rangeOnLine(
      position.line,
      position.character - name.length,
      position.character + (rest?.length ?? 0),
    );
    const closed = suggestions.map((one) => {
      const close = rest === undefined && one.kind === 'file' ? '"' : '';
      return { ...one, newText: quote(one.label).slice(1, -1) + close };
    });
    return { range: nameRange, isQuoted: false, suggestions: closed };
  }
  const others = scanMentions(before + probe + after).filter(({ start }) => start !== at.start);
  const suggester = new Suggester(files, morphology, at, prefix, others, keywordOf(upToCursor));
  return { range, isQuoted, suggestions: suggester.suggest(before, after) };
}

/** The statement that the cursor is in, or would continue, in two halves. */
function textAround({ format, lines, statements }: SourceDocument, { line, character }: Position) {
  if (format !== 'xrs' || line >= lines.length) return undefined;
  const head = lines[line].slice(0, character);
  const above = statements[firstWhere(0, statements.length, (at) => statements[at].line > line) - 1];
  const first = /^\s/.test(head) && above ? above.line : line;
  const last = above && above.line === first ? Math.max(line, above.lastLine) : line;
  const before = [...lines.slice(first, line), head].join('\n');
  const after = [lines[line].slice(character), ...lines.slice(line + 1, last + 1)].join('\n');
  return before.length + after.length > limits.statementCharacters ? undefined : [before, after];
}

function startOfName(path: string): number {
  return Math.max(path.lastIndexOf('/'), path.lastIndexOf(sep)) + 1;
}

async function paths(
  document: SourceDocument,
  typed: string,
  folders: Pick<Folders, 'list'>,
  usualExtension: string,
): Promise<Suggestion[]> {
  const written = typed.slice(0, startOfName(typed));
  const folder = resolve(dirname(document.path), written);
  const entries = (await folders.list(folder)).filter(
    ({ name }) => !name.startsWith('.') && resolve(folder, name) !== document.path,
  );
  const rank = ({ name, isFolder }: (typeof entries)[number]) =>
    name.endsWith(usualExtension) ? 0 : isFolder ? 1 : 2;
  return entries
    .sort((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name))
    .map(({ name, isFolder }) => {
      const label = isFolder ? `${name}/` : name;
      return { kind: isFolder ? 'folder' : 'file', label, newText: written + label };
    });
}

function inQuotes(suggestion: Suggestion): Suggestion {
  return { ...suggestion, label: suggestion.newText, newText: quote(suggestion.newText) };
}
