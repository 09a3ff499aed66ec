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
  value: string,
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
  // A box selects the text that it opens with, and the first key would replace all the links.
  if (field !== 'alignment') box.value = value;
  const answer = ask(box, stepOf(fields.indexOf(field), subject), () => read(true));
  if (field === 'alignment') box.value = value;
  update();
  return answer;
}

/** `proposal` is the alignment that the grammar suggested. */
export function askAlignment(value: string, proposal: string, check: Check): Promise<string | typeof back> {
  const list = Object.assign(vscode.window.createQuickPick(), { placeholder: '0-1 2-0 …' });
  // The space lets the user type a further link at once.
  return askChecked(list, 'alignment', 'Alignment', value && `${value.trimEnd()} `, check, (checked) => {
    const rows = alignmentRows(checked, list.value.trim() === proposal);
    list.items = rows.map((row) => ({ ...row, alwaysShow: true }));
  });
}

export function askSide(
  side: 'source' | 'target',
  value: string,
  check: Check,
): Promise<string | typeof back> {
  const box = vscode.window.createInputBox();
  const isSource = side === 'source';
  const asText = (text: string) => withoutIcons(withoutLinks(text));
  const subject = isSource ? 'Source' : 'Translation';
  return askChecked(box, side, subject, value, check, ({ isText, sourceWords, fault }, isFinal) => {
    if (isSource) {
      box.placeholder = '(NP (DT the) (NN dog))';
      box.prompt = 'A Penn tree gives tree rules, and a sentence gives Hiero rules.';
    } else {
      box.placeholder = isText ? 'As you would write it' : 'Its words, with spaces between them';
      box.prompt = asText(`The translation of: ${sourceWords.join(' ')}`);
    }
    box.validationMessage =
      fault?.field === side && (isFinal || !fault.isUnfinished) ? asText(fault.message) : undefined;
  });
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
