import { displayWidth } from '../../../../server/src/base/text';
import { draw, type Style } from './draw';
import { printable, type Figure } from './figure';
import { palette } from './palette';
import { shape, type Shape } from './shape';

/** A text's width in ems. The fonts of whoever opens the file cannot be measured, so this errs on the wide side. */
function estimatedEms(text: string): number {
  let ems = 0;
  for (const character of text) {
    if (/[ijlt.,:;'!|()[\] ]/.test(character)) ems += 0.34;
    else if (/[mwMW@%<=>&#+~^]/.test(character)) ems += 0.92;
    else if (/\p{Lu}/u.test(character)) ems += 0.74;
    else ems += [0, 0.62, 1][displayWidth(character)];
  }
  return ems;
}

const paperStyle: Style = {
  fontFamily: "Helvetica, Arial, 'Liberation Sans', sans-serif",
  foreground: '#1f2328',
  background: '#ffffff',
  muted: '#656d76',
  colour: (index) => palette[index].light,
  measure: (text, { size, weight }) => size * estimatedEms(text) * (weight > 400 ? 1.1 : 1),
};

function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function markup({ tag, attributes, content }: Shape): string {
  const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  const inside = typeof content === 'string' ? escaped(content) : content.map(markup).join('');
  return `<${tag}${pairs.join('')}${inside === '' ? '/>' : `>${inside}</${tag}>`}\n`;
}

/** A file that stands alone, in the light colours whatever the theme. */
export function svgOf(figure: Figure): string {
  const { svg, width, height } = draw(figure, paperStyle);
  const whole = shape('svg', { xmlns: 'http://www.w3.org/2000/svg', ...svg.attributes }, [
    shape('title', {}, figure.caption),
    shape('rect', { width, height, fill: paperStyle.background }),
    ...(svg.content as Shape[]),
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup(whole)}`;
}
