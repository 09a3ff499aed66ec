import { addTo } from '../../../base/collections';
import { byPosition, isError, placeDiagnostic, type Code } from '../../../base/diagnostic';
import { rangeOnLine, type Range, type Span } from '../../../base/range';
import { nfc } from '../../../base/text';
import { cite, formatCount, listOf, plural } from '../../../base/wording';
import { variablesOf } from '../../../engine/grammar/rule';
import { marksOf, ruleOf } from '../../xrs/lower';
import type { RuleSyntax, Syntax } from '../../xrs/syntax';
import { FileBuilder } from '../file-builder';
import { linesOf, type FileReader, type GrammarFile } from '../grammar-file';
import { Expander, expansionLimits, type Expanded, type TiburonRule } from './expand';
import { charactersToGuessBy, showsStringOutput } from './file-type';
import { isUnlabelled, parseTiburonLine, skeletonOf } from './line';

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
  /** The length of the rules so far. Undefined once a rule shows that the transducer outputs strings. */
  private ambiguousCharacters: number | undefined = 0;
  private startState: string | undefined;
  private readonly trees: TiburonRule[] = [];
  private readonly leaves: TiburonRule[] = [];
  private readonly otherStates = new Set<string>();
  private readonly needingStates = new Refusal();
  private readonly treeToTree = new Refusal();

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
      else this.startState = state.replace(/^"(.+)"$/, '$1');
    }
    this.hasOpened ||= !isBlank;
  }

  private readRule(text: string, whole: Range): void {
    const { file } = this.builder;
    const { line } = this;
    const parsed = parseTiburonLine(text);
    const { syntax, states, outputTree, weight } = parsed;
    if (!this.hasOpened)
      this.report(
        whole,
        'breaks-decoder',
        "Tiburon needs the start state on a line before the first rule. This rule's state is taken for it.",
      );
    this.checkGuess(syntax, text, whole);
    this.startState ??= states[0]?.text;
    const others = syntax.kind === 'rule' ? states.filter((state) => state.text !== this.startState) : [];
    for (const state of others) this.otherStates.add(state.text);
    if (outputTree) this.treeToTree.add(this.rangeOf(outputTree));
    else if (others.length > 0) this.needingStates.add(this.rangeOf(others[0]));

    // For a refused rule, only the reason for refusing it is reported.
    if (outputTree || others.length > 0) {
      file.leftOut++;
      if (syntax.kind === 'rule') file.brokenRoots.add(nameOf(syntax));
    } else if (syntax.kind !== 'rule' || parsed.diagnostics.some(isError)) {
      this.builder.add({ text, line }, parsed);
      if (syntax.kind === 'rule') file.brokenRoots.add(nameOf(syntax));
    } else {
      for (const diagnostic of parsed.diagnostics)
        file.diagnostics.push(placeDiagnostic(diagnostic, file.path, text, line));
      for (const part of parsed.unread ?? []) addTo(file.unread, part, 1);
      this.keep(syntax, text, weight);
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

  private keep(syntax: RuleSyntax, text: string, weight: number): void {
    const { line } = this;
    const marks = marksOf(syntax, { text, line });
    if (weight === 0) {
      this.builder.file.brokenRoots.add(nameOf(syntax));
      addTo(this.builder.file.unread, 'rules of weight 0', 1);
      return this.report(marks.rule, 'unreachable-rule', 'A rule of weight 0 is never used.');
    }
    for (const { label } of variablesOf(syntax.source)) if (isUnlabelled(label!)) label!.text = '';
    (syntax.shape === 'tree' ? this.trees : this.leaves).push({ rule: ruleOf(syntax), weight, line, marks });
  }

  finish(): GrammarFile {
    this.addRules();
    const { needingStates, treeToTree } = this;
    if (treeToTree.first) {
      const message = `This is a tree-to-tree transducer, and only tree-to-string ones are read. ${treeToTree.consequence}`;
      this.report(treeToTree.first, 'unsupported-rule', message);
    }
    if (needingStates.first) {
      const states = [this.startState!, ...this.otherStates];
      const names = [...states.slice(0, 5).map(cite), ...(states.length > 5 ? ['others'] : [])];
      const message = `This transducer needs ${formatCount(states.length)} states (${listOf(names)}), and only transducers with one state are read. ${needingStates.consequence}`;
      this.report(needingStates.first, 'unsupported-rule', message);
    }
    this.builder.file.diagnostics.sort(byPosition);
    return this.builder.finish();
  }

  private addRules(): void {
    const { file, table } = this.builder;
    const expander = new Expander(this.trees, this.leaves);
    const placed: PlacedRule[] = [];
    const tooLarge = new Refusal();
    let room: number = expansionLimits.perFile;
    for (const written of this.trees) {
      const isPlain = expander.isPlain(written);
      const size = isPlain ? 0 : expander.sizeOf(written);
      if (size > Math.min(room, expansionLimits.perLine)) {
        tooLarge.add(written.marks.rule);
        file.brokenRoots.add(written.rule.root);
        file.leftOut++;
        continue;
      }
      room -= size;
      if (!isPlain)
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
    for (const { rule, line, marks } of kept) table.add(rule, line, marks);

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

/** The label that a variable would need for this rule to fill it. */
function nameOf({ shape, root, source }: RuleSyntax): string {
  return shape === 'tree' ? root.text : source[0].text;
}

/**
 * Where expansion makes a rule twice, keeps the higher weight, as Tiburon's best derivation would. Repeated lines stay.
 */
function heaviest(placed: PlacedRule[]): PlacedRule[] {
  const keys = placed.map(({ rule }) =>
    JSON.stringify([rule.root, rule.source.map(({ kind, text }) => kind[0] + text), rule.target]),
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
