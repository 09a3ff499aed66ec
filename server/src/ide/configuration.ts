/** Tells Travatar's, cdec's, Joshua's and Moses's configurations from the many other `.ini` and `.config` files. */
export function looksLikeConfiguration(text: string): boolean {
  return /^(\[(tm_file|input-factors|max-chart-span|ttable-file)\]|PhraseDictionary\w+ |\s*(formalism|tm)\s*=)/m.test(
    text,
  );
}
