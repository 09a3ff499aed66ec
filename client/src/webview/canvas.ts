import { draw, type Drawing, type Style } from '../derivation/figure/draw';
import { drawSideways } from '../derivation/figure/draw-sideways';
import type { Figure } from '../derivation/figure/figure';
import type { Size } from '../derivation/figure/layout';
import { shape } from '../derivation/figure/shape';
import { element, svgElement, themedColour } from './dom';
import { Overview } from './overview';

/** Below `least`, words are too small to read, so a large tree scrolls unless the user asks to see it whole. */
const automaticScales = { least: 0.85, most: 1.4 };
/** The smallest scale that Fit zooms to; a word's letters are then 9 pixels high. */
const leastFitScale = 0.65;
const scales = { least: 0.05, most: 4 };
const dragPixels = 4;

const textMeasurer = document.createElement('canvas').getContext('2d')!;

function themeStyle(): Style {
  const { fontFamily } = getComputedStyle(document.body);
  return {
    fontFamily,
    foreground: 'var(--vscode-editor-foreground)',
    background: 'var(--vscode-editor-background)',
    muted: themedColour(undefined),
    colour: themedColour,
    measure(text, { size, weight }) {
      textMeasurer.font = `${weight} ${size}px ${fontFamily}`;
      return textMeasurer.measureText(text).width;
    },
  };
}

const clamp = (value: number, { least, most }: typeof scales) => Math.max(least, Math.min(most, value));

export interface CanvasEvents {
  open(step: number): void;
  /** The pointer or the focus has reached a fragment, or left all of them. */
  point(step: number | undefined): void;
  /** The Fit zoom needs all the room that the view has, or no longer does. */
  needRoom(isNeeded: boolean): void;
}

/** The drawing, with its scrolling and zoom. Its fragments are buttons that share one tab stop. */
export class Canvas {
  readonly element = element('div', {
    class: 'canvas',
    role: 'group',
    'aria-label': 'Fragments of the derivation',
  });
  readonly overview = new Overview(this.element);
  private fragments: SVGElement[] = [];
  private shown: { figure: Figure; descriptions: string[] } | undefined;
  private isSideways = false;
  private size: Size = { width: 1, height: 1 };
  private zoom: number | 'automatic' | 'whole' = 'automatic';
  private tabStop = 0;
  private wasDragged = false;

  constructor(private readonly events: CanvasEvents) {
    const on = this.element.addEventListener.bind(this.element);
    on('click', ({ target }) => {
      const step = stepOf(target);
      if (step !== undefined && !this.wasDragged) events.open(step);
    });
    on('pointerover', ({ target }) => events.point(stepOf(target)));
    on('pointerleave', () => events.point(undefined));
    on('focusin', ({ target }) => events.point(stepOf(target)));
    on('focusout', () => events.point(undefined));
    on('keydown', (event) => this.press(event));
    on('pointerdown', (event) => this.startDrag(event));
    on('wheel', (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(Math.exp(-event.deltaY / 400));
    });
    // The words are at the bottom, so keep that edge in view when the canvas shrinks.
    let lastHeight = 0;
    new ResizeObserver(() => {
      this.resize();
      const { offsetHeight } = this.element;
      if (offsetHeight < lastHeight) this.element.scrollBy(0, lastHeight - offsetHeight);
      lastHeight = offsetHeight;
    }).observe(this.element, { box: 'border-box' });
  }

  /** `descriptions` name the fragments, for tooltips and screen readers. */
  show(figure: Figure, descriptions: string[], isNewInput: boolean): void {
    this.shown = { figure, descriptions };
    if (isNewInput && typeof this.zoom === 'number') this.setMode('automatic');
    const upright = draw(figure, themeStyle());
    const { svg, ...size } = this.orient(figure, upright);
    const { scrollLeft, scrollTop } = this.element;
    const hadFocus = document.hasFocus() && this.element.contains(document.activeElement);
    const drawing = svgElement(svg);
    this.size = size;
    this.fragments = [...drawing.querySelectorAll<SVGElement>('.fragment')];
    this.fragments.forEach((fragment, step) => {
      fragment.setAttribute('role', 'button');
      fragment.prepend(svgElement(shape('title', {}, descriptions[step])));
    });
    this.setTabStop(isNewInput ? 0 : this.tabStop);
    this.element.replaceChildren(drawing);
    this.overview.show(svg, this.isSideways);
    this.resize();
    // If the tree does not fit, start scrolled to the first words and their translation.
    const start = this.isSideways ? 0 : upright.outputTop * this.scale - 0.65 * this.element.clientHeight;
    if (isNewInput) this.element.scrollTo(0, start);
    else this.element.scrollTo(scrollLeft, scrollTop);
    if (hadFocus) this.fragments.at(this.tabStop)?.focus({ preventScroll: true });
  }

  /**
   * Chooses the upright or the sideways drawing. Under Fit, a tree that would be too small to read asks for the whole
   * view, and is turned sideways if that makes it larger.
   */
  private orient(figure: Figure, upright: Drawing): Drawing {
    if (this.zoom === 'automatic') this.isSideways = false;
    if (this.zoom === 'whole' && this.scaleToFit(upright) < leastFitScale) this.events.needRoom(true);
    const mayTurn = this.zoom === 'whole' ? this.scaleToFit(upright) < leastFitScale : this.isSideways;
    const sideways = mayTurn ? drawSideways(figure, themeStyle()) : upright;
    if (this.zoom === 'whole') this.isSideways = this.scaleToFit(sideways) > this.scaleToFit(upright);
    return this.isSideways ? sideways : upright;
  }

  mark(name: 'current' | 'at-cursor', steps: readonly number[]): void {
    this.fragments.forEach((fragment, step) => fragment.classList.toggle(name, steps.includes(step)));
    this.element.classList.toggle(`has-${name}`, steps.length > 0);
  }

  reveal(step: number): void {
    const top = this.fragments.at(step)?.querySelector('.outline rect');
    top?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  focus(step = this.tabStop): void {
    this.setTabStop(step);
    this.fragments.at(this.tabStop)?.focus({ preventScroll: true });
    this.reveal(this.tabStop);
  }

  zoomBy(factor: number): void {
    this.setZoom(clamp(this.scale * factor, scales));
  }

  toggleWhole(): void {
    this.setMode(this.zoom === 'whole' ? 'automatic' : 'whole');
    if (this.shown) this.show(this.shown.figure, this.shown.descriptions, true);
  }

  private setMode(mode: 'automatic' | 'whole'): void {
    this.zoom = mode;
    if (mode === 'automatic') this.events.needRoom(false);
  }

  private scaleToFit({ width, height }: Size): number {
    const { offsetWidth, offsetHeight } = this.element;
    return Math.min((offsetWidth - 2) / width, (offsetHeight - 2) / height);
  }

  private get scale(): number {
    if (typeof this.zoom === 'number') return this.zoom;
    const least = this.zoom === 'whole' ? leastFitScale : automaticScales.least;
    return clamp(this.scaleToFit(this.size), { ...automaticScales, least });
  }

  private setZoom(zoom: number): void {
    const view = this.element;
    const across = (view.scrollLeft + view.clientWidth / 2) / view.scrollWidth;
    const down = (view.scrollTop + view.clientHeight / 2) / view.scrollHeight;
    this.zoom = zoom;
    this.resize();
    view.scrollTo(
      across * view.scrollWidth - view.clientWidth / 2,
      down * view.scrollHeight - view.clientHeight / 2,
    );
  }

  private resize(): void {
    const { scale, size } = this;
    const drawing = this.element.firstElementChild;
    drawing?.setAttribute('width', String(size.width * scale));
    drawing?.setAttribute('height', String(size.height * scale));
    this.overview.update();
  }

  private setTabStop(step: number): void {
    this.tabStop = clamp(step, { least: 0, most: this.fragments.length - 1 });
    this.fragments.forEach((fragment, at) => (fragment.tabIndex = at === this.tabStop ? 0 : -1));
  }

  private press(event: KeyboardEvent): void {
    const step = stepOf(event.target);
    if (step === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    const { key, shiftKey } = event;
    const arrows: Record<string, [number, number] | undefined> = {
      ArrowLeft: [-1, 0],
      ArrowRight: [1, 0],
      ArrowUp: [0, -1],
      ArrowDown: [0, 1],
    };
    const arrow = arrows[key];
    if (arrow && shiftKey) this.element.scrollBy(100 * arrow[0], 100 * arrow[1]);
    else if (arrow) this.focus(step + arrow[0] + arrow[1]);
    else if (key === 'Home' || key === 'End') this.focus(key === 'Home' ? 0 : Infinity);
    else if (key === 'Enter' || key === ' ') this.events.open(step);
    else return;
    event.preventDefault();
  }

  private startDrag(start: PointerEvent): void {
    const view = this.element;
    const { scrollLeft, scrollTop } = view;
    this.wasDragged = false;
    const isOnScrollbar =
      start.target === view && (start.offsetX > view.clientWidth || start.offsetY > view.clientHeight);
    if (start.button !== 0 || start.pointerType !== 'mouse' || isOnScrollbar) return;
    const drag = new AbortController();
    const move = ({ clientX, clientY, buttons }: PointerEvent) => {
      if (buttons === 0) return drag.abort();
      const [across, down] = [clientX - start.clientX, clientY - start.clientY];
      this.wasDragged ||= Math.hypot(across, down) > dragPixels;
      if (this.wasDragged) view.scrollTo(scrollLeft - across, scrollTop - down);
    };
    window.addEventListener('pointermove', move, { signal: drag.signal });
    window.addEventListener('pointerup', () => drag.abort(), { signal: drag.signal });
  }
}

function stepOf(target: EventTarget | null): number | undefined {
  const step = (target as Element).closest<SVGElement>('.fragment')?.dataset.step;
  return step === undefined ? undefined : Number(step);
}
