import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { App } from './app/App.js';
import { createAppStore } from './app/store.js';
import './common/base.css';

/** Filled in by Vite: see startExample.ts. */
declare const SHELTER_URL: string;

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no #root.');

createRoot(root).render(
  <StrictMode>
    <Provider store={createAppStore(SHELTER_URL)}>
      <App />
    </Provider>
  </StrictMode>,
);
