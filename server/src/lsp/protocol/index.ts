import type { CoreNotifications, CoreRequests } from './core';
import type { DerivationRequests } from './derivation';
import type { EditingRequests } from './editing';
import type { ExplainRequests } from './explain';
import type { RuleFileRequests } from './rule-files';
import type { TestingNotifications, TestingRequests } from './testing';
import type { TrainingRequests } from './training';

// What the server offers beyond LSP. The client imports only types from this folder.

export type * from './core';
export type Requests = CoreRequests &
  DerivationRequests &
  EditingRequests &
  ExplainRequests &
  RuleFileRequests &
  TestingRequests &
  TrainingRequests;
export type Notifications = CoreNotifications & TestingNotifications;
