import type { PictureStep } from '../../../../server/src/ide/derivation/model';

/** Each has a contrast of at least 4.5 to 1 with the background, since it is also used for text. */
export const palette = [
  { light: '#1766c2', dark: '#6cb2ff' },
  { light: '#b85200', dark: '#ffa657' },
  { light: '#1a7f37', dark: '#6fd486' },
  { light: '#b8308a', dark: '#f58ed0' },
  { light: '#7347d1', dark: '#bba1ff' },
  { light: '#00798a', dark: '#4fd3de' },
  { light: '#8a6d00', dark: '#e6cd52' },
  { light: '#c62f3e', dark: '#ff8a8f' },
  { light: '#3f4fa8', dark: '#9aa9f0' },
  { light: '#5c7a00', dark: '#b4d65a' },
  { light: '#8d5240', dark: '#d9ab96' },
  { light: '#0b7a62', dark: '#7fdcbc' },
];

/** A rule keeps one colour. Once the colours run out, a new rule at least differs from the fragment above it. */
export function assignColours(steps: readonly PictureStep[]): (number | undefined)[] {
  const byRule = new Map<number, number>();
  const above = new Map<number, number | undefined>();
  let next = 0;
  return steps.map(({ rule, children }, step) => {
    if (rule === undefined) return undefined;
    if (!byRule.has(rule)) {
      if (next % palette.length === above.get(step)) next++;
      byRule.set(rule, next++ % palette.length);
    }
    for (const child of children) above.set(child, byRule.get(rule));
    return byRule.get(rule);
  });
}
