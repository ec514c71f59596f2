import { JSDOM } from 'jsdom';

// Libraries look for these as they load, so this is imported before any of them.
const { window } = new JSDOM('', { pretendToBeVisual: true });
const { document, navigator, requestAnimationFrame, cancelAnimationFrame } = window;
const globals = { window, document, navigator, requestAnimationFrame, cancelAnimationFrame };
for (const [name, value] of Object.entries(globals)) {
  Object.defineProperty(globalThis, name, { value, configurable: true });
}
