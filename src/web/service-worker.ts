/** Filled in by vite.web.config.ts. */
declare const BUILD: { version: string; files: string[] };

// TypeScript's DOM and service-worker libraries cannot be loaded together, so the few parts used are declared here.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
const scope = self as unknown as {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

const ROOT = scope.registration.scope;
/** Copies of the app under other paths of this origin keep their own caches. */
const CACHE_PREFIX = `discpack ${ROOT} `;
const CACHE = CACHE_PREFIX + BUILD.version;
const PAGE = `${ROOT}index.html`;
/** A network slower than this counts as absent. */
const PAGE_TIMEOUT_MS = 3000;
const SERVER_ERROR = 500;

async function cacheBuild(): Promise<void> {
  const cache = await caches.open(CACHE);
  await cache.addAll(BUILD.files.map((file) => new Request(ROOT + file, { cache: 'no-cache' })));
}

/** Runs only once no tab uses an older build, whose files may be gone from the server. */
async function dropOlderBuilds(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/** The page comes from the network when it can, so that a new build shows on the next load. */
async function freshPage(request: Request): Promise<Response> {
  const cached = await caches.match(PAGE, { cacheName: CACHE });
  if (!cached) return fetch(request);
  // Many hosts redirect index.html to its folder, and a navigation refuses a response that remembers a redirect.
  const kept = new Response(cached.body, cached);
  const timeout = new Promise<Response>((resolve) => setTimeout(resolve, PAGE_TIMEOUT_MS, kept));
  const fresh = fetch(request, { cache: 'no-cache' }).then(
    (response) => (response.status >= SERVER_ERROR ? kept : response),
    () => kept,
  );
  return Promise.race([fresh, timeout]);
}

async function keptFile(request: Request): Promise<Response> {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

scope.addEventListener('install', (event) => event.waitUntil(cacheBuild()));
scope.addEventListener('activate', (event) => event.waitUntil(dropOlderBuilds()));
scope.addEventListener('fetch', (event) => {
  const [address] = event.request.url.split(/[?#]/);
  if (address === ROOT || address === PAGE) event.respondWith(freshPage(event.request));
  else if (address.startsWith(`${ROOT}assets/`)) event.respondWith(keptFile(event.request));
});
