// The client of both servers. It checks every reply byte for byte, so that a lost, wrong or repeated one is an error.
import { once } from 'node:events';
import net from 'node:net';

function frames(count, messageAt) {
  const bodies = Array.from({ length: count }, (_, id) => JSON.stringify({ jsonrpc: '2.0', id, ...messageAt(id) }));
  return Buffer.from(bodies.map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`).join(''));
}

/** The bytes of `count` calls, and of their replies. */
export function burstOf(count) {
  return {
    requests: frames(count, (id) => ({ method: 'subtract', params: [id, 23] })),
    replies: frames(count, (id) => ({ result: id - 23 })),
  };
}

export async function dial(port) {
  const socket = net.connect({ host: '127.0.0.1', port, noDelay: true });
  await once(socket, 'connect');
  return socket.setTimeout(60_000, () => socket.destroy());
}

/** Sends all the calls of a burst at once, and waits for all the replies. */
export function exchange(socket, { requests, replies }) {
  return new Promise((resolve, reject) => {
    let received = 0;
    const lose = () => reject(new Error('the connection ended with calls unanswered'));
    const check = (chunk) => {
      if (!chunk.equals(replies.subarray(received, received + chunk.length))) reject(new Error('a reply is wrong'));
      received += chunk.length;
      if (received < replies.length) return;
      socket.off('data', check).off('close', lose);
      resolve();
    };
    socket.on('data', check).once('close', lose).write(requests);
  });
}
