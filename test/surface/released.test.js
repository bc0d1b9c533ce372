// @duration 15
// fixtures/released/api.hpp is what the first release made of api.ts. Users commit such headers, so it is never updated.
import path from 'node:path';
import { compileAndRun, describeWith, generateHeaders, root, toolchains } from '../support/index.js';

const released = path.join(root, 'test/surface/fixtures/released');

describeWith(toolchains.gcc.needs, 'a committed header', () => {
  test.each(['before', 'after'])('works %s a new one of the same types', async (place) => {
    const folders = [released, await generateHeaders([path.join(released, 'api.ts')])];
    const [first, second] = place === 'before' ? folders : folders.toReversed();
    const text = `#include "${first}/api.hpp"
      #include "${second}/api.hpp"
      #include <cstdio>
      int main()
      {
          static_assert(ts2cpp::rpc::method_name<Shop::place> == "place" && Order::LIMIT == 3);
          std::puts(json::serialize(json::parse<Order>(R"({"id":1,"shape":{"kind":"dot","r":2},"x-a":"b"})")).c_str());
      }`;
    expect((await compileAndRun({ text })).trim()).toBe(
      '{"id":1,"brush":"round","shape":{"kind":"dot","r":2},"x-a":"b"}',
    );
  });
});
