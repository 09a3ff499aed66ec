import { withoutLinks } from '../../base/editor-text';
import { UserError } from '../../base/errors';
import { fileName } from '../../base/wording';
import type { Site } from '../../frontend/xrs/site';

/** Why something cannot be renamed. An editor shows it as a notification. */
export function refusal(message: string): UserError {
  return new UserError(withoutLinks(message));
}

export function placeOf({ document, statement }: Site): string {
  return `line ${statement.line + 1} of ${fileName(document.path)}`;
}
