// What a generated `mock.ts` imports. Apps import that file instead.
export { defineMock } from './defineMock.js';
export type { Mock, MockOptions } from './Mock.js';
