// Runs the judge, after Emscripten's loader. It is sent the compiled judge, and then requests.
/* global loadJudge */
'use strict';

/**
 * @type {Promise<{HEAPU8: Uint8Array, _malloc(size: number): number, _free(at: number): void,
 *                 _ask(at: number, size: number): number}>}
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
    core.HEAPU8.set(request, place);
    const reply = core._ask(place, request.length);
    core._free(place);
    self.postMessage(JSON.parse(new TextDecoder().decode(core.HEAPU8.slice(reply, core.HEAPU8.indexOf(0, reply)))));
  } catch (error) {
    // Out of memory or of stack, after which the judge is in no state to go on.
    self.postMessage({ failure: String(error), broken: true });
  }
};
