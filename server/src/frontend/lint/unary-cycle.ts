import { append } from '../../base/collections';
import { stronglyConnected } from '../../base/components';
import { showCategory } from '../../engine/grammar/category';
import { labelGraphOf } from '../../engine/grammar/label-graph';
import type { RuleRef } from '../../engine/grammar/rule-table';
import { locationOf, type Check, type LintContext } from './check';

interface Arc extends RuleRef {
  from: string;
  to: string;
}

/** Reports one cycle for each set of labels that rewrite to one another: the shortest through its last rule. */
export const unaryCycle: Check = { run: findCycles };

function findCycles({ project, report }: LintContext): void {
  const { grammar } = project;
  const arcs = new Map<string, Arc[]>();
  for (const table of grammar.tables.filter((table) => !project.isFromTransducer(table))) {
    for (const [from, rules] of labelGraphOf(table).unary) {
      for (const [variable, rule] of rules) {
        for (const to of grammar.rootsFitting(variable)) append(arcs, from, { from, to, table, rule });
      }
    }
  }
  const arcsFrom = (label: string) => arcs.get(label) ?? [];
  const inGrammarOrder = (a: Arc, b: Arc) =>
    grammar.tables.indexOf(a.table) - grammar.tables.indexOf(b.table) || a.rule - b.rule;

  for (const labels of stronglyConnected(arcs.keys(), (label) => arcsFrom(label).map(({ to }) => to))) {
    const members = new Set(labels);
    const last = labels
      .flatMap(arcsFrom)
      .filter(({ to }) => members.has(to))
      .sort(inGrammarOrder)
      .pop();
    if (!last) continue;
    const back = shortestPath(last.to, last.from, arcsFrom);
    const names = [last.from, last.to, ...back.map(({ to }) => to)].map(showCategory);
    const cycle = (names.length > 12 ? [...names.slice(0, 10), '…', names[0]] : names).join(' → ');
    report({
      ...locationOf(project, last),
      code: 'unary-cycle',
      message: `${cycle} is a cycle that consumes no word, so a sentence has endlessly many derivations.`,
      related: back.slice(0, 10).map((arc) => ({
        ...locationOf(project, arc),
        message: `${showCategory(arc.from)} → ${showCategory(arc.to)}`,
      })),
    });
  }
}

function shortestPath(from: string, to: string, arcsFrom: (label: string) => Arc[]): Arc[] {
  const reachedBy = new Map<string, Arc | undefined>([[from, undefined]]);
  for (const label of reachedBy.keys()) {
    for (const arc of arcsFrom(label)) if (!reachedBy.has(arc.to)) reachedBy.set(arc.to, arc);
  }
  const path: Arc[] = [];
  for (let arc = reachedBy.get(to); arc; arc = reachedBy.get(arc.from)) path.push(arc);
  return path.reverse();
}
