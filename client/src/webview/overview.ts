import { shape, type Shape } from '../derivation/figure/shape';
import { element, svgElement } from './dom';

/** The overview appears only if the drawing is this many times the size of the view. */
const leastExcess = 1.2;

/** A minimap of a drawing that does not fit. It marks the visible part, and dragging it scrolls. */
export class Overview {
  private readonly window = element('div', { class: 'window' });
  readonly element = element('div', { class: 'overview', 'aria-hidden': 'true', hidden: '' });

  constructor(private readonly view: HTMLElement) {
    view.addEventListener('scroll', () => this.update());
    this.element.addEventListener('pointerdown', (event) => {
      this.element.setPointerCapture(event.pointerId);
      this.centreOn(event);
    });
    this.element.addEventListener('pointermove', (event) => {
      if (this.element.hasPointerCapture(event.pointerId)) this.centreOn(event);
    });
  }

  /** For a sideways drawing the overview moves to the left, clear of the words. */
  show({ attributes, content }: Shape, isSideways: boolean): void {
    this.element.classList.toggle('left', isSideways);
    const showsInMiniature = ({ attributes }: Shape) => ['lines', 'tint'].includes(String(attributes.class));
    const parts = (content as Shape[]).flatMap((fragment) =>
      (fragment.content as Shape[]).filter(showsInMiniature),
    );
    this.element.replaceChildren(svgElement(shape('svg', attributes, parts)), this.window);
  }

  update(): void {
    const { scrollLeft, scrollTop, scrollWidth, scrollHeight, clientWidth, clientHeight } = this.view;
    this.element.hidden =
      scrollWidth <= leastExcess * clientWidth && scrollHeight <= leastExcess * clientHeight;
    const percent = (part: number, whole: number) => `${(100 * part) / whole}%`;
    Object.assign(this.window.style, {
      left: percent(scrollLeft, scrollWidth),
      top: percent(scrollTop, scrollHeight),
      width: percent(clientWidth, scrollWidth),
      height: percent(clientHeight, scrollHeight),
    });
  }

  private centreOn({ clientX, clientY }: PointerEvent): void {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    const { view } = this;
    view.scrollTo(
      ((clientX - left) / width) * view.scrollWidth - view.clientWidth / 2,
      ((clientY - top) / height) * view.scrollHeight - view.clientHeight / 2,
    );
  }
}
