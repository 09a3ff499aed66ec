import type { StatementDiagnostic } from '../../../base/diagnostic';
import { placeholder } from '../../../base/placeholder';
import { quote } from '../print';
import { spanWithBraces } from '../syntax';
import { isWorthSearching } from './telltales';
import type { WrittenStatement } from './written';

/** Warns of the placeholder word, which a quick fix writes where the translation is still to be filled in. */
export function checkPlaceholders(written: WrittenStatement, diagnostics: StatementDiagnostic[]): void {
  if (!written.text.includes(placeholder) || !isWorthSearching(written)) return;
  const { source, target } = written.sides;
  if (source.some(({ text }) => text === placeholder)) return;
  const word = written.bareWords(target).find(({ text }) => text === placeholder);
  if (!word) return;
  const quoted = quote(placeholder);
  diagnostics.push({
    code: 'placeholder',
    message: `${placeholder} stands for a translation that is still to be written. Type it here, or write ${quoted} if the word is meant.`,
    span: word,
    repairs: [
      {
        title: `Remove ${placeholder}, and translate this as nothing`,
        text: written.with([written.withSpaceBefore(spanWithBraces(word)), '']),
      },
      { title: `Keep as written: ${quoted}`, text: written.with([word, quoted]) },
    ],
  });
}
