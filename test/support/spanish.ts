/** Declarations to append to a fixture's first file, with a small table of verb forms. */
export const declarations = `
param num: sg pl
param gen: m f
param person: 1 2 3
paradigm s: ""{sg} s{pl}
paradigm adjective: o{m sg} a{f sg} os{m pl} as{f pl}
paradigm verbs from "verbs.tsv"
//- verbs.tsv
ir\tvoy\tV;1;SG
ir\tvamos\tV;1;PL
ir\tva\tV;3;SG
irse\tse va\tV;3;SG`;
