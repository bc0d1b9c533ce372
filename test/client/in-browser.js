import { obey } from './scenarios.js';

const tell = (fault) => fetch('/fault', { method: 'POST', body: String(fault?.stack ?? fault) });
addEventListener('error', ({ error }) => tell(error));
addEventListener('unhandledrejection', ({ reason }) => tell(reason));

await obey('/next', (url) => new WebSocket(url));
