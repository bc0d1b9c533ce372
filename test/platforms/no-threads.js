// The page of no-threads.cpp, given to Emscripten as --pre-js.
{
  const send = (message) =>
    Module.ccall('from_page', null, ['string'], [JSON.stringify({ jsonrpc: '2.0', ...message })]);
  const pending = [];
  const call = (method, ...params) => new Promise((resolve) => send({ id: pending.push(resolve) - 1, method, params }));

  Module.toPage = (text) => {
    const { id, method, result } = JSON.parse(text);
    if (method === 'name') send({ id, result: 'Ada' });
    else if (method === 'goodbye') console.log(method);
    else if (!method) pending[id](result);
  };

  Module.play = async () => {
    const sums = await Promise.all(Array.from({ length: 100 }, (_, number) => call('add', number, 1)));
    console.log(sums.reduce((a, b) => a + b));
    for (const [method, ...params] of [['ask', 'name'], ['ask', 'ignored'], ['wait']])
      console.log(await call(method, ...params));
    Module.ccall('shut_down');
  };
}
