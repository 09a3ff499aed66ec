import type { CoreNotifications, CoreRequests } from './core';
import type { DerivationRequests } from './derivation';
import type { EditingRequests } from './editing';
import type { ExplainRequests } from './explain';
import type { ExtractionRequests } from './extraction';
import type { RuleFileRequests } from './rule-files';
import type { SelectionRequests } from './selection';
import type { TestingNotifications, TestingRequests } from './testing';

// What the server offers beyond LSP. The client imports only types from this folder.

export type * from './core';
export type Requests = CoreRequests &
  DerivationRequests &
  EditingRequests &
  ExplainRequests &
  ExtractionRequests &
  RuleFileRequests &
  SelectionRequests &
  TestingRequests;
export type Notifications = CoreNotifications & TestingNotifications;
