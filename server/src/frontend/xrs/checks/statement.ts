import type { Fault } from '../../../base/diagnostic';
import { sentenceTooLong } from '../../../engine/input/input';
import type { Syntax } from '../syntax';
import { checkAlignment } from './alignment';
import { checkAttributes } from './attributes';
import { checkCharacters } from './characters';
import { checkLinks, checkRepeats } from './variables';

/** The faults that one statement shows on its own. */
export function checkStatement(syntax: Syntax): Fault[] {
  const faults: Fault[] = [];
  if ('attributes' in syntax) checkAttributes(syntax, faults);
  if (syntax.kind === 'rule') {
    checkRepeats(syntax.source, 'source', faults);
    checkRepeats(syntax.target, 'target', faults);
    checkLinks(syntax, faults);
  } else if (syntax.kind === 'row') {
    checkRepeats(syntax.items, syntax.side, faults);
  } else if (syntax.kind === 'test' && !syntax.input.tree) {
    const message = sentenceTooLong(syntax.input.words.length);
    if (message) faults.push({ code: 'syntax', message, span: syntax.input });
  }
  if (syntax.kind === 'rule' || syntax.kind === 'map') checkAlignment(syntax, faults);
  checkCharacters(syntax, faults);
  return faults.sort((a, b) => a.span.start - b.span.start);
}
