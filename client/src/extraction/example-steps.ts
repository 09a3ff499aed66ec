import * as vscode from 'vscode';
import { withoutIcons, withoutLinks } from '../../../server/src/base/editor-text';
import type { Example, Extraction, Offer, OfferedRule } from '../../../server/src/lsp/protocol/extraction';
import { ask, type back, type Step } from '../dialogue';
import { alignmentRows } from './alignment-rows';

export const fields = ['source', 'target', 'alignment'] as const;

/** Has the server check the example, with `text` in the field that is being typed. */
export type Check = (text: string) => Promise<Extraction>;

function stepOf(index: number, subject: string): Step {
  return {
    title: `Extract Rules: ${subject}`,
    step: index + 1,
    totalSteps: fields.length + 1,
    canGoBack: index > 0,
  };
}

/** Asks for one field. The text is checked as it is typed, and accepted only if that field has no error. */
function askChecked(
  box: vscode.InputBox | vscode.QuickPick<vscode.QuickPickItem>,
  field: keyof Example,
  subject: string,
  check: Check,
  show: (checked: Extraction, isFinal: boolean) => void,
): Promise<string | typeof back> {
  const read = async (isFinal: boolean) => {
    const text = box.value;
    const checked = await check(text);
    if (text !== box.value) return undefined;
    show(checked, isFinal);
    return checked.fault?.field === field ? undefined : text;
  };
  // A failure of the server is reported when the text is accepted.
  const update = () => void read(false).catch(() => {});
  box.onDidChangeValue(update);
  update();
  return ask(box, stepOf(fields.indexOf(field), subject), () => read(true));
}

export function askField(field: keyof Example, value: string, check: Check): Promise<string | typeof back> {
  if (field === 'alignment') {
    const list = Object.assign(vscode.window.createQuickPick(), { value, placeholder: '0-1 2-0 …' });
    return askChecked(list, field, 'Alignment', check, (checked) => {
      list.items = alignmentRows(checked).map((row) => ({ ...row, alwaysShow: true }));
    });
  }
  const box = Object.assign(vscode.window.createInputBox(), { value });
  const isSource = field === 'source';
  box.placeholder = isSource ? '(NP (DT the) (NN dog))' : 'Its words, with spaces between them';
  return askChecked(
    box,
    field,
    isSource ? 'Source' : 'Translation',
    check,
    ({ sourceWords, fault }, isFinal) => {
      const asText = (text: string) => withoutIcons(withoutLinks(text));
      box.prompt = isSource
        ? 'A Penn tree gives tree rules, and a sentence gives Hiero rules.'
        : asText(`The translation of: ${sourceWords.join(' ')}`);
      box.validationMessage =
        fault?.field === field && (isFinal || !fault.isUnfinished) ? asText(fault.message) : undefined;
    },
  );
}

const advice: Record<Offer['method'], string> = {
  ghkm: 'Tick the rules to insert. Type to search.',
  flat: 'Tick the rules to insert. They are string rules, as the grammar has no tree rule.',
  hiero: 'Tick the Hiero rules to insert. Type to search.',
};

export function askRules({ method, rules, isCut }: Offer): Promise<OfferedRule[] | typeof back> {
  type Item = vscode.QuickPickItem & { rule?: OfferedRule };
  const section = (label: string, isMinimal: boolean): Item[] => [
    { label, kind: vscode.QuickPickItemKind.Separator },
    ...rules
      .filter((rule) => rule.isMinimal === isMinimal)
      .map((rule) => ({
        label: withoutIcons(rule.sides),
        description: rule.isKnown ? '$(check) in the grammar' : undefined,
        rule,
      })),
  ];
  const list = vscode.window.createQuickPick<Item>();
  list.canSelectMany = true;
  list.items = [
    ...section('minimal', true),
    ...section(isCut ? 'composed: the shortest' : 'composed', false),
  ];
  list.selectedItems = list.items.filter(({ rule }) => rule?.isMinimal && !rule.isKnown);
  list.placeholder =
    list.selectedItems.length > 0
      ? advice[method]
      : 'The grammar has all the minimal rules already. Tick any others.';
  return ask(list, stepOf(fields.length, 'Rules to Insert'), () =>
    rules.filter((rule) => list.selectedItems.some((item) => item.rule === rule)),
  );
}
