import { basename } from 'node:path';
import * as vscode from 'vscode';
import { sum } from '../../../server/src/base/collections';
import { formatCount } from '../../../server/src/base/wording';
import type { RuleFileReport } from '../../../server/src/lsp/protocol/rule-files';
import { commandLink, escape, staticPage } from '../static-page';

const mostBars = 15;
const mostFeatures = 30;

const style = `
  body { line-height: 1.5; padding: 8px 24px 24px; }
  h1 { font-size: 1.5em; margin-bottom: 0; }
  h2 { font-size: 1.1em; margin: 20px 0 6px; }
  .quiet, th { color: var(--vscode-descriptionForeground); font-weight: normal; }
  .error { color: var(--vscode-editorError-foreground); }
  .warning { color: var(--vscode-editorWarning-foreground); }
  summary { cursor: pointer; }
  ul { margin: 4px 0 8px; }
  .charts { display: flex; flex-wrap: wrap; gap: 0 40px; }
  table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
  th, td { padding: 0 12px 0 0; text-align: right; }
  th:first-child, td:first-child { text-align: left; }
  rect { fill: var(--vscode-charts-blue); }
`;

const short = (value: number) => String(Number(value.toPrecision(4)));

function barChart(title: string, all: [string | number, number][]): string {
  const most = all.reduce((high, [, rules]) => Math.max(high, rules), 1);
  const rows = all.slice(0, mostBars).map(([key, rules]) => {
    const bar = `<svg width="120" height="10" aria-hidden="true"><rect width="${rules && Math.max(1, (120 * rules) / most)}" height="10"/></svg>`;
    return `<tr><td>${escape(String(key))}</td><td>${formatCount(rules)}</td><td>${bar}</td></tr>`;
  });
  const rest = all.slice(mostBars);
  const others =
    rest.length > 0
      ? `<tr class="quiet"><td>${formatCount(rest.length)} others</td><td>${formatCount(sum(rest, ([, rules]) => rules))}</td></tr>`
      : '';
  return `<section><h2>${escape(title)}</h2><table>${rows.join('')}${others}</table></section>`;
}

function diagnosticsSection(uri: vscode.Uri, { findings }: RuleFileReport, reportNumber: number): string {
  const groups = findings.map(({ code, severity, count: total, examples }, group) => {
    const items = examples.map((example, at) => {
      const { path } = vscode.Uri.parse(example.uri);
      const place = `${path === uri.path ? 'line ' : `${basename(path)}:`}${example.range.start.line + 1}`;
      return `<li><a href="${commandLink('xrs.openFinding', reportNumber, group, at)}">${escape(place)}</a> ${escape(example.message)}</li>`;
    });
    const more =
      total > examples.length
        ? `<li class="quiet">and ${formatCount(total - examples.length)} more; <code>xrs lint --json</code> lists all</li>`
        : '';
    const title = `<span class="${severity}">${severity}</span> <b>${escape(code)}</b> · ${formatCount(total)}`;
    return `<details${examples.length <= 5 ? ' open' : ''}><summary>${title}</summary><ul>${items.join('')}${more}</ul></details>`;
  });
  return `<h2>Diagnostics</h2>${groups.join('') || '<p>None.</p>'}`;
}

export function reportPage(uri: vscode.Uri, report: RuleFileReport, reportNumber: number): string {
  const { rules, leftOut, roots, ranks, heights, probabilities, vocabulary, features } = report.statistics;
  const facts = [
    report.formatTitle,
    `${formatCount(rules)} rules${leftOut > 0 ? `, and ${formatCount(leftOut)} left out for errors` : ''}`,
    `${formatCount(vocabulary.source)} source words`,
    `${formatCount(vocabulary.target)} target words`,
    `${formatCount(vocabulary.labels)} labels`,
  ];
  const featureRows = features
    .slice(0, mostFeatures)
    .map(
      ({ name, rules, min, mean, max }) =>
        `<tr><td>${[escape(name), formatCount(rules), short(min), short(mean), short(max)].join('</td><td>')}</td></tr>`,
    );
  const featureTitle =
    features.length > mostFeatures
      ? `Features: the commonest ${mostFeatures} of ${formatCount(features.length)}`
      : 'Features';
  return staticPage(
    style,
    `<h1>${escape(basename(uri.path))}</h1>
    <p class="quiet">${facts.map(escape).join(' · ')}</p>
    ${report.assumptions.map((text) => `<p>${escape(text)} The setting <code>xrs.formats</code> overrides this.</p>`).join('')}
    ${diagnosticsSection(uri, report, reportNumber)}
    <div class="charts">
      ${barChart('Rules by root', roots)}
      <div>${barChart('By rank (variables)', ranks)}${barChart('By height', heights)}</div>
      ${barChart(
        'By P(rule | root), up to',
        probabilities.map(([upTo, rules]) => [upTo < 1e-3 ? upTo.toExponential() : upTo, rules]),
      )}
      ${features.length > 0 ? `<section><h2>${featureTitle}</h2><table><tr><th></th><th>rules</th><th>least</th><th>mean</th><th>most</th></tr>${featureRows.join('')}</table></section>` : ''}
    </div>`,
  );
}
