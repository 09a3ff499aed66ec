import type { Position, Range } from '../../base/range';
import { nfc } from '../../base/text';
import { cite, fileName } from '../../base/wording';
import { anyPhraseLabel } from '../../engine/grammar/rule';
import { locate, replace, type Edit } from '../../frontend/xrs/edits';
import { spell, unquoted } from '../../frontend/xrs/mentions';
import type { Site } from '../../frontend/xrs/site';
import { variableName } from '../../frontend/xrs/syntax';
import type { SourceDocument } from '../document';
import {
  isDeclared,
  isInRules,
  linkedStatements,
  occurrenceAt,
  occurrencesInFile,
  occurrencesInStatement,
  rowNameOf,
  symbolOf,
  usesOfSymbol,
  type GrammarSymbol,
  type Occurrence,
} from './occurrences';
import { placeOf, refusal } from './refusal';
import { renameDeclared } from './rename-params';
import type { Sources } from './sources';

async function renamable(
  sources: Sources,
  document: SourceDocument,
  position: Position,
): Promise<{ at: Occurrence; symbol: GrammarSymbol }> {
  if (document.format !== 'xrs') throw refusal('Renaming works in .xrs files only.');
  const at = occurrenceAt(document, position);
  const symbol = at && (at.mention.role === 'variable' ? at.mention : await symbolOf(sources, at));
  if (at && symbol) return { at, symbol };
  throw refusal(
    'Only a label, a variable, a param, a value, a paradigm, or the name of a rule or row can be renamed.',
  );
}

export async function prepareRename(
  sources: Sources,
  document: SourceDocument,
  position: Position,
): Promise<{ range: Range; placeholder: string }> {
  const { at, symbol } = await renamable(sources, document, position);
  return { range: locate(at, at.mention).range, placeholder: symbol.text };
}

/** Renames everywhere or, with a `UserError` that says why, nowhere. */
export async function rename(
  sources: Sources,
  document: SourceDocument,
  position: Position,
  typed: string,
): Promise<Edit[]> {
  const { at, symbol } = await renamable(sources, document, position);
  const name = readName(typed.trim(), at);
  if (name === symbol.text) return [];
  const edits = isDeclared(symbol)
    ? await renameDeclared(sources, document.path, symbol, name)
    : (await (symbol.role === 'variable' ? ofVariable : ofSymbol)(sources, at, name)).map((one) =>
        replace(one, one.mention, spell(name, one.mention)),
      );
  await requireEditable(sources, new Set(edits.map(({ path }) => path)), at);
  sources.requireUnchanged();
  return edits;
}

function readName(typed: string, { mention }: Occurrence): string {
  const name = /^".+"$/.test(typed) ? unquoted(typed) : nfc(typed);
  if (name.trim() === '' || /[\r\n\u2028\u2029]/.test(name)) throw refusal('Give the new name, on one line.');
  if (mention.role === 'name' && /[\s(){}"]|^#/.test(name))
    throw refusal('The name of a rule or row cannot hold white space or ( ) { } ", or start with #.');
  if (mention.role === 'paramVariable') return name.replace(/^\$(?=.)/, '');
  if (mention.role !== 'variable') return name;
  if (!/^x?\d+$/.test(name)) throw refusal('A variable is x and a number, as in x3.');
  return variableName(name.replace('x', ''));
}

async function requireEditable(sources: Sources, paths: Iterable<string>, at: Occurrence): Promise<void> {
  for (const path of paths) {
    const reason = await sources.whyNotEditable(path);
    if (reason) throw refusal(`${cite(at.mention.text)} cannot be renamed everywhere: ${reason}.`);
  }
}

async function ofVariable(sources: Sources, at: Occurrence, name: string): Promise<Occurrence[]> {
  const row = rowNameOf(at);
  const scope = new Set<string>();
  let sites: Site[] = [at];
  // A linked row may be part of further grammars, whose maps link it to further rows.
  for (let known = -1; row !== undefined && scope.size > known;) {
    known = scope.size;
    for (const path of new Set(sites.map(({ document }) => document.path)))
      for (const relative of await sources.relatives(path)) scope.add(relative);
    sites = await linkedStatements(sources, at, scope, { transitively: true });
  }
  for (const path of scope) {
    if (await sources.document(path)) continue;
    for (const text of sites.map(rowNameOf))
      if (await isInRules(sources, path, { ...at.mention, role: 'name', text: text! }))
        await requireEditable(sources, [path], at);
  }
  const clash = sites.find((site) => occurrencesInStatement(site, { ...at.mention, text: name }).length > 0);
  if (clash) throw refusal(`${name} is already a variable on ${placeOf(clash)}.`);
  return sites.flatMap((site) => occurrencesInStatement(site, at.mention));
}

async function ofSymbol(sources: Sources, at: Occurrence, name: string): Promise<Occurrence[]> {
  const { mention } = at;
  const { occurrences, unsearchable, scope } = await usesOfSymbol(sources, at.document.path, mention);
  await requireEditable(sources, unsearchable, at);

  const wanted = { ...mention, text: name };
  const effect = mention.role === 'label' ? ' Renaming would merge the two.' : '';
  for (const path of scope) {
    const document = await sources.document(path);
    const [clash] = document ? await occurrencesInFile(sources, document, wanted, { most: 1 }) : [];
    if (!clash && (document || !(await isInRules(sources, path, wanted)))) continue;
    const where = clash ? `on ${placeOf(clash)}` : `in ${fileName(path)}`;
    throw refusal(`${cite(name)} is already a ${mention.role} ${where}.${effect}`);
  }

  const inTree = occurrences.find(({ mention }) => mention.place === 'penn');
  if (inTree && /[\s\\]/.test(name))
    throw refusal(`The Penn tree on ${placeOf(inTree)} cannot hold white space or \\ in a label.`);
  if (mention.role === 'label' && mention.side === 'source' && [mention.text, name].includes(anyPhraseLabel))
    await refuseIfSpecial(sources, scope, occurrences);
  return occurrences;
}

/** Glue joins the label X and no other, and only X phrase pairs serve any subtree. */
async function refuseIfSpecial(sources: Sources, scope: Set<string>, occurrences: Occurrence[]) {
  const hasStringRules = occurrences.some(({ statement, mention }) => {
    const { syntax } = statement.parsed;
    return mention.defines && syntax.kind === 'rule' && syntax.shape === 'string';
  });
  for (const path of scope) {
    const { files, grammar } = await sources.workspace.projectFor(path, { asRoot: true });
    if (files.some(({ glue }) => glue))
      throw refusal("'glue' joins the label X, so this renaming would change the grammar.");
    if (hasStringRules && grammar.hasTreeRules())
      throw refusal('X phrase pairs serve any subtree, so this renaming would change the grammar.');
  }
}
