import { createMiddleware, gambitReducer, hasNotSucceededIn } from 'openapi-gambit';
import { useQuery } from 'openapi-gambit/react';
import { Provider } from 'react-redux';
import { applyMiddleware, combineReducers, legacy_createStore as createStore } from 'redux';
import { createClient, getPetById } from '../shelter/index.js';
import type { CreateStack } from '../Stack.js';
import { BASE_URL } from '../StubServer.js';

export const createStack: CreateStack = ({ fetch }, options) => {
  const store = createStore(
    combineReducers({ gambit: gambitReducer(options) }),
    applyMiddleware(createMiddleware(createClient({ baseUrl: BASE_URL, fetch }))),
  );
  const isStale = hasNotSucceededIn(5, 'minutes');
  return {
    request: petId => store.dispatch(getPetById({ petId })).unwrap(),
    start(petId) {
      const call = store.dispatch(getPetById({ petId }));
      return () => call.abort();
    },
    async ensure(petId) {
      const call = store.dispatch(getPetById({ petId }, isStale));
      if (call) await call;
      return getPetById.select({ petId })(store.getState()).data!;
    },
    react: {
      Provider: ({ children }) => <Provider store={store}>{children}</Provider>,
      usePet: petId => useQuery(getPetById, { petId }).data,
    },
  };
};
