// Runs the judge, after Emscripten's loader. It is sent the compiled judge, and then requests.
/* global loadJudge */
'use strict';

/**
 * @type {Promise<{writeArrayToMemory(bytes: Uint8Array, at: number): void, UTF8ToString(at: number): string,
 *                 _malloc(size: number): number, _free(at: number): void, _ask(at: number, size: number): number}>}
 */
let loaded;

self.onmessage = async ({ data }) => {
  if (typeof data !== 'string') {
    // @ts-expect-error The loader comes before this file.
    loaded = loadJudge({ wasmBinary: data, locateFile: () => '', printErr: () => {} });
    return;
  }
  try {
    const core = await loaded;
    const request = new TextEncoder().encode(data);
    const place = core._malloc(request.length + 1);
    core.writeArrayToMemory(request, place);
    const reply = core._ask(place, request.length);
    core._free(place);
    self.postMessage(JSON.parse(core.UTF8ToString(reply)));
  } catch (error) {
    // Out of memory or of stack, after which the judge is in no state to go on.
    self.postMessage({ failure: String(error), broken: true });
  }
};
