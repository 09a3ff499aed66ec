/** Hands on results in the order in which they were asked for, whichever thread finishes first. */
export class InOrder<Result> {
  private readonly waiting: { result: Result | Promise<Result>; isReady: boolean }[] = [];

  constructor(private readonly take: (result: Result) => void | Promise<void>) {}

  add(result: Result | Promise<Result>): void {
    const entry = { result, isReady: !(result instanceof Promise) };
    const markReady = () => (entry.isReady = true);
    // A failure is thrown when its turn comes.
    if (result instanceof Promise) result.then(markReady, markReady);
    this.waiting.push(entry);
  }

  /** Hands on what is ready, and waits until at most `mostLeft` results are still to come. */
  async settle(mostLeft = 0): Promise<void> {
    const { waiting } = this;
    // Awaiting a result that is ready lets no reply of a worker in, and a worker that seems busy gets no more work.
    await new Promise(setImmediate);
    while (waiting.length > mostLeft || waiting[0]?.isReady) await this.take(await waiting.shift()!.result);
  }
}
