import type { Explained, ExplainParams } from '../../../server/src/lsp/protocol/explain';
import { commandLink, escape, staticPage } from '../static-page';

const style = `
  body { line-height: 1.5; padding: 12px 20px; }
  dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 16px; margin: 0 0 16px; padding-bottom: 12px;
    border-bottom: 1px solid var(--vscode-panel-border); }
  dt { color: var(--vscode-descriptionForeground); }
  dd { margin: 0; font-family: var(--vscode-editor-font-family); overflow-wrap: anywhere; }
  li { margin: 4px 0; }
  table { border-collapse: collapse; table-layout: fixed; width: 100%; }
  th, td { border: 1px solid var(--vscode-panel-border); padding: 4px 8px; text-align: left; vertical-align: top; }
  .fix { display: block; width: fit-content; margin: 8px 0; padding: 4px 12px; border-radius: 2px; text-decoration: none;
    border: 1px solid var(--vscode-button-border, transparent);
    color: var(--vscode-button-foreground); background: var(--vscode-button-background); }
  .fix:hover { color: var(--vscode-button-foreground); background: var(--vscode-button-hoverBackground); }
`;

/** `body` is HTML made from the server's Markdown, in which users' text is escaped already. */
export function explanationPage(
  question: ExplainParams,
  body: string,
  answer?: Explained,
  number = 0,
): string {
  const facts = Object.entries({
    Input: question.text,
    Expected: question.expected,
    Gets: answer?.translation,
  }).map(([name, text]) => (text === undefined ? '' : `<dt>${name}</dt><dd>${escape(text)}</dd>`));
  const fixes = (answer?.fixes ?? []).map(
    ({ title }, fix) =>
      `<a class="fix" href="${commandLink('xrs.applyFix', number, fix)}">${escape(title)}</a>`,
  );
  return staticPage(style, `<dl>${facts.join('')}</dl>${fixes.join('')}${body}`);
}
