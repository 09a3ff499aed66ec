import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, it } from 'vitest';
import { code, codeBlock, lineByLine, link, paragraphs, plain } from '../../../server/src/ide/markdown';
import { asPlainText, withoutEscapes } from '../../../server/src/ide/markdown-rewriting';

const hover = paragraphs(
  `**${plain('a_b <s>')}** · ${plain('P(x | y) = 0.5, rank 1.')}`,
  `1. ${link('g.xrs:3', 'file:///g.xrs#L3')} ${code('S(`` a\\b) -> *')}${plain(':')} ${code('x')}`,
  codeBlock('S\n└ \\* **'),
  `| a | b |\n| :-- | :-- |\n| ${plain('x|y')} | ${code('z')} |`,
  lineByLine(['**Next best**', `2\\. ${plain('# *T*-1')}`]),
);

it('gives plain text with no markup, and with all of the text', () => {
  expect(asPlainText(hover)).toBe(
    paragraphs(
      'a_b <s> · P(x | y) = 0.5, rank 1.',
      '1. g.xrs:3 S(`` a\\b) -> *: x',
      'S\n└ \\* **',
      'a | b\nx|y | z',
      'Next best\n2. # *T*-1',
    ),
  );
});

it('drops the escapes that nothing needs, and sets a word that needs one as code', () => {
  expect(withoutEscapes(hover)).toBe(
    paragraphs(
      '**a_b `<s>`** · P(x | y) = 0.5, rank 1.',
      '1. [g.xrs:3](file:///g.xrs#L3) ``` S(`` a\\b) -> * ```: `x`',
      codeBlock('S\n└ \\* **'),
      '| a | b |\n| :-- | :-- |\n| x\\|y | `z` |',
      '**Next best**  \n2. `#` `*T*-1`',
    ),
  );
});

const pieces = [...'\\`*_~<>&[]()!#+-=:|.,;"a猫 ', '**', '<b>', '&lt;', '](x)', 'http://x', '```', '---'];
const text = fc
  .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 })
  .map((parts) => parts.join('').replace(/ +/g, ' ').trim())
  .filter(Boolean);
const layouts = [
  (a, b) => `${plain(a)} ${plain(b)}`,
  (a, b) => lineByLine([plain(a), plain(b)]),
  (a, b) => `**${plain(a)}** · ${code(b)}`,
  (a, b) => `- ${plain(a)} ${link(b, 'file:///g')}`,
  (a, b) => `${plain(a)}${link('line 1', 'file:///g')}${plain(b)}`,
  (a, b) => `${plain(a)}${code('x')}${plain(b)}`,
  (a, b) => `| a | b |\n| :-- | :-- |\n| ${plain(a)} | ${plain(b)} |`,
];

it("never changes what a Markdown parser shows, whatever the user's text", () => {
  const parser = new MarkdownIt({ html: true });
  const shown = (markdown) => parser.render(markdown).replace(/<\/?code>/g, '');
  fc.assert(
    fc.property(fc.constantFrom(...layouts), text, text, (layout, a, b) => {
      expect(shown(withoutEscapes(layout(a, b)))).toBe(shown(layout(a, b)));
    }),
  );
});

it("gives the user's text back as it was", () => {
  fc.assert(
    fc.property(text, (a) => {
      const markdown = paragraphs(`**${plain(a)}**`, code(a), link(a, 'file:///g'), codeBlock(a));
      expect(asPlainText(markdown)).toBe(paragraphs(a, a, a, a));
    }),
  );
});
