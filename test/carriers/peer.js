// JSON-RPC by hand, over anything that is shaped like a WebSocket.

export const request = (id, method, ...params) => JSON.stringify({ jsonrpc: '2.0', id, method, params });

/** `next(test)` resolves with the first message that passes, or with undefined once the socket has closed. */
export function peerOn(socket) {
  const messages = [];
  const wake = [];
  let isClosed = false;
  const changed = () => wake.splice(0).map((resolve) => resolve());
  socket.addEventListener('message', ({ data }) => changed(messages.push(JSON.parse(data))));
  const closed = new Promise((resolve) =>
    socket.addEventListener('close', ({ code, reason }) => {
      isClosed = true;
      changed();
      resolve({ code, reason });
    }),
  );
  async function next(test = () => true) {
    while (!messages.some(test) && !isClosed) await new Promise((resolve) => wake.push(resolve));
    const index = messages.findIndex(test);
    return index < 0 ? undefined : messages.splice(index, 1)[0];
  }
  let lastId = 0;
  async function call(method, ...params) {
    const id = ++lastId;
    socket.send(request(id, method, ...params));
    const reply = await next((message) => message.id === id && !message.method);
    return reply?.error ?? reply?.result;
  }
  const notify = (method, ...params) => socket.send(request(undefined, method, ...params));
  return { socket, next, call, notify, closed };
}
