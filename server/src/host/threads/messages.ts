/** Asks a worker to run one of its jobs. */
export interface Request {
  name: string;
  args: unknown;
}

/** Sent while a file is being read. */
export interface Notice {
  path: string;
  fraction: number;
}

/** An error loses its class on the way between threads, so the outcome says which kind it was. */
export type Reply =
  | { outcome: 'done'; result: unknown }
  | { outcome: 'cancelled' }
  | { outcome: 'user-error'; message: string }
  | { outcome: 'bug'; message: string; stack?: string };

/** The exit code of a worker that has run out of memory. */
export const outOfMemoryCode = 12;
