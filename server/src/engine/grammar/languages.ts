/** The languages that a grammar translates between, as BCP 47 tags. */
export interface Languages {
  source: string;
  target: string;
}

export function swapped({ source, target }: Languages): Languages {
  return { source: target, target: source };
}
