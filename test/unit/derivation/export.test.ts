import { expect, it } from 'vitest';
import { figureOf } from '../../../client/src/derivation/figure/figure';
import { latexOf } from '../../../client/src/derivation/figure/latex';
import { latexText } from '../../../client/src/derivation/figure/latex-text';
import { svgOf } from '../../../client/src/derivation/figure/svg';
import { pictureAt } from '../../support/derivation';

const figureAt = async (fixture, applied?) => figureOf(await pictureAt(fixture), 0, applied);
const markupWords = `
  <i>: <b>(<script> "](command:x)") -> $x_1$ &amp;
  test <script>$0 "](command:x)"`;

it('keeps markup as text in SVG', async () => {
  const svg = svgOf(await figureAt(markupWords));
  const tags = new Set([...svg.matchAll(/<(\w+)/g)].map(([, tag]) => tag));
  expect([...tags].sort()).toEqual(['g', 'path', 'rect', 'svg', 'text', 'title']);
  const texts = [...svg.matchAll(/>([^<]*)<\/text>/g)].map(([, text]) =>
    text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  );
  expect(texts).toEqual(['<b>', '<i>', '<script>', '](command:x)', '$x_1$', '&amp;']);
  expect(svg).not.toContain('&amp;');
});

it('keeps markup as text in LaTeX', async () => {
  const latex = latexOf(await figureAt(markupWords));
  expect(latex).toContain(String.raw`[{\textless{}script\textgreater{}}, `);
  expect(latex).toContain('[{](command:x)}, ');
  expect(latex).toContain(String.raw`{\$x\_1\$};`);
  expect(latex).toContain(String.raw`\textless{}i\textgreater{}}`);
  expect(latexText('\\input{a}%#^^41~--θ1')).toBe(
    String.raw`\textbackslash{}input\{a\}\%\#\textasciicircum{}\textasciicircum{}41\textasciitilde{}-{}-\ensuremath{\theta}1`,
  );
});

it('writes no control character', async () => {
  const figure = await figureAt('A(a) -> b\ntest a$0 x\u0001y');
  for (const text of [svgOf(figure), latexOf(figure)]) {
    expect(text).toContain('x\ufffdy');
    expect(text).not.toContain('\u0001');
  }
});

it('writes the step that is shown as a forest', async () => {
  const latex = latexOf(await figureAt('s: S(x1:N V(ran)) -> x1 pao\nn: N(he) -> ta\ntest he$0 ran', 1));
  expect(latex).toContain(String.raw`
[{S\,\textsuperscript{\color{xrsA}s}}, fill=xrsA!15, name=s0
  [{N}, fill=none, edge={xrsA, densely dashed}, name=s1
    [{he}, fill=none, edge={gray, thick}, word, name=s2]]
  [{V}, fill=xrsA!15, edge={xrsA, thick}, name=s3
    [{ran}, fill=xrsA!15, edge={xrsA, thick}, word, name=s4]]]`);
  expect(latex).toContain(String.raw`\node[draw=gray, dashed] (t0) {N};`);
  expect(latex).toMatch(/^% !TeX program = pdflatex/);
});

it('asks for XeLaTeX and a fitting font where the words need it', async () => {
  expect(latexOf(await figureAt('N(cat) -> ねこ\ntest cat$0'))).toMatch(/= xelatex.*xeCJK.*CJK JP/s);
});
