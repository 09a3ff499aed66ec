import { cite, listOf } from '../../base/wording';
import { headline, item, output, paragraph, type Block } from './blocks';
import type { ParamAdvice, ParamSuggestion, RivalTest } from './param-advice';

function rivalBlocks({ path, test, setting, inReverse, input, expected, translation }: RivalTest): Block[] {
  return [
    headline('Two tests pull a count opposite ways.'),
    paragraph(
      `With ${setting} this input would get the expected translation. But the test on `,
      { path, line: test.range.start.line },
      `, ${output(input)}${inReverse ? ' in reverse' : ''}, would then get ${output(translation)}, and it expects ${output(expected)}.`,
    ),
  ];
}

function suggestionBlocks(suggestion: ParamSuggestion, hasRival: boolean): Block[] {
  const { param, isNewParam, controlled, controllers, changes, verified } = suggestion;
  const cause = controllers.length > 0 ? listOf(controllers.map(cite)) : 'the rules above it';
  const verb = controllers.length === 1 ? 'decides' : 'decide';
  const outcome = !verified
    ? 'start from these lines. They are not yet enough for all tests to pass'
    : `write these lines. ${hasRival ? 'Both tests then pass' : 'The expected translation then wins'}`;
  return [
    paragraph(`If ${cause} ${verb} the form of ${cite(controlled)}, ${outcome}:`),
    ...changes.flatMap((change) => {
      if (change.kind === 'set') return [];
      const code = { code: change.text };
      return change.kind === 'add-braces'
        ? item(code, ' on ', { path: change.path, line: change.line })
        : item(code);
    }),
    ...(isNewParam
      ? [
          paragraph(
            `The name ${cite(param)} and its values are yours to choose, as in `,
            { code: 'param gen: m f' },
            '.',
          ),
        ]
      : []),
  ];
}

/** Empty, or a headline and what follows it. */
export function adviceBlocks({ rival, suggestion }: ParamAdvice): Block[] {
  if (rival?.hasSameInput)
    return [
      ...rivalBlocks(rival),
      paragraph(
        'Both have the same input, so no grammar can pass both.',
        ...(rival.inReverse ? [' Write ', { code: '=>' }, ' in one of them.'] : []),
      ),
    ];
  if (rival) {
    const general = paragraph(
      'Declare one, such as ',
      { code: 'param gen: m f' },
      ', give each of the two rules a value, and pass it on with ',
      { code: '$gen' },
      '. Or write a longer rule that has the deciding word in it.',
    );
    const why = paragraph('A count prefers a rule everywhere. A param lets the other words choose.');
    return [...rivalBlocks(rival), why, ...(suggestion ? suggestionBlocks(suggestion, true) : [general])];
  }
  if (!suggestion) return [];
  const { param, controlled } = suggestion;
  return [
    headline(`Nothing decides the ${param} of ${cite(controlled)} here, so both translations agree.`),
    ...suggestionBlocks(suggestion, false),
  ];
}
