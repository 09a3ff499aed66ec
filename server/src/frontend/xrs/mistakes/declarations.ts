import { cite, nearestName } from '../../../base/wording';
import { anyPhraseLabel, openClasses, type OpenClass } from '../../../engine/grammar/rule';
import { openClassNames, tableName } from '../atoms';
import { quote } from '../print';
import { at, type Change, type MistakeFinder } from './written';

// Mistakes in `param`, `paradigm`, `copy` and `import … as`.

/** `param num = sg | pl`, as Grammatical Framework has it; `param num sg pl`; `param num: {sg, pl}`. */
export const foreignParam: MistakeFinder = (written) => {
  const span = { start: 0, end: written.end };
  const [, name, sign, list] =
    /^param +\$?([\p{L}\p{M}\d_-]+)\s*(::=|->|[:=：]|(?=[\s{([]))(.+)$/u.exec(written.slice(span)) ?? [];
  const values = list?.split(/[\s,;|/，、(){}[\]]+/).filter(Boolean);
  if (!values?.length || values.some((value) => /["=:]|^(->|→)$/.test(value))) return undefined;
  const respelled = written.with([span, `param ${name}: ${values.join(' ')}`]);
  if (respelled === written.text) return undefined;
  return {
    reason: 'A param has a name, a colon, and its values with spaces between them.',
    respelled,
    // In `param sg pl`, it is the name that is missing.
    isDoubtful: sign === '' && values.length < 2,
  };
};

/** `paradigm verbs: from "verbs.tsv"` and `paradigm verbs "verbs.tsv"`. */
export const foreignTableParadigm: MistakeFinder = (written) => {
  const span = { start: 0, end: written.end };
  const [, name, from, file] =
    /^paradigm +([^\s:="]+)\s*[:=]?\s*(from\s+)?("[^"]+"|[^\s"{}]+)$/.exec(written.slice(span)) ?? [];
  const path = file?.replace(/^["']|["']$/g, '');
  if (!path || name === 'from' || !(from || tableName.test(path))) return undefined;
  const respelled = written.with([
    span,
    `paradigm ${name} from ${file.startsWith('"') ? file : quote(path)}`,
  ]);
  if (respelled === written.text) return undefined;
  return { reason: "The file of a table follows the paradigm's name and 'from'.", respelled };
};

const valuesFollow = 'The values of an ending follow it in braces.';

/** `paradigm s = ""{sg}, s{pl}`, `paradigm s: s[pl]` and `paradigm s: pl=s`. */
export const foreignParadigm: MistakeFinder = (written) => {
  const [head, name] =
    /^paradigm +([^\s:=："{}]+)(?: *(?:::=|[:=：]|->) *| +)(?=\S)(?!from\s)/.exec(written.code) ?? [];
  if (!head || name === 'from') return undefined;
  if (!/[^\s:]: +$/.test(head)) {
    const reason = "A colon and a space follow the paradigm's name.";
    return { reason, respelled: written.with([{ start: 0, end: head.length }, `paradigm ${name}: `]) };
  }
  const list = { start: head.length, end: written.end };
  const valuesFirst = /\{([^{}]+)\}([^\s{}]+) */g;
  if (written.slice(list).replace(valuesFirst, '') === '')
    return {
      reason: valuesFollow,
      respelled: written.with([list, written.slice(list).replace(valuesFirst, '$2{$1} ').trimEnd()]),
    };
  const inEndings = (pattern: RegExp) => written.findAll(pattern).filter(({ start }) => start >= head.length);
  const separators = inEndings(/(?<=¤) *[,;|/] */g);
  if (separators.length > 0) {
    const changes = separators.map((span): Change => [span, span.end < written.end ? ' ' : '']);
    return { reason: 'Only spaces separate the endings.', respelled: written.withAll(changes) };
  }
  const changes = [
    ...inEndings(/\[[^[\]\n]+\]|\([^()\n]+\)/g).map((span): Change => [
      span,
      `{${written.slice(span).slice(1, -1)}}`,
    ]),
    ...inEndings(/(?<=\s)[\p{L}\d]+[=:][^\s{}[\](),;¤]+(?=[\s,;]|$)(?![^{[(]*[}\])])/gu).map(
      (span): Change => {
        const [value, ending] = written.slice(span).split(/[=:]/);
        return [span, `${ending}{${value}}`];
      },
    ),
  ];
  if (changes.length === 0) return undefined;
  return { reason: valuesFollow, respelled: written.withAll(changes) };
};

const otherClassNames: [RegExp, OpenClass][] = [
  [/^(num|numerals?|digits?)$/, 'number'],
  [/^(capital.*|caps|uppercase|names?)$/, 'capitalized'],
  [/^(unk|oov)$/, 'unknown'],
];
const usualLabels: Record<OpenClass, string> = { number: 'CD', capitalized: 'NNP', unknown: anyPhraseLabel };

/** `copy numbers as CD`, `copy number -> CD` and `copy number`. */
export const foreignCopy: MistakeFinder = (written) => {
  const [head, name, link] =
    /^copy +([A-Za-z]+)(?: +words?(?!\S))?( *(?:->|→|=>|[:=]) *| +(?:as|to|AS)(?: +|$)| +|$)/.exec(
      written.code.trimEnd(),
    ) ?? [];
  if (!head) return undefined;
  const lowerCase = name.toLowerCase();
  const openClass =
    openClasses.find((one) => one === lowerCase) ??
    otherClassNames.find(([pattern]) => pattern.test(lowerCase))?.[1] ??
    (nearestName(lowerCase, openClasses) as OpenClass | undefined);
  if (!openClass) return undefined;
  const lacksLabel = head.length === written.end;
  const spelling = `copy ${openClass} as ${lacksLabel ? usualLabels[openClass] : ''}`;
  if (spelling === head) return undefined;
  const reasons = [
    name !== openClass && `The class is ${openClassNames}, not ${cite(name)}.`,
    (lacksLabel || link.trim() !== 'as' || name === openClass) &&
      "The class is followed by 'as' and the label that its words get.",
  ];
  return {
    reason: reasons.filter(Boolean).join(' '),
    respelled: written.with([{ start: 0, end: head.length }, spelling]),
    isDoubtful: lacksLabel,
  };
};

/** `import "nouns.tsv" NN`. */
export const importWithoutAs: MistakeFinder = (written) => {
  const file = written.find(/^import +"[^"]*" +(?=\p{Lu}\S*\s*$)/u);
  return (
    file && {
      reason: "The label of a word list follows 'as'.",
      respelled: written.with([at(file.end), 'as ']),
    }
  );
};
