import type { ExportFormat } from '../derivation/messages';
import { button, element, icon } from './dom';

export interface ToolbarEvents {
  stepTo(applied: number): void;
  stepBy(steps: number): void;
  zoomBy(factor: number): void;
  toggleWhole(): void;
  export(format: ExportFormat): void;
}

export const zoomStep = 1.25;

export class Toolbar {
  readonly element: HTMLElement;
  private readonly slider = element('input', { type: 'range', min: '0', 'aria-label': 'Steps applied' });
  private readonly count = element('span', { class: 'count' });

  constructor(events: ToolbarEvents) {
    this.slider.addEventListener('input', () => events.stepTo(this.slider.valueAsNumber));
    const group = (name: string, ...controls: Node[]) =>
      element('div', { class: name.toLowerCase(), role: 'group', 'aria-label': name }, ...controls);
    this.element = element(
      'div',
      { class: 'toolbar' },
      group(
        'Steps',
        button(icon('M4 3.5v9M12 3.5 7 8l5 4.5'), 'Back to the source tree', () => events.stepTo(0)),
        button(icon('M10.5 3.5 5.5 8l5 4.5'), 'Previous step (P)', () => events.stepBy(-1)),
        button(icon('M5.5 3.5l5 4.5-5 4.5'), 'Next step (N)', () => events.stepBy(1)),
        this.slider,
        this.count,
      ),
      group(
        'Zoom',
        button(icon('M3.5 8h9'), 'Zoom out (-)', () => events.zoomBy(1 / zoomStep)),
        button(icon('M3.5 8h9M8 3.5v9'), 'Zoom in (+)', () => events.zoomBy(zoomStep)),
        button('Fit', 'Fit the whole tree, or go back to reading size (F)', events.toggleWhole),
      ),
      group(
        'Export',
        button('SVG', 'Export as SVG', () => events.export('svg')),
        button('LaTeX', 'Export as LaTeX', () => events.export('latex')),
      ),
    );
  }

  show(applied: number, steps: number): void {
    this.slider.max = String(steps);
    this.slider.valueAsNumber = applied;
    this.count.textContent = `Step ${applied} of ${steps}`;
    this.slider.setAttribute('aria-valuetext', this.count.textContent);
  }
}
