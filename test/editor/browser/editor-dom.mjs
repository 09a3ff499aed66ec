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

/**
 * The text that the extension adds to the lines, top to bottom: decorations, which are CSS content, and inlay hints,
 * whose pieces are joined where they wrap. `isClipped` says that some of it lies past the right edge of the text area.
 */
export function readInlineTexts(lines) {
  const found = [];
  let hint;
  const leftOf = (line) => line.closest('.monaco-editor').getBoundingClientRect().left;
  for (const line of lines.sort((a, b) => leftOf(a) - leftOf(b) || a.offsetTop - b.offsetTop)) {
    const editor = line.closest('.monaco-editor');
    const edge = Math.min(
      ...[...editor.querySelectorAll('.minimap, .editor-scrollable > .scrollbar.vertical')]
        .map((cover) => cover.getBoundingClientRect())
        .filter(({ width }) => width > 0)
        .map(({ left }) => left),
    );
    for (const span of line.querySelectorAll(':scope > span > span')) {
      const { left, right, top, width, height } = span.getBoundingClientRect();
      const place = { x: left + Math.min(width / 2, 40), y: top + height / 2, isClipped: right > edge + 1 };
      if (span.className.includes('dyn-rule-')) {
        if (!hint) found.push((hint = { text: '', ...place, colour: getComputedStyle(span).color }));
        // A space at which a row wraps may hang over the edge.
        const blank = (/\s*$/.exec(span.textContent)[0].length * width) / span.textContent.length;
        hint.isClipped = (hint.text !== '' && hint.isClipped) || right - blank > edge + 1;
        if (hint.text.trim() === '') Object.assign(hint, { x: place.x, y: place.y });
        hint.text += span.textContent;
      } else if (span.textContent.trim() !== '' || line.textContent === '') {
        hint = undefined;
      }
      for (const side of span.className.includes('ced-') ? ['::before', '::after'] : []) {
        const quoted = /^"(.*)"$/s.exec(getComputedStyle(span, side).content)?.[1] ?? '';
        found.push({ text: quoted.replace(/\\(["\\])/g, '$1'), ...place });
      }
    }
  }
  return found
    .map((one) => ({ ...one, text: one.text.replace(/\s/g, ' ').trim() }))
    .filter(({ text }) => text !== '');
}
