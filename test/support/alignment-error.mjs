/** The lines of `gold-links` on which settings may be chosen. The other lines with links are for reporting. */
export const devLines = { 'xl-wa': 105, kftt: 653 };

const linksOf = (line) => line.match(/\S+/g) ?? [];

/** The alignment error rate in percent, of the first lines of `found`. Every link in `gold` counts as sure. */
export function alignmentError(found, gold) {
  let [agreed, all] = [0, 0];
  gold.forEach((line, at) => {
    const [theirs, ours] = [new Set(linksOf(line)), linksOf(found[at])];
    agreed += ours.filter((link) => theirs.has(link)).length;
    all += theirs.size + ours.length;
  });
  return 100 * (1 - (2 * agreed) / all);
}
