// The same service on vscode-jsonrpc. Prints its port and serves until standard input ends.
import net from 'node:net';
import { createMessageConnection, SocketMessageReader, SocketMessageWriter } from 'vscode-jsonrpc/node';

const server = net.createServer({ noDelay: true }, (socket) => {
  const connection = createMessageConnection(new SocketMessageReader(socket), new SocketMessageWriter(socket));
  connection.onRequest('subtract', (minuend, subtrahend) => minuend - subtrahend);
  connection.listen();
});
server.listen(0, '127.0.0.1', () => console.log(server.address().port));
process.stdin.on('end', () => process.exit()).resume();
