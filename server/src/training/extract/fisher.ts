const smallLogFactorials = [0];
for (let n = 1; n < 256; n++) smallLogFactorials.push(smallLogFactorials[n - 1] + Math.log(n));

/** ln n!, from 256 on by Stirling's series. */
function logFactorial(n: number): number {
  if (n < smallLogFactorials.length) return smallLogFactorials[n];
  return (n + 0.5) * Math.log(n) - n + 0.5 * Math.log(2 * Math.PI) + 1 / (12 * n);
}

const logChoose = (n: number, k: number) => logFactorial(n) - logFactorial(k) - logFactorial(n - k);

/**
 * -ln p of the one-sided Fisher's exact test. Of `all` events, `sources` have one source side and `targets` one target
 * side; p is the chance that at least `both` have the two together, if the sides are independent.
 */
export function significance(both: number, sources: number, targets: number, all: number): number {
  let logScale =
    logChoose(sources, both) + logChoose(all - sources, targets - both) - logChoose(all, targets);
  let [term, tail] = [1, 1];
  for (let k = both; k < Math.min(sources, targets) && term > 1e-12 * tail; k++) {
    term *= ((sources - k) * (targets - k)) / ((k + 1) * (all - sources - targets + k + 1));
    tail += term;
    // The terms rise at first if `both` is below its mean, and could overflow.
    if (tail > 1e100) [logScale, term, tail] = [logScale + Math.log(tail), term / tail, 1];
  }
  return -logScale - Math.log(tail);
}
