import * as vscode from 'vscode';
import { Cancelled } from '../../server/src/base/errors';

export const back = Symbol('back');

export interface Step {
  title: string;
  step?: number;
  totalSteps?: number;
  canGoBack: boolean;
}

/**
 * Shows one step of a dialogue until `accept` gives an answer, or the user goes back.
 * Rejects with `Cancelled` if the user closes it.
 */
export function ask<Answer>(
  box: vscode.InputBox | vscode.QuickPick<vscode.QuickPickItem>,
  { canGoBack, ...heading }: Step,
  accept: () => Answer | undefined | Promise<Answer | undefined>,
): Promise<Answer | typeof back> {
  // Stay open on losing the focus, since the user may have to copy a tree or a path from another window.
  Object.assign(box, heading, {
    ignoreFocusOut: true,
    buttons: canGoBack ? [vscode.QuickInputButtons.Back] : [],
  });
  return new Promise<Answer | typeof back>((resolve, reject) => {
    box.onDidAccept(() =>
      Promise.resolve(accept()).then((answer) => answer === undefined || resolve(answer), reject),
    );
    box.onDidTriggerButton(() => resolve(back));
    box.onDidHide(() => reject(new Cancelled()));
    box.show();
  }).finally(() => box.dispose());
}

/** A step in which the user picks one item from a list. */
export function pick<Item extends vscode.QuickPickItem>(
  step: Step,
  placeholder: string,
  items: Item[],
  active?: Item,
): Promise<Item | typeof back> {
  const box = Object.assign(vscode.window.createQuickPick<Item>(), {
    placeholder,
    items,
    matchOnDescription: true,
  });
  if (active) box.activeItems = [active];
  return ask(box, step, () => box.selectedItems.at(0));
}
