import type { StatementDiagnostic } from '../../../base/diagnostic';
import { codePointName } from '../../../base/text';
import { cite } from '../../../base/wording';
import { remove, replace } from '../edits';
import { keywordOf, mentionsOf, spell } from '../mentions';
import { underlined, type FixContext, type QuickFix } from '../quick-fix';
import type { Atom, SideItem, Syntax } from '../syntax';
import type { StatementCheck } from './check';

export const characterCheck: StatementCheck = {
  run: checkCharacters,
  fixes: { 'suspicious-character': fixCharacter },
};

export interface Suspicion {
  /** Where the character is in the text. */
  index: number;
  character: string;
  /** What was probably meant; empty for an invisible character. */
  replacement: string;
  reason: string;
}

const twins = ['АВЕКМНОРСТХЅІЈаеорсухѕіјΑΒΕΖΗΙΚΜΝΟΡΤΥΧον', 'ABEKMHOPCTXSIJaeopcyxsijABEZHIKMNOPTYXov'];
const latinTwin = new Map([...twins[0]].map((character, position) => [character, twins[1][position]]));
const twin = new RegExp(`[${twins[0]}]`);
const onlyLatinAndTwins = new RegExp(`^[\\P{L}\\p{Script=Latin}${twins[0]}]*$`, 'u');
const invisible = /[\p{Default_Ignorable_Code_Point}\p{Cc}\ufffd]/gu;
// Joiners, variation selectors and tags are part of the spelling of many scripts, and of emoji.
const spelling = /[\u200c\u200d\p{Variation_Selector}\u180e\u{e0020}-\u{e007f}]/u;

function isSpelling(text: string, index: number, character: string): boolean {
  return spelling.test(character) && (text.charCodeAt(index - 1) > 0x5ff || text.includes('\u20e3'));
}

export function findSuspicious(text: string, role: 'word' | 'label'): Suspicion | undefined {
  if (/^[ -~]*$/.test(text)) return undefined;
  for (const { 0: character, index } of text.matchAll(invisible)) {
    if (character === '\t' || isSpelling(text, index, character)) continue;
    const reason =
      character === '\ufffd' ? 'which marks text lost in a change of encoding' : 'which is invisible';
    return { index, character, replacement: '', reason };
  }
  const lookAlike = (index: number, replacement: string): Suspicion => {
    return {
      index,
      character: text[index],
      replacement,
      reason: `which only looks like ${cite(replacement)}`,
    };
  };
  const foreign = text.search(twin);
  if (foreign >= 0 && /[A-Za-z]/.test(text) && onlyLatinAndTwins.test(text)) {
    return lookAlike(foreign, latinTwin.get(text[foreign])!);
  }
  // A word that is a variable but for a full-width or Cyrillic character.
  const isFalseVariable =
    /^[x\uff58\u0445][0-9\uff10-\uff19]+([:\uff1a].*)?$/.test(text) && !/^x\d+(:|$)/.test(text);
  const isAsciiLabel =
    role === 'label' && /[A-Za-z]/.test(text) && /^[!-~\uff01-\uff5e\u2010-\u2015\u2212\u2019]*$/.test(text);
  if (!isFalseVariable && !isAsciiLabel) return undefined;
  const index = text.search(/[^!-~]/);
  const character = text[index];
  const plain = /[\u2010-\u2015\u2212]/.test(character)
    ? '-'
    : character === '\u2019'
      ? "'"
      : character.normalize('NFKC');
  return lookAlike(index, latinTwin.get(character) ?? plain);
}

function checkAtom(atom: Atom, role: 'word' | 'label', diagnostics: StatementDiagnostic[]): void {
  const found = findSuspicious(atom.text, role);
  if (!found) return;
  const code = codePointName(found.character);
  const message = `The ${role} ${cite(atom.text.replace(/\p{Cc}/gu, ''))} holds ${code}, ${found.reason}.`;
  diagnostics.push({ code: 'suspicious-character', message, span: atom });
}

function checkItems(items: readonly SideItem[], diagnostics: StatementDiagnostic[]): void {
  for (const item of items) {
    if (item.kind !== 'variable') checkAtom(item, item.kind === 'word' ? 'word' : 'label', diagnostics);
    else if (item.label) checkAtom(item.label, 'label', diagnostics);
  }
}

function checkCharacters(syntax: Syntax, diagnostics: StatementDiagnostic[]): void {
  if (syntax.kind === 'rule' || syntax.kind === 'row' || syntax.kind === 'copy')
    checkAtom(syntax.root, 'label', diagnostics);
  if (syntax.kind === 'start') checkAtom(syntax.value, 'label', diagnostics);
  if (syntax.kind === 'paradigm') for (const ending of syntax.endings) checkAtom(ending, 'word', diagnostics);
  if (syntax.kind === 'row') checkItems(syntax.items, diagnostics);
  if (syntax.kind === 'rule') {
    checkItems(syntax.source, diagnostics);
    checkItems(syntax.target, diagnostics);
  }
  if (syntax.kind === 'test') {
    checkItems(syntax.words, diagnostics);
  }
}

const mostCharactersFixed = 100;

function fixCharacter(context: FixContext): QuickFix[] {
  const mentions = mentionsOf(context.document, context.statement);
  const mention = mentions.find(({ start }) => start === context.span.start);
  if (mention?.role !== 'word' && mention?.role !== 'label' && mention?.role !== 'ending') return [];
  let { text } = mention;
  let isOnlyInvisible = true;
  for (let round = 0; round < mostCharactersFixed; round++) {
    const found = findSuspicious(text, mention.role === 'label' ? 'label' : 'word');
    if (!found) break;
    text = text.slice(0, found.index) + found.replacement + text.slice(found.index + found.character.length);
    isOnlyInvisible &&= found.replacement === '';
  }
  if (text === mention.text || (text.trim() === '' && mention.role === 'label')) return [];

  // If the corrected word is spelled like a variable, it was meant as one, and must not be quoted.
  const isVariable =
    mention.role === 'word' &&
    keywordOf(mentions) !== 'test' &&
    !underlined(context).startsWith('"') &&
    /^x\d+(:[^\s(){}"]+)?$/.test(text);
  const edit =
    text.trim() === '' && context.statement.text[mention.end] !== '{'
      ? remove(context, mention)
      : replace(context, mention, isVariable ? text : spell(text.trim() && text, mention));
  const title = isOnlyInvisible ? 'Remove the suspicious character' : `Change to ${cite(text)}`;
  return [{ title, edits: [edit], isPreferred: !mention.text.includes('\ufffd') }];
}
