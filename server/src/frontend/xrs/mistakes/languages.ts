import { intendedTag, textStatement } from '../../../engine/text/languages';
import type { MistakeFinder } from './written';

/** `text english -> german`, `text en:de`, `text en de` and `text en => jp`. */
export const languagePair: MistakeFinder = (written) => {
  const span = { start: 0, end: written.end };
  const pair = /^text\s+([\p{L}\p{M}\d_-]+?)(?:\s*(-*>|=+>|[→⇒:,/])\s*|\s+to\s+|\s+)([\p{L}\p{M}\d_-]+)$/u;
  const [, first, arrow, second] = pair.exec(written.slice(span)) ?? [];
  const [source, target] = [first, second].map((name) => name && intendedTag(name));
  if (!source || !target) return undefined;
  const reasons = [
    (source !== first || target !== second) && 'A language is named by its BCP 47 tag.',
    (arrow !== '->' || !written.find(/\s->\s/)) && "The two languages have ' -> ' between them.",
  ];
  return {
    reason: reasons.filter(Boolean).join(' '),
    respelled: written.with([span, textStatement({ source, target })]),
  };
};
