// The scenarios of test/plugins where the system's loader or the standard library differs from that of `npm test`.
import { compileModules, scenarios, sealedLibrary } from '../plugins/modules.js';

async function expectScenarios(play, leftOut = []) {
  for (const name of Object.keys(scenarios).filter((each) => !leftOut.includes(each)))
    expect([name, await play(name)]).toEqual([name, scenarios[name]]);
}

export async function checkDlls(platform) {
  const link = await compileModules(platform);
  await expectScenarios(await link({}));
  // Each module then has its own standard library and threads too.
  await expectScenarios(await link({ program: ['-static'], library: ['-static'] }));
}

export async function checkLibcxxLibraries(platform) {
  const link = await compileModules({ ...platform, libs: ['dl'] });
  await expectScenarios(await link({ program: ['-rdynamic'] }));
  // libc++ tells types apart by address, so no `catch` of the user's matches a type that a version script hides.
  await expectScenarios(await link({ library: sealedLibrary() }), ['catch']);
}
