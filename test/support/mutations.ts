import fc from 'fast-check';

const insertions = [
  ...[
    '',
    ' ',
    ' ||| ',
    ' ( ',
    ' ) ',
    ' x0 ',
    ' x2:A ',
    ' @ ',
    ' p=1 ',
    ' [X,1] ',
    ' [1] ',
    ' -> ',
    'e\u0301',
    '\u3000',
    '\u200b',
  ],
  ...'\t"()[]{}|x0129:=-+.,;e@#%\\',
];

/** One of the lines, with a few small edits at random places. */
export function mutated(lines) {
  const edits = fc.array(
    fc.tuple(fc.noBias(fc.nat(10_000)), fc.nat(2), fc.noBias(fc.constantFrom(...insertions))),
    { minLength: 1, maxLength: 3 },
  );
  return fc.tuple(fc.constantFrom(...lines), edits).map(([line, changes]) =>
    changes.reduce((text, [place, length, inserted]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + inserted + text.slice(at + length);
    }, line),
  );
}
