import type { Failure } from 'openapi-gambit';
import { createContainer, type ContainerError, type Monitor } from 'openapi-gambit/react';
import { Component, createRef, forwardRef, memo } from 'react';
import { expectType } from 'tsd';
import {
  addItem,
  getItem,
  listItems,
  logOut,
  type Schemas,
} from '../test/generated/calls/index.js';

type Item = Schemas['Item'];
interface State {
  all: Item[];
  byId: Record<number, Item | undefined>;
}
const createAppContainer = createContainer.withTypes<State>();

declare function List(props: {
  title: string;
  subtitle?: string;
  all: Item[];
  open: (id: number) => void;
  addItem: (args: { requestBody: { name: string } }) => void;
  logOut: () => Promise<unknown>;
  monitor: Monitor;
}): null;

const ListContainer = createAppContainer(List, {
  fetch: {
    all: {
      as(state, props) {
        expectType<State>(state);
        expectType<string>(props.title);
        return state.all;
      },
      grab: dispatch => all => {
        expectType<Item[]>(all);
        if (all.length === 0) return dispatch(listItems());
      },
      refreshGrabInResponse: [addItem],
    },
  },
  methods: {
    open: dispatch => id => {
      expectType<number>(id);
      return dispatch(getItem({ id }));
    },
  },
  quickMethods: { addItem, logOut },
  pending: ({ props }) => <h1>{props.title}</h1>,
  failed({ error, retry }) {
    expectType<ContainerError>(error);
    expectType<Failure | undefined>(error.response);
    return <button onClick={retry}>{error.message}</button>;
  },
  done: ({ Component, props }) => <Component {...props} />,
});
<ListContainer title="a" />;
// @ts-expect-error An own prop is missing.
<ListContainer />;
// @ts-expect-error The container supplies this one.
<ListContainer title="a" all={[]} />;

// @ts-expect-error A selector of the wrong type.
createAppContainer(List, { fetch: { all: { as: state => state.byId } } });
// @ts-expect-error A selector of the wrong type, with a grab.
createAppContainer(List, { fetch: { all: { as: state => state.byId, grab: () => () => {} } } });
// @ts-expect-error A key that the component lacks.
createAppContainer(List, { fetch: { none: { as: state => state.all } } });
// @ts-expect-error A method that the component lacks.
createAppContainer(List, { methods: { close: () => () => {} } });
// @ts-expect-error A quick method that the component lacks.
createAppContainer(List, { quickMethods: { getItem } });
// @ts-expect-error A quick method that takes other arguments than the prop.
createAppContainer(List, { quickMethods: { open: getItem } });
// @ts-expect-error A method that takes other arguments than the prop.
createAppContainer(List, { methods: { open: () => (id: string) => id } });
// @ts-expect-error A grab must return a function.
createAppContainer(List, { fetch: { all: { as: s => s.all, grab: d => d(listItems()) } } });

// With a grab, `as` may have nothing yet, and the grab is told so.
declare function Detail(props: { id: number; item: Item; all?: Item[] }): null;
createAppContainer(Detail, {
  fetch: {
    item: {
      as: (state, props) => state.byId[props.id],
      grab: (dispatch, props) => item => {
        expectType<Item | undefined>(item);
        return item ?? dispatch(getItem({ id: props.id }));
      },
    },
  },
});
createAppContainer(Detail, {
  fetch: {
    all: { as: state => state.all, grab: () => all => expectType<Item[] | undefined>(all) },
    item: { as: (state, props) => state.byId[props.id], grab: () => () => {} },
  },
});
// @ts-expect-error Without a grab, it may not.
createAppContainer(Detail, { fetch: { item: { as: (state, props) => state.byId[props.id] } } });

// propTransform, and props that only the container takes.
const FromUrl = createAppContainer(Detail, {
  propTransform: (props: { id: string }) => ({ id: Number(props.id) }),
  fetch: { item: { as: (state, props) => state.byId[props.id], grab: () => () => {} } },
});
<FromUrl id="1" />;
// @ts-expect-error The parent gives a string.
<FromUrl id={1} />;
const Unannotated = createAppContainer(Detail, {
  propTransform: props => ({ ...props, id: Number(props.id) }),
  fetch: { item: { as: state => state.all[0], grab: () => () => {} } },
});
<Unannotated id={1} />;
// @ts-expect-error It must give the component's own props.
createAppContainer(Detail, { propTransform: (props: { id: string }) => props });

declare function Card(props: { item: Item }): null;
const ById = createContainer.withTypes<State, { id: number }>()(Card, {
  fetch: { item: { as: (state, props) => state.byId[props.id], grab: () => () => {} } },
});
<ById id={1} />;
// @ts-expect-error `id` is missing.
<ById />;
const Annotated = createContainer(Card, {
  fetch: {
    item: {
      as: (state: State, props: { id: number }) => state.byId[props.id],
      grab: () => () => {},
    },
  },
});
<Annotated id={1} />;
// @ts-expect-error `id` is missing.
<Annotated />;

// Class, memo and forwardRef components, with their refs.
class Old extends Component<{ all: Item[]; size: number }> {
  static defaultProps = { size: 1 };
  isOld = true;
}
const OldContainer = createAppContainer(Old, { fetch: { all: { as: state => state.all } } });
<OldContainer ref={createRef<Old>()} />;
// @ts-expect-error The ref is the instance.
<OldContainer ref={createRef<HTMLElement>()} />;
const Input = memo(forwardRef<HTMLInputElement, { all: Item[]; label: string }>(() => null));
const InputContainer = createAppContainer(Input, { fetch: { all: { as: state => state.all } } });
<InputContainer label="a" ref={createRef<HTMLInputElement>()} />;
// @ts-expect-error `label` is missing.
<InputContainer />;
