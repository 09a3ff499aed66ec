import type { StatementDiagnostic } from '../../../base/diagnostic';
import { listOf } from '../../../base/wording';
import { variablesOf } from '../../../engine/grammar/rule';
import { spanOver, type RuleSyntax, type SideItem, type VariableSyntax } from '../syntax';

// Rules are linear and non-deleting: each variable stands once on each side (Huang 2006, definition 1).

export function checkRepeats(
  items: readonly SideItem[],
  side: 'source' | 'target',
  diagnostics: StatementDiagnostic[],
): void {
  const seen = new Map<string, VariableSyntax>();
  for (const variable of variablesOf(items)) {
    const first = seen.get(variable.text);
    if (!first) {
      seen.set(variable.text, variable);
      continue;
    }
    const advice =
      side === 'source'
        ? 'Each variable stands for one piece of the input, so give this one a number of its own.'
        : 'A rule puts out each piece once and cannot copy it.';
    diagnostics.push({
      code: 'repeated-variable',
      message: `${variable.text} occurs twice on the ${side} side. ${advice}`,
      span: variable,
      related: { span: first, message: `${variable.text} first occurs here.` },
    });
  }
}

export function checkLinks(rule: RuleSyntax, diagnostics: StatementDiagnostic[]): void {
  const source = variablesOf(rule.source);
  const target = variablesOf(rule.target);
  const inSource = new Set(source.map(({ text }) => text));
  const inTarget = new Set(target.map(({ text }) => text));
  for (const variable of source) {
    if (inTarget.has(variable.text)) continue;
    const { text, label } = variable;
    diagnostics.push({
      code: 'deleted-variable',
      message: `${text} is missing from the target side, so the translation of this ${label!.text} would be lost.`,
      span: variable,
      related: {
        span: spanOver(rule.target[0] ?? rule.arrow, rule.target.at(-1)),
        message: `Put ${text} in here.`,
      },
    });
  }
  for (const variable of target) {
    if (inSource.has(variable.text)) continue;
    const offered = inSource.size === 0 ? 'no variable' : `only ${listOf([...inSource].slice(0, 12))}`;
    diagnostics.push({
      code: 'unbound-variable',
      message: `${variable.text} is not on the source side, so there is nothing to put in its place.`,
      span: variable,
      related: { span: spanOver(rule.root, rule.source.at(-1)), message: `The source side has ${offered}.` },
    });
  }
}
