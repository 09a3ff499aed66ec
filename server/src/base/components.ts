/** Strongly connected components (Tarjan 1972), each listed after all that it leads to. */
export function stronglyConnected<V>(vertices: Iterable<V>, successors: (vertex: V) => Iterable<V>): V[][] {
  const components: V[][] = [];
  const visits = new Map<V, { order: number; lowest: number; depth: number; open: boolean }>();
  const unassigned: V[] = [];
  const path: { vertex: V; rest: Iterator<V> }[] = [];
  const enter = (vertex: V) => {
    visits.set(vertex, { order: visits.size, lowest: visits.size, depth: unassigned.length, open: true });
    unassigned.push(vertex);
    path.push({ vertex, rest: successors(vertex)[Symbol.iterator]() });
  };

  for (const start of vertices) {
    if (!visits.has(start)) enter(start);
    while (path.length > 0) {
      const { vertex, rest } = path[path.length - 1];
      const visit = visits.get(vertex)!;
      const next = rest.next();
      if (!next.done) {
        const seen = visits.get(next.value);
        if (!seen) enter(next.value);
        else if (seen.open) visit.lowest = Math.min(visit.lowest, seen.order);
        continue;
      }
      path.pop();
      if (visit.lowest === visit.order) {
        const component = unassigned.splice(visit.depth);
        for (const member of component) visits.get(member)!.open = false;
        components.push(component);
      } else {
        const parent = visits.get(path[path.length - 1].vertex)!;
        parent.lowest = Math.min(parent.lowest, visit.lowest);
      }
    }
  }
  return components;
}
