import { codePointName } from '../../base/text';
import { cite, formatNumber, listOf, shorten } from '../../base/wording';
import type { DerivationStep, RuleId, Translation } from '../../engine/decode/translation';
import type {
  AsText,
  Difference,
  Disagreement,
  Explanation,
  Gap,
  Outscored,
  Place,
  Respelled,
  RespellingCause,
  Shortfall,
} from '../../engine/explain/explanation';
import { mostOutputs } from '../../engine/explain/shortfalls';
import { textStatement, undeterminedNote } from '../../engine/text/languages';
import { printSides } from '../../frontend/xrs/print';
import type { Project } from '../../frontend/project/project';
import { withoutOptions } from '../preview/synthesis';
import { ruleWithId } from '../rule-refs';
import { headline, item, output, paragraph, type Block, type Phrase } from './blocks';
import type { ParamAdvice } from './param-advice';
import { adviceBlocks } from './report-advice';
import { disagreementBlocks } from './report-agreement';

const mostStepsInFull = 25;
const mostRespellings = 8;

/** Two words that differ by an invisible character must not look the same in a message. */
const reveal = (text: string) =>
  text.replace(/\p{Default_Ignorable_Code_Point}/gu, (character) => `<${codePointName(character)}>`);
const citeWord = (word: string) => reveal(cite(word));

const causesInWords: Record<RespellingCause, string> = {
  invisible: 'they differ by an invisible character',
  'look-alike': 'some characters only look alike',
  case: 'they differ in case',
  punctuation: 'punctuation needs a space between it and the word',
  spaces: 'the text needs segmenting, with a space between words',
};

function respellingBlocks({ respellings, words, translation }: Respelled): Block[] {
  const outcome =
    translation === undefined ? 'still gets no complete translation' : `gives ${output(translation)}`;
  return [
    ...respellings
      .slice(0, mostRespellings)
      .map(({ word, words, causes }) =>
        item(
          `The input has ${citeWord(word)} where the rules have ${citeWord(words.join(' '))}: ${listOf(causes.map((cause) => causesInWords[cause]))}.`,
        ),
      ),
    paragraph(`Written as ${output(words.join(' '))}, the input ${outcome}.`),
  ];
}

export function describeDifference(difference: Difference, isTree: boolean): string {
  const { kind } = difference;
  const [wants, has] = [difference.wants, difference.has].map((text) => text && reveal(text));
  const input = isTree ? 'the tree' : 'the sentence';
  if (kind === 'root') return `fits these words, but its root is ${wants}, not ${has}`;
  if (kind === 'surplus') return `has no place for ${has}`;
  return `wants ${wants} here; ${input} has ${kind === 'differs' ? has : 'none'}`;
}

function outscoredHeadline({ error, margin }: Outscored, hasModel: boolean): string {
  if (error === 'search')
    return `A search error: the expected translation scores ${formatNumber(-margin)} higher, but the beam missed it.`;
  if (margin < 1e-9) return 'The expected translation ties with another, which comes first.';
  return `${hasModel ? 'A model error: the' : 'The'} expected translation is outscored by ${formatNumber(margin)}.`;
}

export function reportOn(project: Project, explanation: Explanation, advice: ParamAdvice = {}): Block[] {
  const { reverse } = explanation;
  const blocks = oneWayReport(project, explanation, advice);
  if (!reverse?.passesForward) return blocks;
  return [
    headline('This fails only in reverse.'),
    paragraph(
      `What follows is about ${output(reverse.input)}, which should give ${output(reverse.expected!)}.`,
    ),
    ...blocks,
  ];
}

function oneWayReport(project: Project, explanation: Explanation, advice: ParamAdvice): Block[] {
  const { respelled, asText, sentence, complete } = explanation;
  const remarks = [
    ...(sentence
      ? [paragraph(`This is about sentence ${sentence.number} of the line: ${output(sentence.input)}`)]
      : []),
    ...(sentence?.isMerged
      ? [
          paragraph(
            'The expected text has fewer sentences than the input, whose sentences are translated one by one.',
          ),
        ]
      : []),
    ...(respelled ? respellingBlocks(respelled) : []),
    ...(asText ? [textAdvice(project, asText)] : []),
  ];
  if (respelled?.translation !== undefined || (asText?.complete && !complete))
    return [headline('The rules cover this input, but spell it another way.'), ...remarks];
  const [first, ...rest] = [...adviceBlocks(advice), ...verdictBlocks(project, explanation)];
  return [first, ...remarks, ...rest];
}

function textAdvice({ root }: Project, { languages, complete, translation }: AsText): Block {
  const statement = { code: textStatement(languages) };
  const flag = { code: `--text ${languages.source}:${languages.target}` };
  const remedy =
    root.format === 'xrs'
      ? [statement]
      : [statement, " in an .xrs file that imports it, or with the command's flag ", flag, ','];
  return paragraph(
    'The grammar takes and gives only words as its rules spell them, with spaces between. With ',
    ...remedy,
    ` it takes and gives ordinary text, and this input gives ${output(translation)}${complete ? '' : ', which is still partial'}.${undeterminedNote(languages)}`,
  );
}

function verdictBlocks(project: Project, explanation: Explanation): Block[] {
  const { words, best, isTree } = explanation;
  const ref = (id: RuleId) => ruleWithId(project, id);
  const sides = (id: RuleId): Phrase => ({ code: shorten(printSides(ref(id).table.read(id.rule)), 120) });
  const wordsOf = ({ start, end }: Omit<Place, 'label'>) => cite(words.slice(start, end).join(' '));
  const place = (where: Place) => `${where.label} ${wordsOf(where)}`;

  function gapBlocks(gap: Gap): Block[] {
    const { smallest, wantedBy, coveredAs, unknownWords, nearMatches } = gap;
    const under =
      smallest.length > 0 ? `, nor under it ${listOf(smallest.slice(0, 5).map(place), 'or')}` : '';
    const instead = coveredAs.length > 0 ? `; the sentence has ${listOf(coveredAs.slice(0, 4), 'or')}` : '';
    return [
      paragraph(
        isTree ? `No rule covers ${place(gap)}${under}.` : `No rule covers ${wordsOf(gap)} as ${gap.label}.`,
      ),
      ...(unknownWords.length > 0
        ? [item(`No rule has the word ${listOf(unknownWords.slice(0, 8).map(citeWord), 'or')}.`)]
        : []),
      ...(wantedBy && !isTree ? [item({ rule: ref(wantedBy) }, ` wants ${gap.label} here${instead}.`)] : []),
      ...nearMatches.map(({ rule, difference }) => {
        const where =
          difference.at < gap.end ? `At ${cite(words[difference.at])}` : `After ${cite(words[gap.end - 1])}`;
        return item(
          `${where}, `,
          { rule: ref(rule) },
          ` ${describeDifference(difference, isTree)}: `,
          sides(rule),
        );
      }),
    ];
  }

  function shortfallBlock({ wanted, gives, ...where }: Shortfall, at: number): Block {
    const now =
      gives.length === 0
        ? ''
        : `, but it gives ${gives.length < mostOutputs ? 'only ' : 'the likes of '}${listOf(gives.map(output), 'or')}`;
    return paragraph(`${at > 0 ? 'Or ' : ''}${place(where)} would have to give ${output(wanted)}${now}.`);
  }

  const agreementBlocks = (disagreements: Disagreement[]) =>
    disagreements.flatMap((one) => disagreementBlocks(project, one));

  function stepCell(step: DerivationStep, mark: string): Phrase[] {
    const what: Phrase[] = step.rule
      ? [{ rule: ref(step.rule) }, ' ', sides(step.rule)]
      : [`no rule for ${place(step)}`];
    return [mark, ...what, ` (${formatNumber(step.score)})`];
  }

  /** Both derivations top-down, with the steps that they share on one row. */
  function stepRows({ expected, onlyInBest, onlyInExpected }: Outscored): Phrase[][][] {
    const [left, right] = [best.derivation, expected.derivation];
    const showsShared = left.length <= mostStepsInFull;
    const rows: Phrase[][][] = [];
    for (let [l, r] = [0, 0]; l < left.length || r < right.length;) {
      const [leftParts, rightParts] = [onlyInBest.includes(l), onlyInExpected.includes(r)];
      if (leftParts || rightParts) {
        rows.push([leftParts ? stepCell(left[l++], '≠ ') : [], rightParts ? stepCell(right[r++], '≠ ') : []]);
      } else {
        if (showsShared && left[l].kind !== 'pieces')
          rows.push([stepCell(left[l], '= '), stepCell(right[r], '= ')]);
        [l, r] = [l + 1, r + 1];
      }
    }
    return rows;
  }

  switch (explanation.verdict) {
    case 'ok':
      return [headline(`The translation is ${output(best.text)}, and it is complete.`)];
    case 'no-derivation':
      if (explanation.disagreements)
        return [
          headline('Rules cover the whole input, but they do not agree.'),
          ...agreementBlocks(explanation.disagreements),
          ...(explanation.shortfalls ?? []).map(shortfallBlock),
        ];
      if (explanation.gaps.length === 0)
        return [
          headline('Rules cover the whole input, but a derivation that copies some of it scores higher.'),
        ];
      return [
        headline(best.synthesis ? withoutOptions : 'No derivation covers the whole input.'),
        ...explanation.gaps.flatMap(gapBlocks),
      ];
    case 'unreachable': {
      const { shortfalls, unproducedWords, writtenAs, disagreements } = explanation;
      if (disagreements)
        return [headline('The expected words do not agree.'), ...agreementBlocks(disagreements)];
      if (writtenAs !== undefined)
        return [
          headline('The expected words can be derived, but they are written another way.'),
          paragraph(
            `As text they are ${output(writtenAs)}. Spaces follow the target language, and the first letter is a capital if the input's is.`,
          ),
        ];
      return [
        headline('No derivation gives the expected translation.'),
        ...shortfalls.map(shortfallBlock),
        paragraph(
          unproducedWords.length > 0
            ? `No rule that fits this input puts out ${listOf(unproducedWords.slice(0, 10).map(citeWord), 'or')}.`
            : 'Each expected word comes from some rule that fits, but no derivation has just these in this order.',
        ),
      ];
    }
    case 'outscored': {
      const { expected } = explanation;
      const cells = (phrases: (translation: Translation) => string) => [[phrases(best)], [phrases(expected)]];
      const { weights } = project.grammar.settings;
      const features = [...new Set([...best.features.keys(), ...expected.features.keys()])].filter(
        (name) =>
          weights.get(name) &&
          Math.abs((best.features.get(name) ?? 0) - (expected.features.get(name) ?? 0)) > 1e-9,
      );
      return [
        headline(outscoredHeadline(explanation, best.wordCosts !== undefined)),
        ...(explanation.error === 'search'
          ? [
              paragraph(
                'The rules and weights are right. A wider beam, as with xrs translate --beam, may find it.',
              ),
            ]
          : []),
        {
          kind: 'table',
          head: ['Best', 'Expected'],
          rows: [
            cells(({ text }) => shorten(text, 200)),
            ...stepRows(explanation),
            ...features.map((name) =>
              cells(
                ({ features }) =>
                  `${name} ${formatNumber(features.get(name) ?? 0)} × ${formatNumber(weights.get(name)!)}`,
              ),
            ),
            cells(({ score }) => `score ${formatNumber(score)}`),
          ],
        },
        paragraph('≠ marks the rules at which the two part. Each has its score in brackets.'),
      ];
    }
  }
}
