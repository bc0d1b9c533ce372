// The client of all servers. It checks every reply byte for byte, so that a lost, wrong or repeated one is an error.
import { once } from 'node:events';
import net from 'node:net';

const counted = (body) => Buffer.from(`Content-Length: ${body.length}\r\n\r\n${body}`);

/** A WebSocket frame of fewer than 126 bytes. A client's has a mask. */
function webSocketFrame(body, isRequest) {
  const mask = isRequest ? [0x37, 0xfa, 0x21, 0x3d] : [];
  const payload = Buffer.from(body).map((byte, at) => byte ^ (mask[at % 4] ?? 0));
  return Buffer.concat([Buffer.of(0x81, body.length | (isRequest ? 0x80 : 0), ...mask), payload]);
}

/** The bytes of `count` calls, and of their replies. */
export function burstOf(count, frame = counted) {
  const frames = (isRequest, messageAt) =>
    Buffer.concat(
      Array.from({ length: count }, (_, id) =>
        frame(JSON.stringify({ jsonrpc: '2.0', id, ...messageAt(id) }), isRequest),
      ),
    );
  return {
    requests: frames(true, (id) => ({ method: 'subtract', params: [id, 23] })),
    replies: frames(false, (id) => ({ result: id - 23 })),
  };
}

export const webSocketBurstOf = (count) => burstOf(count, webSocketFrame);

export async function dial(port) {
  const socket = net.connect({ host: '127.0.0.1', port, noDelay: true });
  await once(socket, 'connect');
  return socket.setTimeout(60_000, () => socket.destroy());
}

export async function dialWebSocket(port) {
  const socket = await dial(port);
  const headers = ['Upgrade: websocket', 'Connection: Upgrade', 'Sec-WebSocket-Version: 13'];
  const key = `Sec-WebSocket-Key: ${Buffer.alloc(16).toString('base64')}`;
  socket.write(['GET / HTTP/1.1', `Host: 127.0.0.1:${port}`, ...headers, key, '\r\n'].join('\r\n'));
  const [answer] = await once(socket, 'data');
  if (!/^HTTP\/1.1 101 .*\r\n\r\n$/s.test(answer)) throw new Error(`the handshake failed: ${answer}`);
  return socket;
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
