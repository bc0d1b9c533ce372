// @duration 100
// The tutorials and the sample's page, built as their readers build them, and tried in Chromium.
// TS2CPP_SCREENSHOT names a file for a picture of the sample's page.
import fs from 'node:fs';
import path from 'node:path';
import { context } from 'esbuild';
import { tool } from '../../scripts/project.js';
import { start } from '../client/sides.js';
import { useCheckout } from '../support/cmake.js';
import { examplesOf } from '../support/examples.js';
import { readText, root, run, tempFolder, writeFiles } from '../support/index.js';
import { openPage } from '../support/page.js';
import { copyOfSample } from '../support/sample.js';

const cleanUps = [];
afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));

const npx = (cwd, ...words) => run(process.execPath, tool(...words), { cwd });

/** A folder with the files of a page of the manual, as after `npm install`. */
function follow(page, edit = (text) => text) {
  const { files } = examplesOf(readText(root, page));
  const cwd = tempFolder(Object.fromEntries(files.map(({ name, text }) => [name, edit(text)])));
  fs.mkdirSync(path.join(cwd, 'node_modules'));
  fs.symlinkSync(root, path.join(cwd, 'node_modules/ts2cpp'));
  for (const name of ['node-addon-api', '@types'])
    fs.symlinkSync(path.join(root, 'node_modules', name), path.join(cwd, 'node_modules', name));
  return cwd;
}

async function startBackEnd(program, ...args) {
  const server = start(program, args);
  cleanUps.push(server.killGroup);
  return { ...server, port: (await server.logged('Listening on ')).split(':').pop() };
}

async function visit(folder, query = '') {
  const settings = { entryPoints: ['page.ts'], bundle: true, format: 'esm', outdir: 'dist', absWorkingDir: folder };
  const bundler = await context(settings);
  cleanUps.push(() => bundler.dispose());
  const { port } = await bundler.serve({ host: '127.0.0.1', port: 0, servedir: folder });
  const page = await openPage(`http://127.0.0.1:${port}/${query}`);
  cleanUps.push(page.close);
  return page;
}

test('docs/browser.md leads to a typed call from a browser', async () => {
  // The one change: a free port, since 7700 may be taken.
  const listening = `auto server = ts2cpp::websocket::listen(endpoint, 0);
    std::fprintf(stderr, "Listening on %s\\n", server.url().c_str());
    server`;
  const cwd = follow('docs/browser.md', (text) => text.replace('ts2cpp::websocket::listen(endpoint, 7700)', listening));
  await run('cmake', ['-B', 'build'], { cwd });
  await run('cmake', ['--build', 'build'], { cwd });
  const { port } = await startBackEnd(path.join(cwd, 'build/greeter'));
  writeFiles(cwd, { 'page.ts': readText(cwd, 'page.ts').replace('7700', port) });
  await npx(cwd, 'typescript/bin/tsc', '--noEmit', '--strict', 'page.ts');
  const page = await visit(cwd);
  expect(await page.until(`document.body.innerText.includes('!') && document.body.innerText`)).toMatch(
    /^Ada is here. Hello, Ada! It is \d{4}.$/,
  );
});

test('docs/addon.md leads to a typed call of an addon', async () => {
  const cwd = follow('docs/addon.md');
  await expect(run('cmake', ['-B', 'plain'], { cwd })).rejects.toThrow(/Build with:\s+npx\s+cmake-js\s+build/);
  await npx(cwd, 'cmake-js/bin/cmake-js', 'build');
  await npx(cwd, 'typescript/bin/tsc', '--strict', '--module', 'nodenext', '--types', 'node', 'main.ts');
  expect((await run(process.execPath, ['main.js'], { cwd })).stdout).toBe('true\n');
});

test("the sample's page uploads bytes, shows events, and tells when its back end has gone", async () => {
  const cwd = copyOfSample();
  const options = [
    '-DSAMPLE_WEB=ON',
    '-DSAMPLE_SERVERS=OFF',
    '-DSAMPLE_DEBUG_SESSION=OFF',
    '-DCMAKE_CXX_FLAGS=-Werror',
  ];
  await run('cmake', ['-B', 'build', useCheckout, ...options], { cwd });
  await run('cmake', ['--build', 'build', '--target', 'byte-lens'], { cwd });
  await npx(cwd, 'typescript/bin/tsc', '-p', 'web');
  const server = await startBackEnd(path.join(cwd, 'build/web/byte-lens'), '0');
  const page = await visit(path.join(cwd, 'web'), `?port=${server.port}`);
  const textOf = (id) => `document.getElementById('${id}').textContent`;
  await page.until(`${textOf('status')}.endsWith('1 page')`);

  async function upload(name, content) {
    const files = [path.join(tempFolder({ [name]: content }), name)];
    const { result } = await page.send('Runtime.evaluate', { expression: `document.getElementById('file')` });
    await page.send('DOM.setFileInputFiles', { files, objectId: result.objectId });
  }
  await upload('empty.txt', '');
  expect(await page.until(textOf('problem'))).toContain('Invalid params');
  await upload('foobar.txt', 'foobar');
  await page.until(`${textOf('name')} === 'foobar.txt'`);
  // FNV-1a's published value for "foobar" is 85944171f73967e8.
  expect(await page.until(`[${['size', 'entropy', 'hash'].map(textOf)}]`)).toEqual([
    '6 B',
    '2.25 bits',
    '05944171f73967e8',
  ]);
  for (const [index, name] of [
    [2, 'noise.bin'],
    [0, 'page.html'],
    [1, 'chord.pcm'],
  ]) {
    await page.until(`(document.getElementById('samples').children[${index}].click(), true)`);
    await page.until(`${textOf('recent')}.startsWith('${name}') && ${textOf('name')} === '${name}'`);
    await page.until(`document.getElementById('traffic').lastChild.style.height !== '0%' || turn > 50`);
  }
  expect(await page.until(textOf('peak'))).not.toContain(' 0 B');

  if (process.env.TS2CPP_SCREENSHOT) {
    await page.send('Emulation.setDeviceMetricsOverride', {
      width: 1180,
      height: 800,
      deviceScaleFactor: 1,
      mobile: false,
    });
    fs.writeFileSync(process.env.TS2CPP_SCREENSHOT, (await page.send('Page.captureScreenshot')).data, 'base64');
  }
  await server.killGroup();
  await page.until(`${textOf('status')}.startsWith('Offline')`);
});
