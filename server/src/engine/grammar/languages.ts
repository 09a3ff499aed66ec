/** The languages that a grammar translates between, as BCP 47 tags. */
export interface Languages {
  source: string;
  target: string;
}
