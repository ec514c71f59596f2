/** Method names under `api.user`, with their constants. A runtime test and a type test share it. */
export const CONSTANT_CASES = {
  search: 'USER_SEARCH',
  getById: 'USER_GET_BY_ID',
  getByID: 'USER_GET_BY_ID',
  getHTMLPage: 'USER_GET_HTML_PAGE',
  v2List: 'USER_V2_LIST',
  get2FA: 'USER_GET2_FA',
  snake_case: 'USER_SNAKE_CASE',
  'kebab-case': 'USER_KEBAB_CASE',
  Upper: 'USER_UPPER',
  ALL_CAPS: 'USER_ALL_CAPS',
  größeÄndern: 'USER_GRÖSSE_ÄNDERN',
} as const;
