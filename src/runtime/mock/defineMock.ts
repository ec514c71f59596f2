import { createMock } from './createMock.js';
import type { MockDefinition } from './definition.js';
import type { Mock, MockOptions, MockTypes } from './Mock.js';

/**
 * For the generated `mock.ts`. The lines are a `MockDefinition` as JSON, which costs the compiler
 * nothing and is parsed on first use.
 */
export function defineMock<Types extends MockTypes>(
  lines: readonly string[],
): (options?: MockOptions) => Mock<Types> {
  let definition: MockDefinition | undefined;
  return options =>
    createMock((definition ??= JSON.parse(lines.join('')) as MockDefinition), options) as never;
}
