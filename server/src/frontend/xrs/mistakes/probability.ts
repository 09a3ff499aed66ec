import { cite } from '../../../base/wording';
import { attributeFor, spanOver, type Atom, type RowSyntax, type RuleSyntax, type SideItem } from '../syntax';
import { at, type Change, type MistakeFinder, type WrittenStatement } from './written';

const fraction = String.raw`(?:0?[.,]\d+|1\.0+)`;
const marked = new RegExp(String.raw`^(?:\[(${fraction})\]|<(${fraction})>|[@:](${fraction}))$`);
const bare = new RegExp(`^${fraction}$`);

export function attributeMeant(name: string): 'prob' | 'count' | undefined {
  if (/^(p|pr|probs?|proba|probability|weight)$/i.test(name)) return 'prob';
  return /^(cnt|counts?|freq|frequency)$/i.test(name) ? 'count' : undefined;
}

export function isMisspeltAttribute(name: string): boolean {
  return name !== 'prob' && name !== 'count' && attributeMeant(name) !== undefined;
}

/** The value of `prob`, or of an attribute that `misspeltAttribute` will rename so. */
export function probabilityOf(written: WrittenStatement, rule: RuleSyntax): Atom | undefined {
  const misspelt = rule.attributes.find(
    ({ name, value }) => attributeMeant(written.slice(name)) === 'prob' && Number(value.text) <= 1,
  );
  return (attributeFor(rule, 'prob') ?? misspelt)?.value;
}

const fractionWord = /^(half|halves|quarters?|thirds?|fifths?|tenths?|hundredths?|percent|cents?)$/;
const fractionValues = new Map([
  ['half', 0.5],
  ['quarter', 0.25],
  ['fifth', 0.2],
  ['tenth', 0.1],
]);
const decimalInWords = /\b(point|zero|nought) (point|zero|oh|one|two|three|four|five|six|seven|eight|nine)\b/;

/** Whether `value`, which is at most 1, could be the translation of something in this source. */
function mayMean(value: number, root: string, source: readonly SideItem[]): boolean {
  const words = source.flatMap(({ kind, text }) => (kind === 'word' ? text.toLowerCase().split('-') : []));
  const isAlone = words.length === 1 && !source.some(({ kind }) => kind === 'variable');
  if (isAlone) {
    const [word] = words;
    if (/^\d+$/.test(word)) return Number(word) === value;
    return /\p{N}/u.test(word) || fractionValues.get(word) === value;
  }
  return (
    /^(CD|QP|NUM|Num|CARD)$/.test(root) ||
    decimalInWords.test(words.join(' ')) ||
    words.some((word) => /\p{N}/u.test(word) || fractionWord.test(word) || (word === 'one' && value === 1))
  );
}

/** Whether a plain number at the end of the target is unlikely to be part of the translation. */
function isOutOfPlace(syntax: RuleSyntax | RowSyntax, number: string): boolean {
  if (syntax.kind === 'row') return syntax.items.at(-2)?.kind === 'variable';
  return (
    syntax.target.length > 1 && !mayMean(Number(number.replace(',', '.')), syntax.root.text, syntax.source)
  );
}

function attributeIn(
  word: string,
  isInOwnColumn: boolean,
  isSuspect: boolean,
): ['prob' | 'count', string] | undefined {
  const [, name = '', stated] = /^\[?(\w+)=([\d.]+)\]?$/.exec(word) ?? [];
  const role = attributeMeant(name);
  if (role) return [role, stated];
  if (isInOwnColumn && /^[1-9]\d*$/.test(word)) return ['count', word];
  const value =
    marked.exec(word)?.slice(1).find(Boolean) ?? ((isInOwnColumn || isSuspect) && bare.test(word) && word);
  return value ? ['prob', value.replace(',', '.')] : undefined;
}

/** `-> Haus 0.7`, `-> Haus [0.7]`, `-> Haus prob=0.7`, and a count in a column of its own. */
export const probabilityAsWord: MistakeFinder = (written) => {
  const { syntax } = written;
  if (syntax.kind !== 'rule' && syntax.kind !== 'row') return undefined;
  const { source, target } = written.sides;
  const [word] = written.bareWords(target.slice(-1));
  if (!word || word.braces || source.some(({ text }) => text === word.text)) return undefined;
  const isInOwnColumn = written.text[word.start - 1] === '\t' && target.length > 1;
  const [role, value] = attributeIn(word.text, isInOwnColumn, isOutOfPlace(syntax, word.text)) ?? [];
  const isInRange = Number(value) > 0 && (role === 'count' || Number(value) <= 1);
  if (!role || !isInRange || attributeFor(syntax, role)) return undefined;

  const [separator] = written
    .bareWords(target.slice(-2, -1))
    .filter(({ text, braces }) => !braces && /^([:@#]|\|\|\|)$/.test(text));
  const removed = written.withSpaceBefore(spanOver(separator ?? word, word));
  const changes: Change[] = syntax.attributeList
    ? [
        [removed, ''],
        [at(syntax.attributeList.start + 1), `${role}=${value}${syntax.attributes.length > 0 ? ' ' : ''}`],
      ]
    : [[removed, `  {${role}=${value}}`]];
  return {
    code: 'probability-as-word',
    span: word,
    reason: `${cite(word.text)} is read as a word: a ${role === 'prob' ? 'probability' : 'count'} stands between braces.`,
    respelled: written.with(...changes),
    words: [word],
  };
};

/** `{p=0.5}` states a feature named p, which does nothing unless it has a weight. */
export const misspeltAttribute: MistakeFinder = (written) => {
  const { syntax } = written;
  if (syntax.kind !== 'rule' && syntax.kind !== 'row') return undefined;
  for (const { role, name, value } of syntax.attributes) {
    if (role !== 'feature' || !isMisspeltAttribute(written.slice(name)) || !(Number(value.text) > 0))
      continue;
    const meant = Number(value.text) > 1 ? 'count' : attributeMeant(name.text)!;
    if (attributeFor(syntax, meant)) continue;
    return {
      code: 'misspelt-attribute',
      span: name,
      reason: `${cite(name.text)} is read as a feature, and has no effect without a weight.`,
      respelled: written.with([name, meant]),
      words: [name],
      excuse: { kind: 'weight', text: name.text },
    };
  }
  return undefined;
};

/** `{0.7}`, `(0.7)`, `{prob: 0.7}`, `{prob 0.7}` and `weights lm=1`. */
export const foreignAttributes: MistakeFinder = (written) => {
  const reason = 'Attributes are written as {name=value}.';
  const unnamed = written.find(new RegExp(String.raw`(?<!\s)\s+[({]\s*${fraction}\s*[)}](?=\s*$)`));
  if (unnamed && /->|→/.test(written.code.slice(0, unnamed.start))) {
    const value = written
      .slice(unnamed)
      .replace(/[\s(){}]/g, '')
      .replace(',', '.');
    return { reason, respelled: written.with([unnamed, `  {prob=${value}}`]) };
  }
  const braces = written.find(/(?<=\s)\{[^{}]*\}(?=\s*$)|(?=[^{}\s])(?<=^weights\s+)[^{}]*[^{}\s](?=\s*$)/);
  const pairs =
    braces &&
    written
      .slice(braces)
      .replace(/^\{|\}$/g, '')
      .trim();
  const pair = /"?(\w+)"?(?:\s*[:=]\s*|\s+)(-?[\d.]+)\s*[,;]?\s*/gy;
  if (!pairs || pairs.replace(pair, '') !== '') return undefined;
  const respelled = written.with([braces, `{${pairs.replace(pair, '$1=$2 ').trimEnd()}}`]);
  return respelled === written.text ? undefined : { reason, respelled };
};
