/** A test for the names `prefix0`, `prefix1` and so on. */
export function numberedAfter(prefix: string): (feature: string) => boolean {
  return (feature) => feature.startsWith(prefix) && /^\d+$/.test(feature.slice(prefix.length));
}

/** Removes and returns the scores `prefix0`, `prefix1` and so on, or `logprob` alone if there are none. */
export function takeDenseScores(features: Map<string, number>, prefix: string) {
  const scores: number[] = [];
  const take = (name: string) =>
    features.has(name) && scores.push(features.get(name)!) && features.delete(name);
  while (take(prefix + scores.length));
  const hasOwn = scores.length > 0;
  return { scores, hasOwn, usesLogprob: !hasOwn && take('logprob') };
}
