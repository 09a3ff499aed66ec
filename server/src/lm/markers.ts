export const [sentenceStart, sentenceEnd, unknownWord] = ['<s>', '</s>', '<unk>'];
