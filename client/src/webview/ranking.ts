import { commonEnds } from '../../../server/src/base/common-ends';
import { formatNumber, plural } from '../../../server/src/base/wording';
import type { Candidate, Picture } from '../../../server/src/ide/derivation/model';
import { element } from './dom';

const signedNumber = (value: number) => formatNumber(value).replace(/^-/, '−');

/** The k-best list, and the score of the chosen translation by feature. */
export class Ranking {
  private readonly summary = element('summary');
  private readonly list = element('div', {
    class: 'candidates',
    role: 'radiogroup',
    'aria-label': 'Translations',
  });
  private readonly table = element('table', { 'aria-label': 'Score by feature' });
  private readonly strongest = element('table', { 'aria-label': 'Learned features that weighed most' });
  private readonly learned = element('div', { class: 'learned', tabindex: '0' }, this.strongest);
  private readonly costs = element('div', {
    class: 'costs',
    role: 'list',
    'aria-label': "The language model's cost of each word",
  });
  readonly element = element(
    'details',
    { class: 'ranking', open: '' },
    this.summary,
    element('div', { class: 'columns' }, this.list, element('div', { class: 'score' }, this.table)),
    this.costs,
    this.learned,
  );

  private wasCollapsedForRoom = false;

  constructor(choose: (rank: number) => void) {
    this.list.addEventListener('change', ({ target }) => choose(Number((target as HTMLInputElement).value)));
  }

  /** Collapses the list to give the drawing more room. With `false`, reopens it if this was what collapsed it. */
  makeRoom(isWanted: boolean): void {
    const mustChange = isWanted ? this.element.open : this.wasCollapsedForRoom;
    if (!mustChange) return;
    this.wasCollapsedForRoom = isWanted;
    this.element.open = !isWanted;
  }

  show({ candidates, isCutOff }: Picture, expected: string | undefined): void {
    const { length } = candidates;
    this.summary.textContent = isCutOff ? `The ${length} best translations` : plural(length, 'translation');
    this.list.style.setProperty('--rows', String(length));
    this.list.replaceChildren(
      ...candidates.map(({ text, score }, rank) =>
        element(
          'label',
          { title: text },
          element('input', { type: 'radio', name: 'rank', value: String(rank) }),
          element('span', { class: 'rank' }, String(rank + 1)),
          element('span', { class: 'words' }, ...differences(text, candidates[0].text)),
          text === expected ? element('span', { class: 'chip passed' }, 'expected') : '',
          element('span', { class: 'figure' }, signedNumber(score)),
        ),
      ),
    );
  }

  select(rank: number, { features, score, wordCosts, synthesis }: Candidate): void {
    this.costs.replaceChildren(
      ...(wordCosts
        ? [
            element('span', { class: 'hint', 'aria-hidden': 'true' }, 'Language model cost'),
            ...costBars(wordCosts),
          ]
        : []),
    );
    this.list.querySelectorAll('input')[rank].checked = true;
    const row = (name: string, ...cells: string[]) =>
      element(
        'tr',
        {},
        element('th', { scope: 'row' }, name),
        ...cells.map((cell) => element('td', {}, cell)),
      );
    const heads = ['Feature', 'Value', 'Weight', 'Product'].map((name) =>
      element('th', { scope: 'col' }, name),
    );
    const rows = features
      .toSorted((a, b) => Number(a.weight === 0) - Number(b.weight === 0))
      .map(({ name, value, weight }) => {
        const created = row(name, ...[value, weight, value * weight].map(signedNumber));
        created.classList.toggle('unweighted', weight === 0);
        return created;
      });
    const learned = synthesis?.strongest ?? [];
    this.learned.hidden = learned.length === 0;
    this.strongest.replaceChildren(
      element(
        'thead',
        {},
        element(
          'tr',
          {},
          ...['Learned features that weighed most', 'Part of “learned”'].map((name) =>
            element('th', { scope: 'col' }, name),
          ),
        ),
      ),
      element('tbody', {}, ...learned.map(({ name, value }) => row(name, signedNumber(value)))),
    );
    this.table.replaceChildren(
      element('thead', {}, element('tr', {}, ...heads)),
      element('tbody', {}, ...rows),
      element('tfoot', {}, row('Score', '', '', signedNumber(score))),
    );
  }
}

function costBars(wordCosts: NonNullable<Candidate['wordCosts']>): HTMLElement[] {
  const highestCost = Math.max(...wordCosts.map(({ cost }) => cost), 1e-9);
  return wordCosts.map(({ word, cost, length }) => {
    const title =
      length === 0
        ? 'The language model does not know this word.'
        : `Scored by a ${length}-gram. The lower the cost, the likelier the word.`;
    const bar = element(
      'span',
      { role: 'listitem', class: length === 0 ? 'unknown' : '', title },
      element('span', {}, word),
      element('small', {}, cost.toFixed(1)),
    );
    bar.style.setProperty('--share', `${(100 * cost) / highestCost}%`);
    return bar;
  });
}

/** Long translations often differ in a word or two, so that stretch is marked and a long common start is cut. */
function differences(text: string, best: string): (Node | string)[] {
  if (text === best) return [text || '(nothing)'];
  const words = text.split(' ');
  const [before, after] = commonEnds(words, best.split(' '));
  const end = words.length - after;
  const start = before > 5 ? ['…', ...words.slice(before - 2, before)] : words.slice(0, before);
  return [
    `${start.join(' ')} `,
    element('mark', {}, words.slice(before, end).join(' ')),
    ` ${words.slice(end).join(' ')}`,
  ];
}
