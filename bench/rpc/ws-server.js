// The least that serves the same method on the ws package. Prints its port and serves until standard input ends.
import { WebSocketServer } from 'ws';

const methods = { subtract: (minuend, subtrahend) => minuend - subtrahend };

const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }, () => console.log(server.address().port));
server.on('connection', (socket) =>
  socket.on('message', (data) => {
    const { id, method, params } = JSON.parse(data);
    socket.send(JSON.stringify({ jsonrpc: '2.0', id, result: methods[method](...params) }));
  }),
);
process.stdin.on('end', () => process.exit()).resume();
