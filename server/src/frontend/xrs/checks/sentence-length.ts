import { sentenceTooLong } from '../../../engine/input/input';
import type { StatementCheck } from './check';

export const sentenceLengthCheck: StatementCheck = {
  run(syntax, diagnostics) {
    if (syntax.kind !== 'test' || syntax.input.tree) return;
    const message = sentenceTooLong(syntax.input.words.length);
    if (message) diagnostics.push({ code: 'syntax', message, span: syntax.input });
  },
};
