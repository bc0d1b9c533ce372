// @duration 12
import path from 'node:path';
import { compileAndRun, describeWith, generateHeaders, includeDir, root, run } from '../support/index.js';
import { hosts } from './hosts.js';

const fixture = (name) => path.join(root, 'test/hosts/fixtures', name);

describeWith(hosts['Qt 6'].needs, 'a Qt program', () => {
  test('passes a generated type through a signal', async () => {
    const folder = await generateHeaders([fixture('panel.ts')]);
    const { flags } = hosts['Qt 6'];
    const moc = async (...words) =>
      (await run('/usr/lib/qt6/libexec/moc', [`-I${folder}`, ...words, fixture('panel-object.hpp')])).stdout;
    // A build system may or may not tell moc of the runtime, of Qt's headers and of the compiler.
    expect(await moc(`-I${includeDir}`, `-I${flags.at(-1)}`, '-D__GNUC__=12')).toBe(await moc());
    await moc(`-I${includeDir}`, '-o', path.join(folder, 'moc.cpp'));
    expect(await compileAndRun(fixture('panel-main.cpp'), { includes: [folder], flags, libs: ['Qt6Core'] })).toBe(
      '{"slots":2,"signals":["a"],"emit":true,"größe":1.5,"state":1}\n',
    );
  });
});
