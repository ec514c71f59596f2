import { version } from 'react';
import { version as domVersion } from 'react-dom';
import { expect, it } from 'vitest';

it('runs on the React that this project is named for', () => {
  const majors = [version, domVersion].map(full => full.split('.')[0]);
  expect(majors).toEqual([process.env.REACT_VERSION, process.env.REACT_VERSION]);
});
