import { none, type PictureNode } from '../../../../server/src/ide/derivation/model';
import { arcLevels, tagAt, valuesAt, type Figure, type Fragment } from './figure';
import { fontSetup, latexText } from './latex-text';
import { palette } from './palette';

const colourName = (index: number) => `xrs${String.fromCharCode(65 + index)}`;

function colourOf({ fragments }: Figure, step: number): string {
  const fragment = fragments[step] as Fragment | undefined;
  return fragment?.isApplied && fragment.colour !== undefined ? colourName(fragment.colour) : 'gray';
}

function nodeStyle(figure: Figure, { kind, step }: PictureNode): string {
  const colour = colourOf(figure, step);
  return kind === 'pending' ? 'draw=gray, dashed' : colour === 'gray' ? 'fill=none' : `fill=${colour}!15`;
}

/** One tree in bracket notation. A phantom root holds the pieces of a partial translation together. */
function brackets(figure: Figure, nodes: PictureNode[], isSource: boolean): string[] {
  const hasOneRoot = nodes.filter(({ parent }) => parent === none).length === 1;
  const lines = hasOneRoot ? [] : ['[{}, phantom'];
  const open: number[] = [];
  const closeUpTo = (parent: number) => {
    for (; open.length > 0 && open.at(-1) !== parent; open.pop()) lines[lines.length - 1] += ']';
  };
  nodes.forEach((node, at) => {
    closeUpTo(node.parent);
    const above = nodes[node.parent] as PictureNode | undefined;
    const fillsVariable = above && above.step !== node.step && figure.fragments[above.step]?.isApplied;
    const tag = isSource ? tagAt(figure, at) : undefined;
    const name = tag ? `\\,\\textsuperscript{\\color{${colourOf(figure, node.step)}}${latexText(tag)}}` : '';
    const values = isSource ? valuesAt(figure, at) : undefined;
    const valuesText = values ? `\\,{\\scriptsize\\itshape ${latexText(values)}}` : '';
    const options = [
      nodeStyle(figure, node),
      above && `edge={${colourOf(figure, above.step)}, ${fillsVariable ? 'densely dashed' : 'thick'}}`,
      node.kind !== 'label' && 'word',
      isSource && `name=s${at}`,
    ];
    const indent = '  '.repeat(open.length + (hasOneRoot ? 0 : 1));
    lines.push(
      `${indent}[{${latexText(node.text)}${name}${valuesText}}, ${options.filter(Boolean).join(', ')}`,
    );
    open.push(at);
  });
  closeUpTo(none);
  return hasOneRoot ? lines : [...lines, ']'];
}

function outputRow(figure: Figure): string[] {
  const cells = figure.target.flatMap((node, at) =>
    node.kind === 'label' ? [] : `  \\node[${nodeStyle(figure, node)}] (t${at}) {${latexText(node.text)}};`,
  );
  if (cells.length === 0) return [];
  const lines = figure.connections.map(({ step, first, last, output }) => {
    const isDotted = figure.source[first].kind !== 'word' || figure.target[output].kind === 'pending';
    const [left, right] = [`(s${first}.south west)`, `(s${last}.south east)`];
    const curve = `($${left}!.5!${right}$) .. controls +(0,-.7) and +(0,.7) .. (t${output}.north)`;
    return `\\draw[${colourOf(figure, step)}${isDotted ? ', densely dotted, thick' : ''}] ${left} -- ${right} ${curve};`;
  });
  return [
    `\\matrix[anchor=north, column sep=4pt, nodes={anchor=base, ${nodeShape}}]`,
    '  at ([yshift=-13mm]current bounding box.south) {',
    `${cells.join(' \\pgfmatrixnextcell\n')} \\\\`,
    '};',
    ...lines,
    ...dependencyLines(figure),
  ];
}

function dependencyLines(figure: Figure): string[] {
  const { dependents, target } = figure;
  const levels = arcLevels(dependents);
  const tags = dependents.map(
    ({ node, tag }) =>
      `\\node[below, gray, font=\\tiny, inner sep=2pt] (p${node}) at (t${node}.south) {${latexText(tag)}};`,
  );
  const arcs = dependents.flatMap(({ node, head }) => {
    if (head === undefined) return [];
    const drop = `++(0,${-3 * (head === none ? 1 + Math.max(...levels) : levels[node])}mm)`;
    const rest = head === none ? '' : ` -| ([xshift=${head < node ? 3 : -3}pt]p${head}.south)`;
    return `\\draw[<-, rounded corners=3pt, ${colourOf(figure, target[node].step)}] (p${node}.south) -- ${drop}${rest};`;
  });
  return [...tags, ...arcs];
}

const nodeShape = 'rounded corners=2pt, inner sep=2pt, text height=2ex, text depth=.5ex';

function forest(lines: string[]): string[] {
  const defaults = `for tree={${nodeShape}, fit=band, s sep=4pt, parent anchor=south, child anchor=north}`;
  // A word drops to the bottom row in a column of its own, so that its edge crosses no subtree.
  const edge = '(!u.parent anchor) -- ([yshift=-4mm]!u.parent anchor -| .child anchor) -- (.child anchor)';
  const word = `word/.style={tier=word, edge path'={${edge}}},`;
  return ['\\begin{forest}', word, defaults, ...lines, '\\end{forest}'];
}

/** A document that compiles as it is. Its colours and `forest` environments can be pasted into a paper. */
export function latexOf(figure: Figure): string {
  const source = forest([...brackets(figure, figure.source, true), ...outputRow(figure)]);
  const hasTargetTree = figure.target.some(({ kind }) => kind === 'label');
  const target = hasTargetTree ? forest(brackets(figure, figure.target, false)) : undefined;
  const body = target ? ['\\begin{tabular}{c}', ...source, '\\\\[2ex]', ...target, '\\end{tabular}'] : source;
  const { engine, lines } = fontSetup(body.join('\n'));
  const colours = new Set(figure.fragments.flatMap(({ colour }) => colour ?? []));
  return [
    `% !TeX program = ${engine}`,
    '\\documentclass[border=6pt]{standalone}',
    ...lines,
    '\\usepackage{forest}',
    '\\usetikzlibrary{calc}',
    ...[...colours].map(
      (index) => `\\definecolor{${colourName(index)}}{HTML}{${palette[index].light.slice(1).toUpperCase()}}`,
    ),
    '\\begin{document}',
    ...body,
    '\\end{document}',
    '',
  ].join('\n');
}
