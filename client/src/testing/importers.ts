/**
 * The grammar whose rules a file's tests run with: the outermost one that imports the file, or else the file itself.
 * Of several, the first in `imports` is taken.
 */
export function outermostImporter(file: string, imports: ReadonlyMap<string, readonly string[]>): string {
  const reachedFrom = (top: string) => {
    const reached = new Set([top]);
    for (const next of reached) for (const imported of imports.get(next) ?? []) reached.add(imported);
    return reached;
  };
  let root = file;
  for (const other of imports.keys()) {
    if (reachedFrom(other).has(root) && !reachedFrom(root).has(other)) root = other;
  }
  return root;
}
