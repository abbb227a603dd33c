// Downloads and starts Python, then hands it the messages of its page, and of any embeds that join (see sharing.js).
// Posts {type: "progress", fraction, label} while it starts and {type: "error", message} if it cannot.
import downloads from "./downloads.js"; // Written by the build: each part's files and their sizes.
import { install, startPython } from "./runtime.js";

const DOWNLOAD_SHARE = 0.6; // Of the progress bar; the rest is Python's imports.
const EMPTY_ZIP = Uint8Array.of(80, 75, 5, 6, ...Array(18).fill(0));
const NOP = 1; // WebAssembly's instruction that does nothing
const networkFetch = fetch.bind(self); // `fetch` itself is lent to Pyodide while it starts.
const address = (path) => new URL(path, import.meta.url).href;
const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
const pages = [];
const report = (fraction, label) => pages.forEach((page) => page.postMessage({ type: "progress", fraction, label }));

let pyodide, boot;

/** A function to call with each chunk's size; it reports (bytes so far, bytes in all) at every hundredth. */
function meter(files, onProgress) {
  const total = files.reduce((sum, file) => sum + file.size, 0);
  let received = 0;
  return (size) => {
    const before = Math.floor((100 * received) / total);
    received = Math.min(received + size, total);
    if (Math.floor((100 * received) / total) > before) onProgress(received, total);
  };
}

/** Why a file could not be had. After an update the host no longer has this deployment's, whatever it answers. */
function notLoaded(path, cause) {
  let current;
  try {
    current = new TextDecoder().decode(fetchNow("../index.html")).match(/assets-[0-9a-f]{12}/)?.[0];
  } catch { /* no network, so the cause stands */ }
  if (!current || import.meta.url.includes(current)) return new Error(`Could not load ${path}: ${cause}.`);
  return new Error("The site has been updated since this page was opened. Save your work, then reload the page.");
}

/** Synchronous, since Python's imports cannot wait for a promise. */
function fetchNow(path) {
  const request = new XMLHttpRequest();
  request.open("GET", address(path), false);
  request.responseType = "arraybuffer";
  if (path.endsWith(".html")) request.setRequestHeader("Cache-Control", "no-cache");
  try {
    request.send();
  } catch {
    throw new Error("the network request failed");
  }
  if (request.status !== 200) throw new Error(`the server answered ${request.status}`);
  return request.response;
}

/** A file's bytes. The browser may have kept a copy taken during an upload, so the second try goes to the host. */
const download = (file, count) =>
  inflate(file, count, "default")
    .catch(() => inflate(file, count, "reload"))
    .catch((error) => Promise.reject(notLoaded(file.path, error.message)));

/** The build gzips its files itself, so that no host needs setting up; gzip's checksum guards them. */
async function inflate(file, count, cache) {
  let cause = "the network request failed";
  try {
    const response = await networkFetch(address(file.path), { cache });
    if (!response.ok) throw new Error((cause = `the server answered ${response.status}`));
    cause = "it arrived incomplete or damaged";
    const counter = new TransformStream({
      transform(chunk, output) {
        count(chunk.length);
        output.enqueue(chunk);
      },
    });
    const inflated = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
    return new Uint8Array(await new Response(inflated).arrayBuffer());
  } catch {
    throw new Error(cause);
  }
}

async function script(path) {
  try {
    return await import(address(path));
  } catch (error) {
    throw new Error(`Could not load ${path}: ${error.message}`);
  }
}

/** Lets an import fetch the modules that were left out of the first download. */
function offerRest({ path, size, modules }) {
  let tries = 0;
  const fetchPack = () => {
    // A new address is this kind of request's only way past a damaged copy in the browser's cache.
    const next = () => fetchNow(tries++ ? `${path}?again=${Date.now()}` : path);
    try {
      let pack = next();
      if (pack.byteLength !== size) pack = next();
      if (pack.byteLength !== size) throw new Error("it arrived incomplete or damaged");
      return pack;
    } catch (error) {
      throw notLoaded(path, error.message);
    }
  };
  boot.fetch_on_miss(modules, fetchPack, (bytes) => install(pyodide, [bytes]));
}

/**
 * Pyodide 0.27 does not start on iPadOS 18 if it uses wasm-gc (pyodide/pyodide#5670). It avoids that only where the
 * platform is "iPad", but an iPad calls itself a Mac, and a worker cannot tell the two apart.
 */
function avoidWasmGcInWebKit() {
  const isWebKit = /AppleWebKit/.test(navigator.userAgent) && !/Chrom(e|ium)\//.test(navigator.userAgent);
  if (isWebKit || navigator.platform === "MacIntel") Reflect.defineProperty(navigator, "platform", { value: "iPad" });
}

/** The build adds a `try` for Chromium's sake (bundle/eval_loop.py). A browser that has dropped that instruction does without. */
const compile = (wasm) => WebAssembly.compile(wasm).catch(() => WebAssembly.compile(wasm.fill(NOP, ...downloads.idleTry)));

/** Pyodide fetches and compiles its own files, and only logs a failure. So while it starts, both go through here. */
async function startInterpreter(loadPyodide, wasm, standardLibrary) {
  const answers = {
    "pyodide.asm.wasm": "",
    "pyodide-lock.json": downloads.packageIndex,
    "python_stdlib.zip": EMPTY_ZIP,
  };
  const usual = [self.fetch, WebAssembly.instantiateStreaming];
  self.fetch = async (url) => new Response(answers[String(url).split("/").pop()]);
  const refused = new Promise((_, reject) => {
    const refuse = (error) => reject(new Error(`The browser would not run the interpreter: ${error.message}`));
    const instantiate = async (imports) => {
      const module = wasm instanceof WebAssembly.Module ? wasm : await compile(wasm);
      return { module, instance: await WebAssembly.instantiate(module, imports) };
    };
    WebAssembly.instantiateStreaming = (_, imports) => instantiate(imports).catch(refuse);
  });
  const options = { indexURL: address("runtime/"), python: downloads.python };
  try {
    return await Promise.race([startPython(loadPyodide, [standardLibrary], options), refused]);
  } finally {
    [self.fetch, WebAssembly.instantiateStreaming] = usual;
  }
}

/** The copy that sw.js has inflated, if there is one. It comes with the machine code of earlier visits. */
async function storedInterpreter() {
  const url = address("runtime/interpreter.wasm");
  if (!(await caches.match(url))) throw new Error("not stored");
  return WebAssembly.compileStreaming(networkFetch(url));
}

/** The interpreter has the line to itself first; the packages then download while it starts. */
async function loadPython() {
  const { files } = downloads.parts.start;
  const count = meter(files, (received, total) => {
    const label = `Downloading Python: ${megabytes(received)} of ${megabytes(total)} MB`;
    report((DOWNLOAD_SHARE * received) / total, received < total ? label : "Starting Python");
  });
  const get = (file) => download(file, count);
  const scripts = ["runtime/pyodide.js", "runtime/pyodide.asm.js"].map(script);
  const interpreter = storedInterpreter().then(
    (module) => (count(files[0].size), module),
    () => get(files[0]),
  );
  const [wasm, standardLibrary, { loadPyodide }] = await Promise.all([interpreter, get(files[1]), ...scripts]);
  const packages = Promise.all(files.slice(2).map(get));
  const [python, packs] = await Promise.all([startInterpreter(loadPyodide, wasm, standardLibrary), packages]);
  install(python, packs);
  return python;
}

const parts = new Map();

/** Load a part, such as "scipy", once. `onProgress` gets the fraction downloaded. A failed load can be repeated. */
self.loadPart = (name, onProgress) => {
  if (name === "start" || !Object.hasOwn(downloads.parts, name))
    return Promise.reject(new Error(`There is no part named ${name}.`));
  if (!parts.has(name)) {
    const listeners = [];
    const loaded = installPart(downloads.parts[name], (fraction) =>
      listeners.forEach((listener) => listener(fraction)),
    );
    parts.set(name, { listeners, loaded });
    loaded.catch(() => parts.delete(name));
  }
  const { listeners, loaded } = parts.get(name);
  if (onProgress) listeners.push(onProgress);
  return loaded.finally(() => listeners.splice(0));
};

async function installPart({ files, rest }, onProgress) {
  const count = meter(files, (received, total) => onProgress(received / total));
  const packs = await Promise.all(files.map((file) => download(file, count)));
  install(pyodide, packs);
  if (rest) offerRest(rest);
}

/** For a Python exception, its last line; the console gets the traceback. */
function fail(page, prefix, error) {
  console.error(error);
  const reason = error.type ? error.message.trim().split("\n").pop() : error.message;
  page.postMessage({ type: "error", message: prefix + reason });
}

async function start() {
  if (typeof WebAssembly === "undefined") throw new Error("WebAssembly is switched off in this browser.");
  avoidWasmGcInWebKit();
  self.pyodide = pyodide = await loadPython(); // Global for the browser's console and the tests.
  boot = pyodide.pyimport("pilaster_site.bundle.boot");
  offerRest(downloads.parts.start.rest);
  offerRest(downloads.parts.dashboard.files[0]); // The schedule may be opened before it is due.
  return boot.start(address("./"), (done, label) => report(DOWNLOAD_SHARE + (1 - DOWNLOAD_SHARE) * done, label));
}

/** `page` is the worker's own scope, or a port to another embed. It sends no request until it is told "answering". */
async function serve(page) {
  let receive;
  pages.push(page);
  page.postMessage({ type: "progress", fraction: 0, label: "Downloading Python" });
  page.onmessage = ({ data, ports: [joining] }) => {
    try {
      if (joining) serve(joining);
      else receive(data);
    } catch (error) {
      fail(page, "Python stopped on an error: ", error);
    }
  };
  try {
    receive = (await started)((message) => page.postMessage(message));
  } catch (error) {
    fail(page, error.type ? "Python could not start: " : "", error);
  }
}

const started = start();
serve(self);
