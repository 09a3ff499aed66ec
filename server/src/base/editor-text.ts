// VS Code reads markup in places that take plain text. A zero-width space breaks it up unseen.

/** Lists, trees and the status bar would draw `$(name)` in a user's text as an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '$\u200b(');
}

/** A notification would make a link of `[text](command:name)`. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}
