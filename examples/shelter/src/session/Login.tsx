import { useState } from 'react';
import { login } from '../api/index.js';
import { createAppContainer } from '../app/store.js';
import { Field } from '../common/Field.js';
import { Problem } from '../common/states.js';

interface Props {
  isBusy: boolean;
  problem: string | null;
  logIn: (email: string, password: string) => void;
}

function Login({ isBusy, problem, logIn }: Props) {
  const [email, setEmail] = useState('');
  const [password, setPassword] = useState('');
  return (
    <form
      className="sheet"
      onSubmit={event => {
        event.preventDefault();
        logIn(email, password);
      }}
    >
      <h2>Log in</h2>
      <p className="quiet">Any email address will do. The password is “shelter”.</p>
      <Field label="Email">
        {control => (
          <input
            {...control}
            type="email"
            autoComplete="username"
            required
            value={email}
            onChange={event => setEmail(event.target.value)}
          />
        )}
      </Field>
      <Field label="Password">
        {control => (
          <input
            {...control}
            type="password"
            autoComplete="current-password"
            required
            value={password}
            onChange={event => setPassword(event.target.value)}
          />
        )}
      </Field>
      {problem && <Problem>{problem}</Problem>}
      <button className="primary" disabled={isBusy}>
        {isBusy ? 'Logging in…' : 'Log in'}
      </button>
    </form>
  );
}

export const LoginContainer = createAppContainer(Login, {
  fetch: {
    isBusy: { as: state => state.session.isBusy },
    problem: { as: state => state.session.problem },
  },
  methods: {
    logIn: (dispatch, props: { returnTo: string }) => async (email, password) => {
      const action = await dispatch(login({ requestBody: { email, password } }));
      if (action.type === login.DONE) location.replace(props.returnTo);
    },
  },
});
