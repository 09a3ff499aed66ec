import type { FromView, ToView } from '../derivation/messages';
import { View } from './view';

declare function acquireVsCodeApi(): { postMessage(message: FromView): void };

const host = acquireVsCodeApi();
const view = new View((message) => host.postMessage(message));

window.addEventListener('message', ({ data }: MessageEvent<ToView>) => {
  switch (data.kind) {
    case 'content':
      return view.show(data.content);
    case 'cursor':
      return view.showCursor(data.rule);
    case 'busy':
      return view.showBusy();
  }
});
host.postMessage({ kind: 'ready' });
