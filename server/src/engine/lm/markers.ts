export const [sentenceStart, sentenceEnd, unknownWord] = ['<s>', '</s>', '<unk>'];

/** The number of a model's unknown word, or -1. Like KenLM, this also takes the spelling `<UNK>`. */
export function unknownAmong(words: readonly string[]): number {
  const number = words.indexOf(unknownWord);
  return number >= 0 ? number : words.indexOf(unknownWord.toUpperCase());
}
