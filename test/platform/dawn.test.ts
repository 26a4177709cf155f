import { afterEach, expect, test, vi } from 'vitest';

const CARDS = ['Big Card 9000', 'Small Card (integrated)'];

/** Dawn as it is on a machine with two GPUs. */
function create(flags) {
  const part = flags.find((flag) => flag.startsWith('adapter='))?.slice('adapter='.length) ?? '';
  const name = CARDS.find((card) => card.includes(part));
  const listing = CARDS.map((card) => `\n * backend: 'vulkan', name: '${card}'`).join('');
  const info = { device: name?.toLowerCase().replace(/\W+/g, '-'), description: '' };
  return {
    requestAdapter: async () =>
      name ? { info } : Promise.reject(new Error(`no adapter found\nAvailable adapters:${listing}`)),
  };
}

afterEach(() => vi.resetModules());

test('every adapter of one driver is listed, once', async () => {
  vi.doMock('webgpu', () => ({ create }));
  const { offers } = await import('../../src/platform/node/dawn.js');
  const listed = [];
  for await (const { adapter } of offers(false)) listed.push(adapter);
  expect(listed).toEqual([
    { name: 'big-card-9000', software: false },
    { name: 'small-card-integrated', software: false },
  ]);
});

test('where Dawn does not load, auto does not claim that there is no GPU', async () => {
  vi.doMock('webgpu', () => Promise.reject(new Error('invalid ELF header')));
  const { nodePlatform } = await import('../../src/platform/node/platform.js');
  const { createSolver } = await import('../../src/search/solver.js');
  // As on a machine with a GPU, where auto does load Dawn.
  const platform = { ...nodePlatform, offers: () => nodePlatform.offers(false) };
  const notices = [];
  await (await createSolver(platform, { onNotice: (message) => notices.push(message) })).close();
  expect(notices).toEqual([expect.stringMatching(/^Not looking for a GPU.*Dawn.* did not load/)]);
});
