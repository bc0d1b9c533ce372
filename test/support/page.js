// A page in headless Chromium, through the DevTools protocol.
import { once } from 'node:events';
import { WebSocket } from 'ws';
import { startChromium } from '../client/sides.js';

/** `until(expression)` resolves with the first truthy value that it has in the page. `send()` is any other command. */
export async function openPage(url) {
  const browser = startChromium('about:blank', '--remote-debugging-port=0');
  const socket = new WebSocket((await browser.logged('DevTools listening on ')).split(' ').pop());
  await once(socket, 'open');
  const pending = [];
  socket.on('error', () => {});
  socket.on('message', (data) => {
    const message = JSON.parse(data);
    if (message.method === 'Page.loadEventFired') socket.emit('load');
    pending[message.id]?.(message);
  });
  let sessionId;
  async function send(method, params) {
    const { result, error } = await new Promise((resolve) =>
      socket.send(JSON.stringify({ id: pending.push(resolve) - 1, sessionId, method, params })),
    );
    if (error || result.exceptionDetails) throw new Error(JSON.stringify(error ?? result.exceptionDetails));
    return result;
  }
  const { targetId } = await send('Target.createTarget', { url: 'about:blank' });
  ({ sessionId } = await send('Target.attachToTarget', { targetId, flatten: true }));
  await send('Page.enable');
  await Promise.all([once(socket, 'load'), send('Page.navigate', { url })]);

  async function until(condition) {
    const expression = `(async () => {
      for (let turn = 0; turn < 3000; turn++) {
        const value = ${condition};
        if (value) return value;
        await new Promise((resolve) => setTimeout(resolve, 20));
      }
      throw new Error(document.body.innerText);
    })()`;
    return (await send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true })).result.value;
  }
  return { send, until, close: browser.killGroup };
}
