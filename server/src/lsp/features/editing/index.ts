import type { ServerCapabilities } from 'vscode-languageserver';
import type { Session } from '../../session';
import { serveChanges } from './changes';
import { serveCompletion } from './completion';
import { serveInlays } from './inlays';
import { serveNavigation } from './navigation';
import { serveStructure } from './structure';

export function serveEditing(session: Session): ServerCapabilities {
  return {
    ...serveCompletion(session),
    ...serveNavigation(session),
    ...serveStructure(session),
    ...serveChanges(session),
    ...serveInlays(session),
  };
}
