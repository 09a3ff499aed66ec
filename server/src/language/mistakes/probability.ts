import { cite } from '../../base/wording';
import { attributeFor, spanOver, type RowSyntax, type RuleSyntax, type SideItem } from '../syntax';
import { at, type Change, type Finder } from './written';

const fraction = String.raw`(?:0?[.,]\d+|1\.0+)`;
const marked = new RegExp(String.raw`^(?:\[(${fraction})\]|<(${fraction})>|[@:](${fraction}))$`);
const bare = new RegExp(`^${fraction}$`);

function attributeMeant(name: string): 'prob' | 'count' | undefined {
  if (/^(p|pr|probs?|proba|probability|weight)$/i.test(name)) return 'prob';
  return /^(cnt|counts?|freq|frequency)$/i.test(name) ? 'count' : undefined;
}

export function isMisspeltAttribute(name: string): boolean {
  return name !== 'prob' && name !== 'count' && attributeMeant(name) !== undefined;
}

const numberWord =
  /^(half|halves|quarters?|thirds?|fifths?|tenths?|hundredths?|point|zero|nought|one|percent|cents?)$/i;

/** Whether a number in the target could be the translation of something in this source. */
function speaksOfNumbers(root: string, source: readonly SideItem[]): boolean {
  return (
    /^(CD|QP|NUM|Num|CARD)$/.test(root) ||
    source.some(
      ({ kind, text }) =>
        kind === 'word' && (/\p{N}/u.test(text) || text.split('-').some((part) => numberWord.test(part))),
    )
  );
}

/** Whether a plain number at the end of the target is unlikely to be part of the translation. */
function isOutOfPlace(syntax: RuleSyntax | RowSyntax): boolean {
  if (syntax.kind === 'row') return syntax.items.at(-2)?.kind === 'variable';
  return syntax.target.length > 1 && !speaksOfNumbers(syntax.root.text, syntax.source);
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
export const probabilityAsWord: Finder = (written) => {
  const { syntax } = written;
  if (syntax.kind !== 'rule' && syntax.kind !== 'row') return undefined;
  const { source, target } = written.sides;
  const [word] = written.bareWords(target.slice(-1));
  if (!word || source.some(({ text }) => text === word.text)) return undefined;
  const isInOwnColumn = written.text[word.start - 1] === '\t' && target.length > 1;
  const [role, value] = attributeIn(word.text, isInOwnColumn, isOutOfPlace(syntax)) ?? [];
  const isInRange = Number(value) > 0 && (role === 'count' || Number(value) <= 1);
  if (!role || !isInRange || attributeFor(syntax, role)) return undefined;

  const [separator] = written
    .bareWords(target.slice(-2, -1))
    .filter(({ text }) => /^([:@#]|\|\|\|)$/.test(text));
  const removed = written.withSpaceBefore(spanOver(separator ?? word, word));
  const changes: Change[] = syntax.braces
    ? [
        [removed, ''],
        [at(syntax.braces.start + 1), `${role}=${value}${syntax.attributes.length > 0 ? ' ' : ''}`],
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
export const misspeltAttribute: Finder = (written) => {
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
export const foreignAttributes: Finder = (written) => {
  const reason = 'Attributes are written as {name=value}.';
  const unnamed = written.find(new RegExp(String.raw`(?<=(->|→).*)\s+[({]\s*${fraction}\s*[)}](?=\s*$)`));
  if (unnamed) {
    const value = written
      .slice(unnamed)
      .replace(/[\s(){}]/g, '')
      .replace(',', '.');
    return { reason, respelled: written.with([unnamed, `  {prob=${value}}`]) };
  }
  const braces = written.find(/(?<=\s)\{[^{}]*\}(?=\s*$)|(?<=^weights\s+)[^{}\s][^{}]*?(?=\s*$)/);
  const pairs = braces && written.slice(braces).replace(/^\{|\}$/g, '');
  const pair = /\s*"?(\w+)"?\s*[:=\s]\s*(-?[\d.]+)\s*[,;]?\s*/g;
  if (!pairs || pairs.replace(pair, '') !== '') return undefined;
  const respelled = written.with([braces, `{${pairs.replace(pair, '$1=$2 ').trimEnd()}}`]);
  return respelled === written.text ? undefined : { reason, respelled };
};
