// A statement is checked without its neighbours, so a label is known by its name: those of the Penn Treebank, of
// Universal Dependencies and of textbooks.

const names = (text: string) => new Set(text.split(' '));

const phrases = names(
  'S SBAR SBARQ SINV SQ NP VP PP AP DP IP CP TP QP ADJP ADVP AdjP AdvP WHNP WHADVP WHPP NOM Nom ROOT TOP Sentence',
);

/** Labels that are seldom a word of any language. */
const sure = names(
  'NP VP PP ADJP ADVP AdjP AdvP SBAR SBARQ SINV WHNP WHADVP WHPP NN NNS NNP NNPS VB VBD VBG VBN VBP VBZ JJ JJR JJS ' +
    'DT PRP PRP$ WDT WRB Det DET ADJ ADV NOUN VERB PROPN PRON ADP SUBJ OBJ PRED Subj Obj Pred NounPhrase VerbPhrase',
);

/** Labels that are also letters, abbreviations or ordinary words: vitamin D, a CD. */
const possible = names(
  'S N V P A D C X AP DP IP CP TP QP SQ IN TO CD CC MD RB RP EX WP POS PRT PN AUX NUM NOM Nom Adj Adv Aux Noun Verb ' +
    'Prep Pron Conj Art ART PREP CONJ Subject Object Predicate Article Adjective Determiner',
);

/** Prolog's labels are in lower case. */
const lowerCase = names('s np vp pp n v det adj adv noun verb');

function withoutFunctionTags(label: string): string {
  if (!label.includes('-')) return label;
  const parts = label.split('-');
  while (parts.length > 1 && /^[A-Z]+$/.test(parts.at(-1)!)) parts.pop();
  return parts.join('-');
}

export function isPhraseLabel(text: string): boolean {
  return phrases.has(withoutFunctionTags(text)) || /^(s|np|vp|pp)$/.test(text);
}

export function isSurelyLabel(text: string): boolean {
  return sure.has(withoutFunctionTags(text));
}

export function mayBeLabel(text: string): boolean {
  return isPhraseLabel(text) || isSurelyLabel(text) || possible.has(text) || lowerCase.has(text);
}

/** `NP,VP`. */
export function isListOfLabels(text: string): boolean {
  const parts = text.split(',');
  return parts.length > 1 && parts.every(mayBeLabel) && parts.some(isSurelyLabel);
}

/** Where the notation puts a label, any name in capitals or in angle brackets will do. */
export function looksLikeLabel(text: string): boolean {
  return /^<.+>$/.test(text) || /^\p{Lu}[\p{Lu}\d$_-]*(\[.*\])?$/u.test(text) || mayBeLabel(text);
}
