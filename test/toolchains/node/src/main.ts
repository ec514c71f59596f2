import { fetchNames } from './names.js';

console.log(await fetchNames(process.argv[2]));
