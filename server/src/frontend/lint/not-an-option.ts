import { targetPhraseOf } from '../../engine/decode/synthesizer';
import { anyPhraseLabel } from '../../engine/grammar/rule';
import type { RuleRef } from '../../engine/grammar/rule-table';
import { locationOf, type Check, type LintContext } from './check';

function whyNoOption(ref: RuleRef, size: number): string | undefined {
  const { shape, root, source } = ref.table.read(ref.rule);
  if (shape !== 'string' || root !== anyPhraseLabel || source.some(({ kind }) => kind !== 'word'))
    return `It takes only phrase pairs: ${anyPhraseLabel} ::= words -> words.`;
  if (source.length > size) return `The model looks up phrases of at most ${size} words.`;
  const phrase = targetPhraseOf(ref);
  return typeof phrase === 'string' ? phrase : undefined;
}

export const notAnOption: Check = { run: findUnusedRules };

function findUnusedRules({ project, wants, report }: LintContext): void {
  const { settings, tables } = project.grammar;
  if (!settings.synthesis) return;
  for (const table of tables.filter(({ data }) => wants(data.path))) {
    for (let rule = 0; rule < table.size; rule++) {
      const reason = whyNoOption({ table, rule }, settings.synthesis.size);
      if (reason === undefined) continue;
      const message = `Synthesis does not use this rule. ${reason}`;
      report({ ...locationOf(project, { table, rule }), code: 'not-an-option', message });
    }
  }
}
