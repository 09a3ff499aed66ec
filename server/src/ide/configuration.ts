/** Tells Travatar's, cdec's and Joshua's configurations from the many other `.ini` and `.config` files. */
export function looksLikeConfiguration(text: string): boolean {
  return /^(\[tm_file\]|\s*(formalism|tm)\s*=)/m.test(text);
}
