/** Lists, trees and the status bar would draw `$(name)` in a user's text as an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '$\u200b(');
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A notification would make a link of `[text](command:name)`. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}
