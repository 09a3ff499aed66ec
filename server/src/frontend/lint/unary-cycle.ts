import { append, groupBy } from '../../base/collections';
import { stronglyConnected } from '../../base/components';
import { fits, showCategory } from '../../engine/grammar/category';
import { labelGraphOf } from '../../engine/grammar/label-graph';
import type { Morphology } from '../../engine/grammar/morphology/morphology';
import type { Values } from '../../engine/grammar/morphology/params';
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
  let arcs = new Map<string, Arc[]>();
  for (const table of grammar.tables.filter((table) => !project.isFromTransducer(table))) {
    for (const [from, rules] of labelGraphOf(table).unary) {
      for (const [variable, rule] of rules) {
        for (const to of grammar.rootsFitting(variable)) append(arcs, from, { from, to, table, rule });
      }
    }
  }
  if (grammar.morphology) arcs = groupBy(arcsThatCanRepeat(arcs, grammar.morphology), ({ from }) => from);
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

/** The arc's own rule or, where braces tell them apart, every unary rule between its two labels. */
function rulesAlong(arc: Arc): Arc[] {
  const { table, from, to } = arc;
  if (!table.hasAgreement) return [arc];
  const isAlong = (rule: number) =>
    table.rank(rule) === 1 &&
    fits(to, table.variables(rule)[0]) &&
    table.read(rule).source.every(({ kind }) => kind !== 'word');
  return Array.from(table.withRoot(from).filter(isAlong), (rule) => ({ ...arc, rule }));
}

/**
 * `NP{pl} ::= x1:NP{sg}` is no cycle, since it cannot apply to its own result. Each round keeps the values that a
 * label can have after one more unary rule, until only those are left that can go on for ever.
 */
function arcsThatCanRepeat(all: Map<string, Arc[]>, morphology: Morphology): Arc[] {
  const components = stronglyConnected(all.keys(), (label) => all.get(label)?.map(({ to }) => to) ?? []);
  let arcs = components.flatMap((labels) => {
    const members = new Set(labels);
    return labels
      .flatMap((label) => all.get(label)?.filter(({ to }) => members.has(to)) ?? [])
      .flatMap(rulesAlong);
  });
  let possible = new Map(arcs.map(({ from }) => [from, morphology.any]));
  for (;;) {
    const next = new Map<string, Values>();
    arcs = arcs.filter((arc) => {
      const [rule, below] = [morphology.resolve(arc), possible.get(arc.to)];
      const binding =
        rule && below !== undefined && morphology.narrow(rule.binding, rule.variables[0], below);
      const bindings = binding ? morphology.bindings(rule, { binding }) : [];
      for (const [root] of bindings) next.set(arc.from, (next.get(arc.from) ?? 0n) | root);
      return bindings.length > 0;
    });
    if ([...possible].every(([label, values]) => next.get(label) === values)) return arcs;
    possible = next;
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
