import { printable } from './figure';

const greek = {
  ...{ α: 'alpha', β: 'beta', γ: 'gamma', δ: 'delta', ε: 'varepsilon', θ: 'theta' },
  ...{ λ: 'lambda', μ: 'mu', π: 'pi', ρ: 'rho', σ: 'sigma', τ: 'tau', φ: 'varphi' },
} as Record<string, string>;

const commands: Record<string, string> = {
  '\\': 'textbackslash',
  '^': 'textasciicircum',
  '~': 'textasciitilde',
  '<': 'textless',
  '>': 'textgreater',
  '|': 'textbar',
  '"': 'textquotedbl',
  "'": 'textquotesingle',
  '`': 'textasciigrave',
};

/** Text that TeX sets as written. It must still go between braces, for `forest` and TikZ. */
export function latexText(text: string): string {
  return (
    printable(text)
      .replace(/[\\^~<>|"'`]|[{}$&#%_]/g, (sign) =>
        sign in commands ? `\\${commands[sign]}{}` : `\\${sign}`,
      )
      // Pairs that fonts would join into a dash or a quotation mark.
      .replace(/([-,])(?=\1)/g, '$1{}')
      // A lone Greek letter, as in the row name θ1, is a symbol, which needs no Greek font.
      .replace(/(?<!\p{sc=Greek})\p{sc=Greek}(?!\p{sc=Greek})/gu, (letter) =>
        letter in greek ? `\\ensuremath{\\${greek[letter]}}` : letter,
      )
  );
}

/** The engine and the font packages that a document with this body needs. */
export function fontSetup(body: string): { engine: string; lines: string[] } {
  const beyondLatin = body.match(/[^\n -~\u00c0-\u00ff]/gu)?.join('') ?? '';
  if (beyondLatin === '')
    return { engine: 'pdflatex', lines: ['\\usepackage[T1]{fontenc}', '\\usepackage{lmodern}'] };
  const cjk = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\uff00-\uffef]/gu;
  const region = /\p{sc=Hangul}/u.test(body)
    ? 'KR'
    : /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(body)
      ? 'JP'
      : 'SC';
  const ifInstalled = (command: string, font: string) => `\\IfFontExistsTF{${font}}{\\${command}{${font}}}{}`;
  const others = beyondLatin.replace(cjk, '');
  const lines = ['\\usepackage{fontspec}'];
  if (others !== '')
    lines.push(...['DejaVu Serif', 'Noto Serif'].map((font) => ifInstalled('setmainfont', font)));
  if (others !== beyondLatin)
    lines.push('\\usepackage{xeCJK}', ifInstalled('setCJKmainfont', `Noto Serif CJK ${region}`));
  return { engine: 'xelatex', lines };
}
