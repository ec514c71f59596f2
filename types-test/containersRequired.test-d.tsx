import { createContainer, grabbed } from 'openapi-gambit/react';
import { expectType } from 'tsd';
import { addItem, getItem, logOut, type Schemas } from '../test/generated/calls/index.js';

type Item = Schemas['Item'];
interface State {
  all: Item[];
  current: Item | undefined;
}
const createAppContainer = createContainer.withTypes<State>();
declare function Detail(props: { id: number; item: Item; all: Item[]; out: () => void }): null;

// A required key may select nothing, with a grab or without.
const Required = createAppContainer(Detail, {
  fetch: { item: { required: true, as: state => state.current } },
});
<Required id={1} all={[]} out={() => {}} />;
createAppContainer(Detail, {
  fetch: {
    item: {
      required: true,
      as: state => state.current,
      grab: () => item => expectType<Item | undefined>(item),
    },
  },
  done: ({ props }) => props.item.name,
});
createAppContainer(Detail, {
  fetch: {
    all: { as: state => state.all, grab: () => all => all.length },
    // @ts-expect-error Beside another key too, its grab is told that the value may be missing.
    item: { required: true, as: state => state.current, grab: () => item => item.id },
  },
});
// @ts-expect-error It is not required.
createAppContainer(Detail, { fetch: { item: { required: false, as: state => state.current } } });
// @ts-expect-error It must still select the prop's type.
createAppContainer(Detail, { fetch: { item: { required: true, as: state => state.all } } });

// `grabbed` gives each of several grabs the type that its `as` returns.
const Several = createAppContainer(Detail, {
  fetch: {
    item: grabbed({
      as: state => state.current,
      grab: (dispatch, props) => item => {
        expectType<Item | undefined>(item);
        // @ts-expect-error The container supplies this one.
        props.all;
        return item ?? dispatch(getItem({ id: props.id }));
      },
      refreshGrabInResponse: state => (expectType<State>(state), [addItem]),
    }),
    all: grabbed({ as: state => state.all, grab: () => all => expectType<Item[]>(all) }),
  },
  quickMethods: { out: logOut },
});
<Several id={1} />;
createAppContainer(Detail, {
  fetch: {
    all: { as: state => state.all },
    // @ts-expect-error It may be missing.
    item: grabbed({ as: state => state.current, grab: () => item => item.id }),
  },
});
// @ts-expect-error It must select the prop's type.
createAppContainer(Detail, { fetch: { item: grabbed({ as: s => s.all, grab: () => () => {} }) } });
// @ts-expect-error It is for a key with a grab.
createAppContainer(Detail, { fetch: { item: grabbed({ as: state => state.current }) } });

declare function Card(props: { item: Item }): null;
const Annotated = createContainer(Card, {
  fetch: {
    item: grabbed({
      required: true,
      as: (state: State, props: { index: number }) => state.all[props.index],
      grab: () => item => expectType<Item | undefined>(item),
    }),
  },
});
<Annotated index={1} />;
// @ts-expect-error `index` is missing.
<Annotated />;

// @ts-expect-error A quick method for a prop that is no function.
createAppContainer(Detail, { quickMethods: { id: logOut } });
