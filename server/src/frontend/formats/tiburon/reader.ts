import { addTo } from '../../../base/collections';
import { byPosition, isError, placeDiagnostic, type Code } from '../../../base/diagnostic';
import { rangeOnLine, type Range, type Span } from '../../../base/range';
import { nfc } from '../../../base/text';
import { cite, formatCount, plural } from '../../../base/wording';
import { variablesOf, type Agreement } from '../../../engine/grammar/rule';
import { marksOf, ruleOf } from '../../xrs/lower';
import type { RuleSyntax, Syntax } from '../../xrs/syntax';
import { FileBuilder } from '../file-builder';
import { linesOf, type FileReader, type GrammarFile, type Marked } from '../grammar-file';
import { Expander, expansionLimits, type Expanded, type TiburonRule } from './expand';
import { charactersToGuessBy, showsStringOutput } from './file-type';
import { isUnlabelled, parseTiburonLine, skeletonOf, type TiburonLine } from './line';
import { changesOnCycles, joinChanges } from './state-changes';

/** The param whose values are the states. All transducers of a grammar share it. */
const stateParam = 'state';

/** A cause that leaves out many rules, and is reported once, at the first. */
class Refusal {
  first: Range | undefined;
  rules = 0;

  add(range: Range): void {
    this.first ??= range;
    this.rules++;
  }

  get consequence(): string {
    return this.rules === 1
      ? 'This rule is left out.'
      : `${plural(this.rules, 'rule')} are left out; this is the first.`;
  }
}

/** Keeps the rules until the file ends, since what a variable stands for depends on all of them. */
export class TiburonReader implements FileReader {
  private readonly builder: FileBuilder;
  private line = 0;
  private hasOpened = false;
  /** The length of the rules so far. Undefined once a rule shows whether the transducer outputs strings or trees. */
  private ambiguousCharacters: number | undefined = 0;
  private startState: Marked | undefined;
  private readonly trees: TiburonRule[] = [];
  private readonly leaves: TiburonRule[] = [];
  private readonly changes: TiburonRule[] = [];
  /** Each with the place where it is first named. */
  private readonly states = new Map<string, Range>();
  private firstOutputTree: Range | undefined;

  constructor(path: string) {
    this.builder = new FileBuilder(path, 'tiburon');
  }

  get diagnosticCount(): number {
    return this.builder.file.diagnostics.length;
  }

  push(block: Buffer): void {
    for (const text of linesOf(block)) {
      this.read(text);
      this.line++;
    }
  }

  private report(range: Range, code: Code, message: string): void {
    const { path, diagnostics } = this.builder.file;
    diagnostics.push({ path, range, code, message });
  }

  private rangeOf({ start, end }: Span): Range {
    return rangeOnLine(this.line, start, end);
  }

  private read(text: string): void {
    const skeleton = skeletonOf(text);
    const whole = this.rangeOf({ start: 0, end: text.length });
    if (this.line === 0 && /^% TYPE \S/.test(text))
      this.report(
        whole,
        'breaks-decoder',
        "Tiburon has no '% TYPE' for transducers, and stops or misreads the file.",
      );
    const isBlank = skeleton.trim() === '';
    const isStart = !isBlank && !this.hasOpened && !skeleton.includes('->');
    if (!isBlank && !isStart) this.readRule(text, whole);
    else if (skeleton.length < text.length) addTo(this.builder.file.unread, 'comments', 1);
    if (isStart) {
      const state = nfc(text.slice(0, skeleton.length).trim());
      if (/[\s():.]/.test(state))
        this.report(whole, 'syntax', 'Expected the start state, one symbol such as q.');
      else this.startState = { text: state.replace(/^"(.+)"$/, '$1'), range: whole };
    }
    this.hasOpened ||= !isBlank;
  }

  private readRule(text: string, whole: Range): void {
    const { file } = this.builder;
    const { line } = this;
    const parsed = parseTiburonLine(text);
    const { syntax, states, outputTree } = parsed;
    if (!this.hasOpened)
      this.report(
        whole,
        'breaks-decoder',
        "Tiburon needs the start state on a line before the first rule. This rule's state is taken for it.",
      );
    if (outputTree) {
      this.firstOutputTree ??= this.rangeOf(outputTree);
      this.ambiguousCharacters = undefined;
    }
    this.checkGuess(syntax, text, whole);
    if (states.length > 0) this.startState ??= { text: nfc(states[0].text), range: this.rangeOf(states[0]) };

    if (syntax.kind !== 'rule' || parsed.diagnostics.some(isError)) {
      this.builder.add({ text, line }, parsed);
      if (syntax.kind === 'rule') file.brokenRoots.add(labelFilledBy(syntax));
    } else {
      for (const diagnostic of parsed.diagnostics)
        file.diagnostics.push(placeDiagnostic(diagnostic, file.path, text, line));
      for (const part of parsed.unread ?? []) addTo(file.unread, part, 1);
      this.keep(syntax, text, parsed);
    }
  }

  private checkGuess(syntax: Syntax, text: string, whole: Range): void {
    if (this.ambiguousCharacters === undefined) return;
    if (!showsStringOutput(syntax)) return void (this.ambiguousCharacters += text.length);
    if (this.ambiguousCharacters > charactersToGuessBy)
      this.report(
        whole,
        'breaks-decoder',
        'Tiburon takes this file for a tree-to-tree transducer, since the rules before this one put out one item each, and stops here. Move this rule to the top.',
      );
    this.ambiguousCharacters = undefined;
  }

  private keep(syntax: RuleSyntax, text: string, { states, weight }: TiburonLine): void {
    const { line } = this;
    const marks = marksOf(syntax, { text, line });
    if (weight === 0) {
      this.builder.file.brokenRoots.add(labelFilledBy(syntax));
      addTo(this.builder.file.unread, 'rules of weight 0', 1);
      return this.report(marks.rule, 'unreachable-rule', 'A rule of weight 0 is never used.');
    }
    for (const { label } of variablesOf(syntax.source)) if (isUnlabelled(label!)) label!.text = '';
    const rule = ruleOf(syntax);
    const [state, ...onTheRight] = states.map((written) => {
      const name = nfc(written.text);
      if (!this.states.has(name)) this.states.set(name, this.rangeOf(written));
      return name;
    });
    const variableStates: string[] = [];
    rule.target
      .filter((item) => typeof item === 'number')
      .forEach((variable, at) => (variableStates[variable] = onTheRight[at]));
    const isChange = rule.shape === 'string' && variableStates.length > 0;
    const list = isChange ? this.changes : rule.shape === 'tree' ? this.trees : this.leaves;
    list.push({ rule, state, variableStates, weight, line, marks });
  }

  finish(): GrammarFile {
    this.declareStates();
    this.addRules();
    if (this.firstOutputTree)
      this.report(
        this.firstOutputTree,
        'output-tree',
        "This is a tree-to-tree transducer. It is read by its target's words: a translation is the leaves of the output tree.",
      );
    this.builder.file.diagnostics.sort(byPosition);
    return this.builder.finish();
  }

  /** A transducer with one state needs no param. */
  private declareStates(): void {
    const { startState: start, builder } = this;
    if (!start) return;
    const states = new Map([...this.states, [start.text, start.range]]);
    if (states.size === 1) return;
    const values = Array.from(states, ([text, range]) => ({ text, range }));
    builder.file.params.push({ name: { ...start, text: stateParam }, values });
    builder.file.startBraces = [{ ...start, text: itemFor(start.text) }];
  }

  /** The rules that the state changes stand for. */
  private joinedChanges(): TiburonRule[] {
    const endless = changesOnCycles(this.changes);
    for (const change of endless) {
      const message = `This rule reads no input, and can lead back to the state ${cite(change.state)} without end. It is left out.`;
      this.report(change.marks.rule, 'unsupported-rule', message);
      this.builder.file.leftOut++;
    }
    const changes = this.changes.filter((change) => !endless.has(change));
    const joined: TiburonRule[] = [];
    for (const rule of joinChanges(changes, [...this.trees, ...this.leaves])) {
      if (joined.push(rule) <= expansionLimits.perFile) continue;
      const message = `Joining the rules that only change the state to the rules after them passes the limit of ${formatCount(expansionLimits.perFile)} rules. They are left out; this is the first.`;
      this.report(changes[0].marks.rule, 'unsupported-rule', message);
      this.builder.file.leftOut += changes.length;
      return [];
    }
    if (changes.length > 0)
      addTo(
        this.builder.file.unread,
        'rules that only change the state, which are joined to the next',
        changes.length,
      );
    return joined;
  }

  private addRules(): void {
    const { file, table } = this.builder;
    const rules = [...this.trees, ...this.leaves, ...this.joinedChanges()].sort((a, b) => a.line - b.line);
    const trees = rules.filter(({ rule }) => rule.shape === 'tree');
    const expander = new Expander(
      trees,
      rules.filter(({ rule }) => rule.shape === 'string'),
    );
    const placed: PlacedRule[] = [];
    const tooLarge = new Refusal();
    let room: number = expansionLimits.perFile;
    for (const written of trees) {
      const isPlain = expander.isPlain(written);
      const size = isPlain ? 0 : expander.sizeOf(written);
      if (size > Math.min(room, expansionLimits.perLine)) {
        tooLarge.add(written.marks.rule);
        file.brokenRoots.add(written.rule.root);
        file.leftOut++;
        continue;
      }
      room -= size;
      // A rule that was left out might have filled the variable.
      if (!isPlain && size === 0 && !written.follower && file.leftOut === 0)
        this.report(
          written.marks.rule,
          'unreachable-rule',
          'A variable of this rule is in a state that has no rules, so the rule is never used.',
        );
      if (!isPlain && !written.follower)
        addTo(file.unread, 'unlabelled variables and variables for leaves, which are spelled out', 1);
      for (const expanded of expander.expand(written))
        placed.push({ ...expanded, line: written.line, isPlain });
    }
    const kept = room < expansionLimits.perFile ? heaviest(placed) : placed;
    if (kept.length < placed.length)
      addTo(
        file.unread,
        'lighter ways to make the same rule from leaf rules or unlabelled variables',
        placed.length - kept.length,
      );
    for (const { rule, states, line, marks } of kept)
      table.add(file.params.length > 0 ? { ...rule, agreement: agreementOf(states) } : rule, line, marks);

    if (tooLarge.first) {
      const { perLine, perFile } = expansionLimits;
      const message = `A variable without a label stands for every root label and every leaf rule, and spelling that out passes the limit of ${formatCount(perLine)} rules for a line or ${formatCount(perFile)} for a file. Label the variables, and write leaves under their parents. ${tooLarge.consequence}`;
      this.report(tooLarge.first, 'unsupported-rule', message);
    }
    for (const leaf of this.leaves) {
      if (expander.usedLeaves.has(leaf)) continue;
      addTo(file.unread, 'leaf rules that no variable takes', 1);
      // A rule that was left out might have had a variable for this leaf.
      if (file.leftOut === 0)
        this.report(
          leaf.marks.rule,
          'unreachable-rule',
          'No variable of this file can stand for this leaf, so the rule is never used.',
        );
    }
  }
}

interface PlacedRule extends Expanded {
  line: number;
  isPlain: boolean;
}

/** With the param's name, since a param of an importing file may have the same value. */
function itemFor(state: string): string {
  return `${stateParam}:${state}`;
}

function agreementOf(states: string[]): Agreement {
  const [root, ...variables] = states.map((state) => [itemFor(state)]);
  return { root, variables, sourceForms: [], targetForms: [] };
}

/** The label that a variable would need for this rule to fill it. */
function labelFilledBy({ shape, root, source }: RuleSyntax): string {
  return shape === 'tree' ? root.text : source[0].text;
}

/**
 * Where expansion makes a rule twice, keeps the higher weight, as Tiburon's best derivation would. Repeated lines stay.
 */
function heaviest(placed: PlacedRule[]): PlacedRule[] {
  const keys = placed.map(({ rule, states }) =>
    JSON.stringify([states, rule.root, rule.source.map(({ kind, text }) => kind[0] + text), rule.target]),
  );
  const best = new Map<string, PlacedRule>();
  placed.forEach((candidate, at) => {
    if (candidate.logWeight > (best.get(keys[at])?.logWeight ?? -Infinity)) best.set(keys[at], candidate);
  });
  return placed.filter((candidate, at) => {
    const winner = best.get(keys[at])!;
    return candidate === winner || (candidate.isPlain && winner.isPlain);
  });
}
