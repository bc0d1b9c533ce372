// @duration 70
import path from 'node:path';
import {
  compileAndRun,
  describeWith,
  generateHeaders,
  runDoctest,
  tempFolder,
  toolchains,
  tryCompile,
} from '../support/index.js';
import { inRpcTests, threadSanitizer } from './peers.js';

let includes;
beforeAll(async () => {
  includes = [await generateHeaders([inRpcTests('calculator.ts')]), inRpcTests('cpp')];
});

describeWith(['gcc', 'doctest', 'asio'], 'the RPC runtime', () => {
  test('passes its C++ tests under ThreadSanitizer', async () => {
    // One translation unit compiles several times faster than one for each file.
    const parts = [
      'specification',
      'dispatch',
      'envelopes',
      'framing',
      'connections',
      'wire',
      'threads',
      'carriers',
      'sockets',
      'socket-files',
      'inheritance',
    ];
    const text = parts.map((name) => `#include "${name}.cpp"\n`).join('');
    const whole = path.join(tempFolder({ 'all.cpp': text }), 'all.cpp');
    expect(await runDoctest(whole, { includes, flags: threadSanitizer })).toContain('SUCCESS');
  });
});

describeWith([...toolchains['libc++'].needs, 'asio'], 'with Clang, libc++ and C++23', () => {
  test('it needs neither exceptions nor RTTI', async () => {
    const options = { toolchain: 'libc++', std: 23, includes, flags: ['-fno-exceptions', '-fno-rtti'] };
    expect(await compileAndRun(inRpcTests('cpp/no-exceptions.cpp'), options)).toBe('12 negative\n');
  });
});

describeWith(['gcc'], 'misuse', () => {
  const mistakes = [
    ['server.on<Calculator::subtract>([](std::string, double) { return 1.0; });', "must take the method's params"],
    ['server.on<Calculator::subtract>([](double a) { return a; });', "must take the method's params"],
    ['server.on<Calculator::area>([](Shape&) { return 1.0; });', "must take the method's params"],
    ['server.on<Calculator::reset>([](rpc::responder<int>) {});', "must take the method's params"],
    ['server.on<Calculator::subtract>([](double, double) { return "text"; });', "must return the method's result"],
    ['server.on<Calculator::subtract>([](double, double) {});', "must return the method's result"],
    ['server.on<Calculator::reset>([] { return 1; });', "must return the method's result"],
    ['server.on<Calculator::subtract>([](int a, int b) { return a - b; });', 'cannot hold every number'],
    ['server.on("any", [](auto a) { return a; });', 'must name the types of its parameters'],
    ['server.on<Calculator>(peer);', "must derive from the service's Handler"],
    ['(void)peer.call<Calculator::subtract>(1, "two");', 'does not have the type that the method declares'],
    ['(void)peer.call<Calculator::subtract>(1);', 'too few arguments'],
    ['(void)peer.call<Calculator::reset>(1);', 'too many arguments'],
    ['(void)peer.call<Calculator::log>("a");', 'is a notification'],
    ['peer.notify<Calculator::reset>();', 'is a request'],
  ];

  test('is one short compile error for each mistake', async () => {
    const text = `#include "calculator.hpp"\n#include <ts2cpp/rpc.hpp>\nnamespace rpc = ts2cpp::rpc;
      void misuse(rpc::endpoint& server, rpc::connection& peer) {\n${mistakes.map(([code]) => code).join('\n')}\n}`;
    const { stderr } = await tryCompile({ text }, { includes, std: 20, syntaxOnly: true });
    const errors = stderr.split('\n').filter((line) => line.includes('error:'));
    expect(errors).toHaveLength(mistakes.length);
    for (const [, words] of mistakes) {
      const expected = mistakes.filter(([, other]) => other === words);
      expect(errors.filter((line) => line.includes(words))).toHaveLength(expected.length);
    }
    expect(stderr.split('\n').length / mistakes.length).toBeLessThan(12);
  });
});

describeWith(['clang'], 'numbers of other types than a method declares', () => {
  test('raise no warning in the RPC headers', async () => {
    const flags = ['-Wno-error', '-Wshadow', '-Wconversion', '-Wsign-conversion', '-Wdouble-promotion'];
    const generated = await generateHeaders([inRpcTests('fixtures/numbers.ts')]);
    const options = { toolchain: 'clang', includes: [generated], flags, syntaxOnly: true };
    const { stderr } = await tryCompile(inRpcTests('cpp/numbers.cpp'), options);
    expect(stderr.split('\n').filter((line) => /error:|^(?!\S*\/json\/).*warning:/.test(line))).toEqual([]);
  });
});
