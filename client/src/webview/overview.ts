import { shape, type Shape } from '../derivation/figure/shape';
import { element, svgElement } from './dom';

/** With less than this much out of sight, the overview would hide more than it shows. */
const leastExcess = 1.2;

/** A small copy of a drawing that does not fit, which shows and moves the part in sight. */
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

  /** On a drawing that lies sideways, it keeps clear of the words at the right. */
  show({ attributes, content }: Shape, isSideways: boolean): void {
    this.element.classList.toggle('left', isSideways);
    const isLegible = ({ attributes }: Shape) => ['lines', 'tint'].includes(String(attributes.class));
    const parts = (content as Shape[]).flatMap((fragment) => (fragment.content as Shape[]).filter(isLegible));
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
