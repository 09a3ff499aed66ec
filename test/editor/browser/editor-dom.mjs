// These functions run in the page, each on the editor's rendered lines, so each must stand alone.
/* global document, getComputedStyle, NodeFilter */

/** Where the characters of a piece of text are drawn, and in what colour. */
export function locateText(lines, { text, inLine, occurrence }) {
  const plain = (node) => node.textContent.replaceAll('\u00a0', ' ');
  // The editor reuses line elements, so their order in the page says nothing.
  const places = lines
    .sort((a, b) => a.offsetTop - b.offsetTop)
    .filter((line) => plain(line).includes(inLine))
    .flatMap((line) => {
      const content = plain(line);
      const starts = [];
      for (let at = content.indexOf(text); at >= 0; at = content.indexOf(text, at + 1)) starts.push(at);
      return starts.map((start) => ({ line, start }));
    });
  const place = places[occurrence - 1];
  if (!place) throw new Error(`The editor does not show "${text}".`);

  function characterAt(offset) {
    const nodes = document.createTreeWalker(place.line, NodeFilter.SHOW_TEXT);
    while (offset >= nodes.nextNode().length) offset -= nodes.currentNode.length;
    const range = document.createRange();
    range.setStart(nodes.currentNode, offset);
    range.setEnd(nodes.currentNode, offset + 1);
    const { left, right, top, height } = range.getBoundingClientRect();
    return {
      left,
      right,
      y: top + height / 2,
      colour: getComputedStyle(nodes.currentNode.parentElement).color,
    };
  }
  return { first: characterAt(place.start), last: characterAt(place.start + text.length - 1) };
}

/** The text of the decorations, top to bottom. It is CSS content, which the page's text leaves out. */
export function readDecorations(lines) {
  return lines
    .sort((a, b) => a.offsetTop - b.offsetTop)
    .flatMap((line) => [...line.querySelectorAll('[class*="ced-"]')])
    .flatMap((span) =>
      ['::before', '::after'].flatMap((side) => {
        const quoted = /^"(.*)"$/s.exec(getComputedStyle(span, side).content)?.[1] ?? '';
        const text = quoted
          .replace(/\\(["\\])/g, '$1')
          .replaceAll('\u00a0', ' ')
          .trim();
        const { left, top, width, height } = span.getBoundingClientRect();
        return text ? [{ text, x: left + Math.min(width / 2, 40), y: top + height / 2 }] : [];
      }),
    );
}
