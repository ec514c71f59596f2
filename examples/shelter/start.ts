// Usage: npm run example
import { startExample } from './startExample.js';

const { url, shelter } = await startExample();
console.log(`The app is at ${url} and its API at ${shelter.url}/`);
console.log('Log in with any email address and the password "shelter". Ctrl+C stops both.');
