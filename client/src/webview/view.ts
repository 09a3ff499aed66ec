import { formatNumber } from '../../../server/src/base/wording';
import type { Picture, Place } from '../../../server/src/ide/derivation/model';
import { withoutSourceTree } from '../../../server/src/ide/preview/synthesis';
import { figureOf, type Figure } from '../derivation/figure/figure';
import type { FromView, Stage, ViewContent } from '../derivation/messages';
import { Canvas } from './canvas';
import { button, element, themedColour } from './dom';
import { Ranking } from './ranking';
import { Toolbar, zoomStep } from './toolbar';

const invitation =
  'Put the cursor on a test line of a grammar, or on a sentence, a Penn tree or CoNLL-U in a text file, to see its derivation.';

/** Keeps the parts of the page in step with the content and with what the user has chosen. */
export class View {
  private content: ViewContent = {};
  private stage: Stage = { rank: 0 };
  private figure: Figure | undefined;
  private ruleAtCursor: Place | undefined;

  private readonly notice = element('p', { class: 'notice', role: 'status' });
  private readonly header = element('header');
  private readonly caption = element('p', { class: 'caption', 'aria-live': 'polite' });
  private readonly canvas = new Canvas({
    open: (step) => this.open(step),
    point: (step) => this.updateCaption(step),
    needRoom: (isNeeded) => this.ranking.makeRoom(isNeeded),
  });
  private readonly ranking = new Ranking((rank) => this.showStage({ rank }));
  private readonly toolbar = new Toolbar({
    stepTo: (applied) => this.stepTo(applied),
    stepBy: (steps) => this.stepBy(steps),
    zoomBy: (factor) => this.canvas.zoomBy(factor),
    toggleWhole: () => this.toggleWhole(),
    export: (format) => this.send({ kind: 'export', format }),
  });
  private readonly main = element(
    'main',
    { hidden: '' },
    this.header,
    this.toolbar.element,
    element('div', { class: 'stage' }, this.canvas.element, this.canvas.overview.element),
    this.caption,
    this.ranking.element,
  );

  constructor(private readonly send: (message: FromView) => void) {
    const cancel = button('Cancel', 'Cancel the translation', () => send({ kind: 'cancel' }));
    document.body.append(this.notice, this.main, element('div', { class: 'cancel' }, cancel));
    document.addEventListener('keydown', (event) => this.press(event));
  }

  show(content: ViewContent): void {
    document.body.classList.remove('busy');
    const { picture, notice, expected } = content;
    this.notice.textContent = notice
      ? `${notice}${picture ? ' This is the last picture.' : ''}`
      : picture
        ? ''
        : invitation;
    this.notice.classList.toggle('problem', notice !== undefined);
    this.main.hidden = !picture;
    const old = this.content;
    this.content = content;
    if (!picture || JSON.stringify([picture, expected]) === JSON.stringify([old.picture, old.expected]))
      return;

    // After an edit, the best translation stays chosen if it was; another choice is found again by its text.
    const isNewInput = picture.words.join(' ') !== old.picture?.words.join(' ');
    const chosen = this.stage.rank > 0 ? old.picture?.candidates[this.stage.rank].text : undefined;
    const rank = Math.max(
      0,
      picture.candidates.findIndex(({ text }) => text === chosen),
    );
    this.ranking.show(picture, expected);
    this.showStage(isNewInput ? { rank: 0 } : { ...this.stage, rank }, isNewInput);
  }

  showBusy(): void {
    document.body.classList.add('busy');
    if (!this.content.picture) this.notice.textContent = 'Translating…';
  }

  showCursor(rule: Place | undefined): void {
    const hasMoved = rule?.uri !== this.ruleAtCursor?.uri || rule?.line !== this.ruleAtCursor?.line;
    this.ruleAtCursor = rule;
    if (!this.figure || !hasMoved) return;
    this.mark();
    const first = this.stepsAtCursor.at(0);
    if (first !== undefined) this.canvas.reveal(first);
  }

  private get picture(): Picture {
    return this.content.picture!;
  }

  private get steps() {
    return this.picture.candidates[this.stage.rank].steps;
  }

  private get stepsAtCursor(): number[] {
    const isHere = ({ uri, line }: Place) =>
      uri === this.ruleAtCursor?.uri && line === this.ruleAtCursor.line;
    return this.steps.flatMap(({ rule }, step) =>
      rule !== undefined && this.picture.rules[rule].places.some(isHere) ? step : [],
    );
  }

  /** The step just taken, while stepping. */
  private get currentStep(): number | undefined {
    return this.stage.applied ? this.stage.applied - 1 : undefined;
  }

  private showStage({ rank, applied }: Stage, isNewInput = false): void {
    const candidate = this.picture.candidates[rank];
    const { steps } = candidate;
    this.stage = { rank, applied: applied !== undefined && applied <= steps.length ? applied : undefined };
    this.figure = figureOf(this.picture, rank, this.stage.applied);
    this.header.replaceChildren(...heading(this.picture, rank, this.content.expected));
    this.toolbar.show(this.stage.applied ?? steps.length, steps.length);
    this.ranking.select(rank, candidate);
    const descriptions = steps.map(
      (_, step) => `Step ${step + 1}: ${Object.values(this.describe(step)).join(' · ')}`,
    );
    this.canvas.show(this.figure, descriptions, isNewInput);
    this.mark();
    this.send({ kind: 'stage', stage: this.stage });
  }

  private toggleWhole(): void {
    this.canvas.toggleWhole();
    this.mark();
  }

  private stepTo(applied: number): void {
    this.showStage({ rank: this.stage.rank, applied: Math.max(0, applied) });
    if (applied <= this.steps.length) this.canvas.reveal(this.currentStep ?? 0);
  }

  /** Forward from the finished picture starts again at the source tree. */
  private stepBy(steps: number): void {
    const { applied } = this.stage;
    this.stepTo(applied === undefined && steps > 0 ? 0 : (applied ?? this.steps.length) + steps);
  }

  private mark(): void {
    this.canvas.mark('current', this.currentStep === undefined ? [] : [this.currentStep]);
    this.canvas.mark('at-cursor', this.stepsAtCursor);
    this.updateCaption(undefined);
  }

  private describe(step: number): { title: string; sides: string; figures: string } {
    const { rule, start, end, score, children, values } = this.steps[step];
    const figures = `score ${formatNumber(score)}`;
    if (rule === undefined) {
      const { inputWords = this.picture.words } = this.picture.candidates[this.stage.rank];
      const words = inputWords.slice(start, end).join(' ');
      return {
        title: 'no rule',
        sides: `${children.length > 0 ? 'kept in order' : 'copied'}: ${words}`,
        figures,
      };
    }
    const { title, sides, probability } = this.picture.rules[rule];
    return {
      title,
      sides,
      figures: `${values ? `${values} · ` : ''}p = ${formatNumber(probability)}, ${figures}`,
    };
  }

  /** Shows a rule under the drawing: the one pointed at, or else the current step's, or else the one at the cursor. */
  private updateCaption(pointed: number | undefined): void {
    const step = pointed ?? this.currentStep ?? this.stepsAtCursor.at(0);
    if (step === undefined || step >= this.steps.length) {
      const hint =
        this.stage.applied === 0
          ? 'No rule is applied yet. Step forward to translate the tree from the top.'
          : this.ruleAtCursor
            ? 'The rule at the cursor is not used in this derivation.'
            : 'Point at a fragment to see its rule; click to go there.';
      return this.caption.replaceChildren(element('span', { class: 'hint' }, hint));
    }
    const { title, sides, figures } = this.describe(step);
    const tag = element('span', { class: 'tag' }, title);
    tag.style.background = themedColour(this.figure!.fragments[step].colour);
    this.caption.replaceChildren(
      tag,
      element('code', { title: sides }, sides),
      element('span', { class: 'figure' }, figures),
    );
  }

  private open(step: number): void {
    const { rule } = this.steps[step];
    if (rule !== undefined) this.send({ kind: 'openRule', place: this.picture.rules[rule].places[0] });
  }

  private press(event: KeyboardEvent): void {
    if (!this.figure || event.ctrlKey || event.metaKey || event.altKey) return;
    const actions: Record<string, (() => void) | undefined> = {
      n: () => this.stepBy(1),
      p: () => this.stepBy(-1),
      escape: () => this.showStage({ rank: this.stage.rank }),
      '+': () => this.canvas.zoomBy(zoomStep),
      '=': () => this.canvas.zoomBy(zoomStep),
      '-': () => this.canvas.zoomBy(1 / zoomStep),
      f: () => this.toggleWhole(),
    };
    if (event.key.startsWith('Arrow') && event.target === document.body) this.canvas.focus();
    else actions[event.key.toLowerCase()]?.();
  }
}

function heading(
  { words, candidates, complete, ignoresModel }: Picture,
  rank: number,
  expected?: string,
): Node[] {
  const { text, synthesis } = candidates[rank];
  const chip = (kind: string, face: string, title: string) =>
    element('span', { class: `chip ${kind}`, title }, face);
  const chips = [
    rank > 0 && chip('', `rank ${rank + 1}`, 'Another translation scores higher.'),
    !complete && chip('partial', 'partial', 'The rules do not cover the whole input.'),
    text === expected && chip('passed', '✓ expected', 'This is the translation that the test states.'),
    ignoresModel && chip('', 'no language model', 'This is the exact result without the language model.'),
    synthesis?.lacksSourceTree === true && chip('', 'no source syntax', withoutSourceTree),
  ].filter((one) => one !== false);
  const input = words.join(' ');
  const lines: Node[] = [
    element('p', { class: 'input', title: input }, input),
    element('div', { class: 'result' }, element('h1', { title: text }, text || '(nothing)'), ...chips),
  ];
  if (expected !== undefined && text !== expected)
    lines.push(
      element('p', { class: 'expected', title: expected }, `✗ expected: ${expected || '(nothing)'}`),
    );
  return lines;
}
