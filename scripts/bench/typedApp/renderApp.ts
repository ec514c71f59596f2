import { rtkEndpointName } from '../peers.js';
import type { Use } from './uses.js';

const json = JSON.stringify;
const object = (entries: [string, unknown][]) =>
  json(Object.fromEntries(entries.filter(([, value]) => value !== undefined)));
const read = ({ access }: Use) => `data?.${access.replace(/^\./, '')}`;
const capitalise = (word: string) => word[0]!.toUpperCase() + word.slice(1);

/** The annotation holds the result to its type, and the marked line fails if that is `any`. */
const finish = (use: Use, index: number) =>
  `${index ? '' : `// @ts-expect-error\n  data?.noSuchField;\n  `}return ${read(use)};`;

function renderHook(use: Use, index: number, args: string, query: string, mutation: string) {
  const call =
    use.operation.kind === 'read'
      ? `const { data } = ${query};`
      : `const [mutate, { data }] = ${mutation};\n  void mutate(${args});`;
  return `export function use${index}(): string | undefined {\n  ${call}\n  ${finish(use, index)}\n}`;
}

/** An app in each stack that makes the same calls. Ours imports the module in the folder `api`. */
export const TYPED_APPS = {
  gambit(uses: Use[], api: string): string {
    const parts = uses.map((use, index) => {
      const { action } = use.operation.names;
      const args = object([
        ...use.parameters.map(({ name, value }): [string, unknown] => [name, value]),
        ['requestBody', use.requestBody],
      ]);
      return `const reducer${index} = createReducer({
  text: [undefined as string | undefined, { [${action}.DONE]: ({ body }) => body${use.access} }],
});
${renderHook(use, index, args, `useQuery(${action}, ${args})`, `useMutation(${action})`)}`;
    });
    const actions = uses.map(({ operation }) => operation.names.action);
    return `import { createMiddleware, gambitReducer } from 'openapi-gambit';
import { useMutation, useQuery } from 'openapi-gambit/react';
import { ${['createClient', 'createReducer', ...actions].join(', ')} } from './${api}/index.js';
${parts.join('\n')}
export const reducers = { gambit: gambitReducer(), ${uses.map((_, i) => `reducer${i}`).join(', ')} };
export const middleware = createMiddleware(createClient({ baseUrl: '/api' }));
`;
  },

  /** The same on GitHub's module with `--entities`, and it changes one by hand. */
  entities(uses: Use[], api: string): string {
    return `${TYPED_APPS.gambit(uses, `${api}Entities`)}
import { updateEntity } from 'openapi-gambit';
import { entities } from './${api}Entities/entities.js';
export const describe = updateEntity(entities['gist-simple'], 'id', { description: 'text' });
`;
  },

  /** Bare calls: no reducer and no hook. */
  openapiFetch(uses: Use[]): string {
    const parts = uses.map((use, index) => {
      const params: Record<string, Record<string, unknown>> = {};
      for (const { name, in: place, value } of use.parameters) (params[place] ??= {})[name] = value;
      const init = object([
        ['params', use.parameters.length ? params : undefined],
        ['body', use.requestBody],
      ]);
      return `export async function call${index}(): Promise<string | undefined> {
  const { data } = await client.${use.operation.method}(${json(use.operation.path)}, ${init});
  ${finish(use, index)}
}`;
    });
    return `import createClient from 'openapi-fetch';
import type { paths } from './paths.js';
const client = createClient<paths>({ baseUrl: '/api' });
${parts.join('\n')}
`;
  },

  rtk(uses: Use[]): string {
    const hookOf = ({ operation }: Use) =>
      `use${capitalise(rtkEndpointName(operation))}${operation.kind === 'read' ? 'Query' : 'Mutation'}`;
    const parts = uses.map((use, index) => {
      const { parameters } = use.operation;
      const entries = use.parameters.map(({ name, value }): [string, unknown] => [
        name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
        value,
      ]);
      const takesArgs = parameters.length || use.requestBody;
      const args = takesArgs ? object([...entries, ['body', use.requestBody]]) : '';
      return `const reducer${index} = createReducer({ text: undefined as string | undefined }, builder =>
  builder.addMatcher(api.endpoints.${rtkEndpointName(use.operation)}.matchFulfilled, (state, { payload }) => {
    state.text = payload${use.access};
  }),
);
${renderHook(use, index, args, `${hookOf(use)}(${args})`, `${hookOf(use)}()`)}`;
    });
    return `import { createReducer } from '@reduxjs/toolkit';
import { enhancedApi as api, ${uses.map(hookOf).join(', ')} } from './rtkApi.js';
${parts.join('\n')}
export const reducers = { api: api.reducer, ${uses.map((_, i) => `reducer${i}`).join(', ')} };
export const middleware = api.middleware;
`;
  },
};
